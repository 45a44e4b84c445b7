// A model's reference page, from the tables that its core runs on.
import { ESC, nameOfCode, NUL } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { Language, type Dialect } from './dialect.ts';
import type { KeyAction } from './keys.ts';
import { TURNAROUND } from './configuration.ts';
import type { Variant } from './variant.ts';

/** Stands for whichever lead-in the switch selects. */
const EITHER_LEAD_IN = -1;

const languageOf = (dialect: Dialect) => new Language(dialect, dialect.leadIn ?? EITHER_LEAD_IN);
const spelt = (codes: readonly number[]) =>
  codes.map((code) => (code === EITHER_LEAD_IN ? 'LI' : nameOfCode(code))).join(' ');
const described = ({ does, choice }: { does: string; choice?: string }) =>
  choice ? `${does} Our choice: ${choice}` : does;

function commands(dialect: Dialect): ReferenceSection {
  const leadIn =
    dialect.leadIn === undefined
      ? 'LI is the lead-in: ESC or a tilde, by switch.'
      : `The lead-in is ${dialect.leadIn === ESC ? 'ESC' : 'a tilde'}.`;
  return {
    title: dialect.title,
    introduction: `For \`TERM=${dialect.name}\`. ${leadIn} If a code that is not listed follows it, both are ignored.`,
    columns: ['Codes', 'Command', 'Effect'],
    rows: languageOf(dialect).spellings.map(({ command, codes }) => [
      [spelt(codes), ...(command.operands?.names ?? [])].join(' '),
      command.name,
      described(command),
    ]),
  };
}

function sentBy(action: KeyAction, language: Language, halfDuplex: boolean, { nulAfterMessage }: Variant): string {
  if (action.kind === 'local') return '';
  if (action.kind === 'command') {
    return halfDuplex && !action.alwaysSends ? '' : spelt(language.spell(action.command)?.codes ?? []);
  }
  return spelt(halfDuplex && nulAfterMessage && TURNAROUND.includes(action.code) ? [action.code, NUL] : [action.code]);
}

function keys(variant: Variant): ReferenceSection {
  const own = languageOf(variant.dialect);
  const emulations = Object.values(variant.emulations ?? {}).map(languageOf);
  return {
    title: 'Keys',
    introduction:
      'In full duplex a key that sends acts only when the host echoes it, and in half duplex at once. ' +
      'The other keys are named by their unshifted character, and with CTRL give the control codes.',
    columns: [
      'Key',
      'Full duplex sends',
      'Half duplex sends',
      ...emulations.map(({ dialect }) => `As ${dialect.name}`),
      'Effect',
    ],
    rows: Object.entries(variant.keys).map(([chord, action]) => [
      chord,
      sentBy(action, own, false, variant),
      sentBy(action, own, true, variant),
      ...emulations.map((language) => sentBy(action, language, false, variant)),
      described(action),
    ]),
  };
}

export function reference(variant: Variant): Reference {
  return {
    introduction: variant.introduction,
    sections: [
      ...[variant.dialect, ...Object.values(variant.emulations ?? {})].map(commands),
      {
        title: 'Other choices',
        introduction: 'No source settles these, nor the points marked "Our choice" elsewhere on this page.',
        columns: ['Subject', 'Our choice'],
        rows: variant.choices,
      },
      keys(variant),
      {
        title: 'Other key names',
        introduction: 'Scripts may use these too.',
        columns: ['Name', 'Terminal key'],
        rows: Object.entries(variant.descriptor.keyboard.aliases ?? {}),
      },
    ],
  };
}

// Says which terminal a stream was meant for, by trying it on every model in each of its languages.
import type { SwitchValues } from '../protocol/switches.ts';
import { NUL, SUB } from '../terminals/ascii.ts';
import { findModel, MODELS } from '../terminals/catalogue.ts';
import type { Model } from '../terminals/core.ts';
import { banksOf } from '../terminals/named-values.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import {
  isForKaypro,
  paritySwitches,
  readParity,
  withBannersInParity,
  withoutUtf8,
  withSevenBitControls,
} from './parity.ts';
import { rank } from './ranking.ts';
import { isTelling, Trial, type Sample } from './trial.ts';

/** The terminal that the later ANSI terminals, xterm among them, all grew from. */
const FIRST_ANSI_MODEL = 'vt100';
const BRACKETED_PASTE = '\x1b[?2004';
const COMMANDS_NAMED = 3;
const CURSES_NUL = 0x80;

export const EIGHT_BIT_CONTROLS = 'The host sends eight-bit controls, as for a VT220, which show here as junk.';

export interface Identity {
  /** Undefined when bit 8 follows no rule. */
  readonly sample: Sample | undefined;
  /** Best first. Empty when nothing tells the models apart, or the stream is for none of them. */
  readonly trials: readonly Trial[];
  /** The stream is for an ANSI terminal later than any of ours, such as an xterm. `trials` has the nearest. */
  readonly later: boolean;
}

interface Candidate {
  readonly model: string;
  /** Only what differs from the defaults. */
  readonly set: SwitchValues;
  readonly reason: string;
}

/** CP/M and XMODEM fill out a file with SUB, which on some terminals is a command. */
const withoutPadding = (bytes: Uint8Array): Uint8Array =>
  bytes.subarray(0, bytes.findLastIndex((byte) => (byte & 0x7f) !== SUB && (byte & 0x7f) !== NUL) + 1);

/** Readline and some editors switch xterm's bracketed paste on and off whatever TERM says, so it tells nothing. */
function withoutBracketedPaste(bytes: Uint8Array): Uint8Array {
  const codes = Buffer.from(bytes.map((byte) => byte & 0x7f));
  const kept = new Uint8Array(bytes.length).fill(1);
  for (let at = codes.indexOf(BRACKETED_PASTE); at >= 0; at = codes.indexOf(BRACKETED_PASTE, at + 1)) {
    kept.fill(0, at, at + BRACKETED_PASTE.length + 1);
  }
  return bytes.filter((_, index) => kept[index]);
}

/** The best of the VT100's family, if the stream is mainly ANSI sequences. `all` is best first. */
function nearestAnsi(all: readonly Trial[]): Trial | undefined {
  const { maker } = findModel(FIRST_ANSI_MODEL).descriptor;
  const nearest = all.find(({ model, ansi }) => model.descriptor.maker === maker && ansi.sequences > 1);
  const sequences = nearest?.ansi.sequences ?? 0;
  // A plot for xterm has a sequence or two around a great many vectors.
  return all.some(({ ansi, score }) => ansi.sequences === 0 && score > 3 * sequences) ? undefined : nearest;
}

/** For a stream whose bit 8 is data. */
export const asEightBit = (bytes: Uint8Array): Sample => ({ parity: 'zero', certain: false, bytes });

/** Undefined when bit 8 follows no rule. */
export function readSample(wireBytes: Uint8Array): Sample | undefined {
  const plain = withoutUtf8(withoutBracketedPaste(withoutPadding(wireBytes)));
  if (isForKaypro(plain) && !readParity(plain)) return asEightBit(wireBytes);
  const bytes = withBannersInParity(plain);
  const reading = readParity(bytes);
  const sevenBit = (reading?.parity ?? 'zero') === 'zero' && withSevenBitControls(bytes);
  if (sevenBit) return { parity: 'zero', certain: false, bytes: sevenBit, eightBitControls: true };
  // Zero parity has turned curses's 80 hex, its way of writing coordinate 0, into a NUL that could pass for fill.
  if (reading?.parity !== 'zero' || !bytes.includes(NUL)) return reading && { ...reading, bytes };
  return { ...reading, bytes: bytes.map((byte) => byte || CURSES_NUL), wire: bytes };
}

/** The work is in proportion to the bytes, which the caller bounds. */
export function identify(wireBytes: Uint8Array): Identity {
  const sample = readSample(wireBytes);
  if (!sample?.bytes.some(isTelling)) return { sample, trials: [], later: false };

  const all = MODELS.flatMap((model) => model.languages.map((language) => new Trial(model, language, sample)));
  all.sort((a, b) => b.score - a.score);
  const fitting = rank(all);
  const nearest = nearestAnsi(all);
  const later =
    nearest !== undefined && (sample.eightBitControls === true || fitting.length === 0 || nearest.ansi.missed > 0);
  return { sample, trials: later ? [nearest] : fitting, later };
}

/** `lead-in at tilde`, in the words of the switch panel. */
export function describeSwitches(model: Model, values: SwitchValues, link = 'at'): string {
  const settings = banksOf(model)
    .flatMap((bank) => bank.settings)
    .filter(({ name }) => name in values);
  const phrases = settings.map((setting) => {
    const value = values[setting.name] ?? '';
    const label = 'choices' in setting ? setting.choices.find((choice) => choice.value === value)?.label : undefined;
    return `${setting.label.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase())} ${link} ${label ?? value}`;
  });
  return new Intl.ListFormat('en-GB').format(phrases);
}

/** A sentence, with a space before it, on the codes that the terminal passes over. */
export function describeLacks({ lacks }: Trial): string {
  return lacks.size === 0 ? '' : ` It lacks ${new Intl.ListFormat('en-GB').format(lacks)}.`;
}

function reasonFor(trial: Trial, { parity, eightBitControls }: Sample): string {
  const { understood, faults, skipsCoordinates } = trial;
  const skips = skipsCoordinates ? ' It skips the NULs that stand for row or column 0, which misplaces text.' : '';
  const commonest = [...understood].sort((a, b) => b[1] - a[1]);
  const count = commonest.reduce((sum, [, times]) => sum + times, 0);
  const names = commonest.slice(0, COMMANDS_NAMED).map(([name]) => name);
  const commands = `Understands ${count} command${count === 1 ? '' : 's'} (${names.join('; ')})`;
  const rest = faults === 0 ? 'leaves nothing over' : `ignores or does not know ${faults} more`;
  return `${commands}, and ${rest}.${describeLacks(trial)}${skips}${eightBitControls ? ` ${EIGHT_BIT_CONTROLS}` : ''}${parity === 'zero' ? '' : ` Bit 8 is ${describeParity(parity)}.`}`;
}

export const describeParity = (parity: Sample['parity']): string =>
  ({ zero: 'no parity (zero)', one: 'mark parity (one)', even: 'even parity', odd: 'odd parity' })[parity];

export function candidatesOf({ sample, trials }: Identity): Candidate[] {
  if (!sample) return [];
  return trials.map((trial) => {
    const { model, switches } = trial;
    const board = new Switchboard(model.descriptor.banks, { ...switches, ...paritySwitches(model, sample.parity) });
    return { model: model.descriptor.name, set: board.moved(), reason: reasonFor(trial, sample) };
  });
}

/** The command that tells a Unix host's shell what terminal it has. */
export const termCommand = (terminalType: string): string => `TERM=${terminalType}; export TERM`;

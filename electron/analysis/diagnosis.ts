// Keeps what has been learnt of the host on one link, and says from that what is wrong with the switches.
import type { Hint } from '../protocol/doctor.ts';
import { describeFraming, type Framing, type ParityRule } from '../protocol/framing.ts';
import { tubeFor } from '../protocol/model.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { DEL, LF, NUL } from '../terminals/ascii.ts';
import { spellCable, type Cable } from '../terminals/cable.ts';
import { readingSwitches, type Model } from '../terminals/core.ts';
import { additionNeeded, type Addition } from './additions.ts';
import { EchoWatch } from './echo.ts';
import {
  asEightBit,
  describeLacks,
  describeParity,
  describeSwitches,
  EIGHT_BIT_CONTROLS,
  identify,
  readSample,
  termCommand,
} from './identify.ts';
import { legibility, LEGIBLE } from './legibility.ts';
import { endsWithReturn, readLineEnd, spacingRemedy, type LineEnd } from './line-ends.ts';
import { paritySwitches, setsBit8Freely } from './parity.ts';
import { levelRival, scrambles, showsJumble } from './ranking.ts';
import { isTelling, plainlyBetter, Trial, type Sample } from './trial.ts';

/** Enough bytes that to find no sign of a fault among them is to find it gone. */
export const AMPLE_BYTES = 1024;
/** So many ANSI sequences show what a host is writing for, and so many that are missed spoil the picture. */
const ANSI_SEQUENCES = 4;
const JUMBLED_ADDRESSES = 4;
/** A few bytes of noise come of plugging in, or switching on. */
const GARBAGE = { bytes: 32, score: 0.35 };
const LEGIBLE_BYTES = 12;

/** The terminal under examination. */
export interface TerminalSetup {
  readonly model: Model;
  readonly latched: SwitchValues;
  readonly cable: Cable;
  readonly terminalType: string;
  readonly applicationKeypad: boolean;
  readonly framing: Framing;
  /** Whether the link has a baud rate that could be wrong. */
  readonly hasRate: boolean;
}

export interface Finding extends Hint {
  readonly fix?: { readonly model: Model; readonly switches: SwitchValues; readonly reconnect?: boolean };
  /** What has already come was misread, and is worth showing again once it is fixed: as it ends, or with its plot. */
  readonly rewind?: 'as-it-ends' | 'plot';
  readonly choices?: readonly (Finding & { readonly screen: readonly string[] })[];
}

const languageOf = ({ languages }: Model, latched: SwitchValues): SwitchValues =>
  Object.fromEntries(languages.flatMap(Object.keys).map((name) => [name, latched[name] ?? '']));

/** One code over and over is a file transfer calling. But a host that is far too slow reads as nothing but NULs. */
const isCall = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === bytes[0] && byte !== NUL);

/** A few sequences are enough, among any number that both know, since each one that is lost leaves its mark. */
function mendsAnsi(best: Trial, own: Trial): boolean {
  const faults =
    best.model.descriptor.maker === own.model.descriptor.maker ? own.ansi.missed : own.faults - best.faults;
  return best.ansi.sequences >= ANSI_SEQUENCES && best.ansi.missed === 0 && faults >= ANSI_SEQUENCES;
}

/** Likewise for a dialect that obeys all of the addresses that the terminal does, and erases or marks as well. */
const addsToDialect = (best: Trial, own: Trial): boolean =>
  best.model === own.model &&
  best.faults === 0 &&
  own.faults >= ANSI_SEQUENCES &&
  own.addresses.length >= JUMBLED_ADDRESSES;

const withArticle = (title: string): string => `${/^[AEIOU]/.test(title) ? 'an' : 'a'} ${title}`;

export class Diagnosis {
  readonly echo = new EchoWatch();
  private rate: 'sound' | 'garbled' | undefined;
  private parity: ParityRule | undefined;
  /** What the stream is for. */
  private language: Trial | 'own' | 'later' | 'eight-bit' | undefined;
  /** `language` and a rival that is level with it but shows another screen, each tried on all that is recent. */
  private level: readonly Trial[] = [];
  /** A plot that has been missed is worth seeing however much text has followed it. */
  private readonly additions = new Set<Addition>();
  private lineEnd: LineEnd | undefined;
  private spacing: SwitchValues | undefined;
  private sendsLineFeeds = false;

  constructor(private terminalSetup: TerminalSetup) {}

  /** Likeliest root cause first. */
  get findings(): Finding[] {
    if (this.rate === 'garbled') return [this.rateFinding()];
    const misreadings = [this.plotsFinding() ?? this.languageFinding(), this.parityFinding()].map(
      (finding) => finding && ({ rewind: 'as-it-ends', ...finding } as const),
    );
    return [...misreadings, this.spacingFinding(), this.echoFinding()].filter((finding) => finding !== undefined);
  }

  /** The switches have moved, or the model has changed. What is known of the host still holds. */
  refit(terminalSetup: TerminalSetup): void {
    const before = this.terminalSetup;
    this.terminalSetup = terminalSetup;
    if (terminalSetup.framing.baud !== before.framing.baud) this.rate = undefined;
    if (terminalSetup.framing.dataBits !== before.framing.dataBits) this.parity = undefined;
    const speech = ({ model, latched }: TerminalSetup): string =>
      JSON.stringify([model.descriptor.name, readingSwitches(model, latched)]);
    if (speech(terminalSetup) !== speech(before)) this.forgetLanguage();
    this.fitSpacing();
  }

  /** The host has been told what terminal it has, so what it wrote before is no guide. */
  forgetLanguage(): void {
    this.additions.clear();
    this.language = undefined;
  }

  /** `prelude` is the terminal's `recreate` from just before these bytes came. `recent` is a longer stretch that ends with them. */
  examine(bytes: Uint8Array, prelude: readonly number[], recent = bytes): void {
    const graphics = this.printsBit8 && setsBit8Freely(bytes);
    // Once the rate has made sense, garbage is a binary file or a noisy line.
    if (this.terminalSetup.hasRate && this.rate !== 'sound') {
      const text = graphics ? bytes.filter((byte) => byte <= DEL) : bytes;
      const score = Math.max(...[...new Set([bytes, text])].map(legibility));
      if (score >= LEGIBLE && text.length >= LEGIBLE_BYTES) this.rate = 'sound';
      else if (score < GARBAGE.score && text.length >= GARBAGE.bytes && !isCall(bytes)) this.rate = 'garbled';
      if (score < LEGIBLE) return;
    }
    const sample = graphics ? asEightBit(bytes) : readSample(bytes);
    if (!sample) return;
    const { model, latched } = this.terminalSetup;
    const reading = readingSwitches(model, latched);
    const needed = additionNeeded(model, reading, { sample, bytes, prelude });
    if (needed) this.additions.add(needed);
    else if (bytes.length >= AMPLE_BYTES || (this.language === 'later' && sample.bytes.some(isTelling)))
      this.additions.delete('laterCodes');
    const readsEightBit = latched[model.descriptor.roles.laterCodes ?? ''] === 'on';
    if (sample.eightBitControls && !readsEightBit) return void (this.language = 'eight-bit');
    if (sample.certain) this.parity = sample.parity;
    this.examineLanguage(sample, prelude, recent);
    this.sendsLineFeeds ||= bytes.some((byte) => (byte & 0x7f) === LF);
    const end = readLineEnd(sample.bytes) ?? this.lineEnd;
    const over = end === '\r' ? this.sendsLineFeeds : end === '\n' && endsWithReturn(bytes);
    const lineEnd = over ? undefined : end;
    if (lineEnd === this.lineEnd) return;
    this.lineEnd = lineEnd;
    this.fitSpacing();
  }

  /** Whether the terminal shows a code with bit 8 as a glyph of its own. */
  private get printsBit8(): boolean {
    const { model, latched, framing } = this.terminalSetup;
    const tube = tubeFor(model.descriptor, (name) => latched[name]);
    return framing.dataBits === 8 && tube.kind === 'raster' && tube.glyphText.length > 0xff;
  }

  private fitSpacing(): void {
    const { model, latched, cable } = this.terminalSetup;
    this.spacing = this.lineEnd && spacingRemedy(model, latched, cable.implicitCr, this.lineEnd);
  }

  private examineLanguage(sample: Sample, prelude: readonly number[], recent: Uint8Array): void {
    const { model, latched } = this.terminalSetup;
    const own = sample.bytes.some(isTelling) && new Trial(model, readingSwitches(model, latched), sample, prelude);
    // A printer behind the terminal may well speak another language.
    if (own && own.unheard > own.faults / 2) return;
    // In the usual case the other terminals need not be tried again.
    if (own && own.faults === 0 && this.language === 'own' && !own.skipsCoordinates) return;

    const { trials, later } = identify(sample.bytes);
    // Of those that do equally well, a switch is less of a change than another terminal.
    const equals = trials.filter(({ score }) => score === trials[0]?.score);
    const best = equals.find((trial) => trial.model === model) ?? equals[0];
    const sameFamily = best?.model.descriptor.maker === model.descriptor.maker;
    // Colours alone come from programs such as grep, which send them whatever TERM says.
    if (best && best.ansi.sequences > 1 && best.ansi.byTerminfo === 0) return;
    if (own && best && (scrambles(own, best) || (showsJumble(own, best) && best.addresses.length >= JUMBLED_ADDRESSES)))
      this.language = best;
    else if (own && later && sameFamily && own.ansi.missed >= ANSI_SEQUENCES) this.language = 'later';
    else if (own && best && (later ? !sameFamily && best.ansi.sequences >= ANSI_SEQUENCES : mendsAnsi(best, own)))
      this.language = best;
    else if (own && best && own.score >= best.score) this.language = 'own';
    else if (own && best && (plainlyBetter(best, own) || addsToDialect(best, own))) this.language = best;
    else if (!best && sample.bytes.length >= AMPLE_BYTES) this.language = undefined;
    if (!best || this.language !== best) return;
    const wider = readSample(recent) ?? sample;
    const [first, ...others] = [...new Set([best, ...trials])].map(
      (trial) => new Trial(trial.model, trial.switches, wider),
    );
    const rival = first && levelRival(first, others);
    this.level = rival ? [first, rival] : [];
  }

  private rateFinding(): Finding {
    const { baud } = this.terminalSetup.framing;
    const text = `What is arriving makes no sense at ${baud} baud. The host is probably at another rate.`;
    return { id: 'baud', text, remedy: 'Find baud…', findBaud: true };
  }

  private plotsFinding(): Finding | undefined {
    const { model } = this.terminalSetup;
    const { plots } = model.descriptor.roles;
    const isPlot = typeof this.language === 'object' && this.language.model.descriptor.tube.kind === 'storage';
    if (plots === undefined || this.terminalSetup.latched[plots] === 'on' || !(isPlot || this.additions.has('plots')))
      return undefined;
    const text = 'The host has sent a plot for a Tektronix, which can share the line with this terminal.';
    return { id: 'plots', text, remedy: 'Show plots', fix: { model, switches: { [plots]: 'on' } }, rewind: 'plot' };
  }

  private languageFinding(): Finding | undefined {
    const { language, level } = this;
    const { terminalType, model } = this.terminalSetup;
    const { laterCodes } = model.descriptor.roles;
    if (laterCodes !== undefined && typeof language !== 'object' && this.additions.has('laterCodes')) {
      const orCommand = language === 'later' ? termCommand(terminalType) : undefined;
      const orTell = orCommand ? ` A Unix host can be told what you have instead, with: ${orCommand}` : '';
      const text = `The host sends the codes of a later terminal, or UTF-8, which spoil the screen.${orTell}`;
      return { ...this.moving('later', text, { [laterCodes]: 'on' }), remedy: 'Obey the later codes', orCommand };
    }
    if (language === undefined || language === 'own') return undefined;
    if (language === 'later' || language === 'eight-bit') {
      const command = termCommand(terminalType);
      const cause =
        language === 'later' ? 'The host is writing for a later terminal, such as an xterm.' : EIGHT_BIT_CONTROLS;
      const text = `${cause} Tell it what you have with: ${command}`;
      return { id: 'later', text, remedy: 'Copy the command', command };
    }
    const finding = this.changingTo(language);
    if (level.length === 0) return finding;
    const choices = level.map((trial, index) => ({
      ...this.changingTo(trial),
      id: `${finding.id} choice ${index}`,
      screen: trial.screen ?? [],
    }));
    return {
      ...finding,
      text: 'The host is writing for another terminal, and two fit equally well. Choose the screen that looks right.',
      choices,
    };
  }

  private changingTo(language: Trial): Finding {
    const { parity } = this;
    const { model: own, latched } = this.terminalSetup;
    const { model } = language;
    const { name, title, banks } = model.descriptor;
    const defaults = Object.fromEntries(banks.flatMap(({ settings }) => settings.map((s) => [s.name, s.default])));
    const spoken = { ...languageOf(model, defaults), ...language.switches };
    const id = `language ${name} ${Object.values(spoken).join(' ')}`;
    const framing = parity && parity !== 'zero' ? paritySwitches(model, parity) : {};
    if (model === own) {
      const moves = Object.entries(spoken).filter(([setting, value]) => latched[setting] !== value);
      const wanted = Object.fromEntries(moves);
      const now = describeSwitches(
        model,
        Object.fromEntries(moves.map(([setting]) => [setting, latched[setting] ?? ''])),
      );
      const text = `The host's commands need ${describeSwitches(model, wanted)}; the terminal has ${now}.`;
      return this.moving(id, text, { ...wanted, ...framing });
    }
    const set = describeSwitches(model, language.switches);
    const text = `The host is writing for ${withArticle(title)}${set && ` with ${set}`}.${describeLacks(language)}`;
    return { id, text, remedy: `Change to the ${title}`, fix: { model, switches: { ...spoken, ...framing } } };
  }

  private parityFinding(): Finding | undefined {
    const { parity } = this;
    const { model, latched, cable, framing } = this.terminalSetup;
    const { parity: name, word = '' } = model.descriptor.roles;
    const checked = framing.parity === 'even' || framing.parity === 'odd';
    // A clear bit 8 proves little: ports strip it, and a host that sends none may still want mark.
    if (parity === undefined || (parity === 'zero' && !(checked && framing.dataBits === 7))) return undefined;
    if (framing.dataBits === 7 && framing.parity === parity) return undefined;
    const switches = paritySwitches(model, parity);
    if (!cable.frame && Object.entries(switches).every(([each, value]) => latched[each] === value)) return undefined;
    const wanted = { ...switches, ...spellCable({ frame: undefined }, cable) };
    if (cable.frame && (wanted[name] !== 'none' || checked)) {
      const text = `The host sends ${describeParity(parity)}; the line is set to ${describeFraming(framing)}.`;
      return this.moving(`parity ${parity}`, text, wanted);
    }
    if (wanted[name] === 'none' && !checked && !this.printsBit8) return undefined;
    const now = latched[name] === wanted[name] ? describeSwitches(model, { [word]: latched[word] ?? '' }) : undefined;
    const where = now ? `the terminal has ${now}` : `the switch is at ${framing.parity}`;
    return this.moving(`parity ${parity}`, `The host sends ${describeParity(parity)}; ${where}.`, wanted);
  }

  private spacingFinding(): Finding | undefined {
    if (!this.spacing) return undefined;
    if (this.lineEnd === '\n')
      return this.moving(
        'staircase',
        'Lines do not start at the margin: the host sends no carriage returns.',
        this.spacing,
      );
    return this.lineEnd === '\r'
      ? this.moving('overprinted', 'Lines are printing over each other: the host sends no line feeds.', this.spacing)
      : this.moving('double-spaced', 'Lines are double-spaced: the host and the terminal both feed.', this.spacing);
  }

  private echoFinding(): Finding | undefined {
    const { host } = this.echo;
    const { duplex: name = '' } = this.terminalSetup.model.descriptor.roles;
    const duplex = this.terminalSetup.latched[name];
    const half = duplex === 'half';
    if (half && host === 'echoes') {
      const text = 'What you type appears twice: the host echoes it, and so does the terminal.';
      return this.moving('doubled echo', text, { [name]: 'full' });
    }
    if (duplex !== 'full' || host !== 'silent') return undefined;
    return this.moving('missing echo', 'What you type does not appear: the host does not echo.', { [name]: 'half' });
  }

  private moving(id: string, text: string, wanted: SwitchValues): Finding {
    const { model, latched } = this.terminalSetup;
    const switches = Object.fromEntries(Object.entries(wanted).filter(([name, value]) => latched[name] !== value));
    const settings = model.descriptor.banks.flatMap((bank) => bank.settings);
    const restarts = settings.some(({ name, readAt }) => name in switches && readAt !== undefined);
    const remedy = `Set ${describeSwitches(model, switches, 'to')}${restarts ? ', and restart' : ''}`;
    return { id, text, remedy, fix: { model, switches } };
  }
}

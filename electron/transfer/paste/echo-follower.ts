// Types a paste as fast as the host's echo shows that it is taken, and never enters a line whose echo shows a loss.
// An echo that has not come proves nothing, since the host may be busy, or reading a password or an editor's command.
// Only the echo of a later key without it does, and only then is anything rubbed out and typed again.
import { characterMs } from '../../protocol/framing.ts';
import type { Session } from '../../session/session.ts';
import { EchoListener } from './echo-listener.ts';
import { EchoPace, FIRST_LINE_PAUSE_MS } from './echo-pace.ts';
import { echoedCount, isEchoed, showsRubbedOut, type EchoVerdict } from './echo-verdict.ts';
import type { PasteKeys } from './keys.ts';

/** How long an echo is waited for before one more key is sent to test it: where it is `due`, and where it may not come. */
const ECHO_MS = { due: 2000, doubtful: 500 };
/** Many hosts give no answer to a control code, and some send no LF after a CR. */
const CONTROL_ECHO_MS = 250;
const MAX_REPAIRS_A_LINE = 6;
const MAX_PROMPT_CHARACTERS = 16;
/** A host that seemed silent is followed again, so many times, once it prints so many characters of what was typed. */
const LATE_ECHO = { times: 3, characters: 4 };
const MAX_LOOK_AHEAD_KEYS = 512;
const NO_ECHO = 'It may be busy or reading a password, or it may have lost what was sent last.';
const CLEAR_IT = 'Clear the line at the host, as with Ctrl+U, and it can be typed again.';

/** The paste has failed, even if its last key has been sent. */
export class EchoFault extends Error {}

const FRESH_LINE = {
  start: 0,
  /** Some of it has come back. */
  echoed: false,
  /** Keys have been typed whose echo has yet to be judged. That outlasts a stop. */
  awaiting: false,
  /** The rest of it need not be echoed: the user has gone on after a stop for want of that, or the host shows asterisks. */
  excused: false,
  repairsLeft: MAX_REPAIRS_A_LINE,
};

export class EchoFollower {
  /** Some of the text has not come back just as it was sent. */
  unchecked = false;
  /** What the host has of the line in hand is not what was typed, and the user has yet to deal with it. */
  spoilt = false;
  private readonly echo: EchoListener;
  private readonly pace: EchoPace;
  private readonly host = {
    echoes: false,
    /** It redraws its screen, and need not show every key. */
    editor: false,
    /** It is typed to at the line's own pace. */
    silent: false,
    /** It has been sent a control code, or has drawn on its screen, and may now take keys for commands. */
    inOtherMode: false,
    lateEchoesLeft: LATE_ECHO.times,
  };
  /** For each control code that has been typed, whether the host answered. CR LF stands for an LF after its answer to CR. */
  private readonly answers = new Map<string, boolean>();
  private line = { ...FRESH_LINE };

  constructor(
    private readonly session: Session,
    private readonly patienceMs: number,
    until: AbortSignal,
  ) {
    const { line, connection } = session;
    const { wire, remote } = connection.status.traits ?? {};
    const port = line.modemLines.dtr === undefined ? 'pseudo-terminal' : 'adapter';
    // Once the user has been at the keys, what the host has of the line is their affair.
    this.echo = new EchoListener(session, patienceMs, until, () => (this.spoilt = this.line.awaiting = false));
    this.pace = new EchoPace({
      kind: !wire ? 'login' : remote ? 'bridge' : port,
      characterMs: () => (line.paced ? characterMs(line.setup.framing) : 0) + line.setup.charDelayMs,
    });
  }

  /** What was sent last cannot be said to have arrived. */
  get inDoubt(): boolean {
    return this.spoilt || this.line.awaiting;
  }

  /** For when a line has just been entered with no look at its echo. */
  async letHostFinish(keys: PasteKeys): Promise<void> {
    await keys.idle();
    this.echo.restart();
    await this.echo.quiet(keys, FIRST_LINE_PAUSE_MS, ECHO_MS.due);
  }

  /** Types the next key, or the next few. */
  async step(keys: PasteKeys): Promise<void> {
    const { place } = keys;
    if (this.spoilt) throw new EchoFault(`The host still has the damaged line. ${CLEAR_IT}`);
    const [text, { start }] = [this.textAhead(keys), place.line];
    if (start !== this.line.start) this.beginLine(start);
    if (this.line.awaiting) await this.lookAgain(keys);
    else if (this.host.silent && !(place.done === start && (await this.echoesLate(keys))))
      await keys.type(Math.max(1, text.length));
    else {
      await this.awaitReady(keys, text);
      await (text === '' ? this.typeControl(keys) : this.typeText(keys, text));
    }
  }

  /** So many of the last keys never left. */
  withdrawn(count: number): void {
    this.echo.sent = this.echo.sent.slice(0, Math.max(0, this.echo.sent.length - count));
    this.line.awaiting &&= this.echo.sent !== '';
  }

  private beginLine(start: number): void {
    this.host.silent &&= !this.line.excused;
    this.line = { ...FRESH_LINE, start };
  }

  /** Whether a key with no echo is nothing out of the way. */
  private get lenient(): boolean {
    return !this.host.echoes || this.host.editor || this.line.excused;
  }

  /** The keys up to the next control code. A tab is text to an editor, and to a host that has echoed one as blanks. */
  private textAhead({ place }: PasteKeys): string {
    const keys = place.ahead(MAX_LOOK_AHEAD_KEYS);
    const end = keys.search(this.host.editor || this.answers.get('\t') ? /[^\t\P{Cc}]/u : /\p{Cc}/u);
    return end < 0 ? keys : keys.slice(0, end);
  }

  private async awaitReady(keys: PasteKeys, text: string): Promise<void> {
    const { pace, echo } = this;
    if (!keys.place.atLineStart) return echo.quiet(keys, pace.pauseMs.key);
    if (this.session.line.setup.lineDelayMs > 0) await keys.idle();
    // It takes a second key to show that the first was lost.
    const wary =
      text.length < 2 && !this.lenient && !pace.quickAfterReturn && this.answers.get(keys.place.next) !== false;
    await echo.quiet(keys, pace.pauseMs.line || (wary ? FIRST_LINE_PAUSE_MS : 0));
  }

  private async typeText(keys: PasteKeys, text: string): Promise<void> {
    const { pace, echo, host, line } = this;
    const { atLineStart } = keys.place;
    const count = pace.burst(text, atLineStart);
    echo.restart();
    line.awaiting = true;
    await keys.type(count);
    // In block mode the terminal keeps it.
    if (echo.sent === '') return void (line.awaiting = false);
    await keys.handedOver();
    await echo.until(
      keys,
      () => echo.answer.codes !== '',
      () => this.echoMs,
    );
    const late = pace.isLate(echo.shownCodes, echo.elapsedMs);
    let verdict = echo.answer.codes === '' ? 'short' : await this.hear(keys, atLineStart);
    if (echo.isLocal) {
      [host.lateEchoesLeft, line.awaiting] = [0, false];
      return this.fallSilent();
    }
    if (isEchoed(verdict) && !(atLineStart && late)) {
      pace.echoed(count, echo.shownCodes, echo.elapsedMs);
      pace.quickAfterReturn ||= atLineStart && host.echoes && pace.pauseMs.line === 0;
    } else if (atLineStart && verdict !== 'short') verdict = await this.pastPrompt(keys, late);
    await this.judge(keys, await this.test(keys, verdict, atLineStart), count);
  }

  /** What came after a line's first key may be a prompt, and a prompt may hold the same character as the key. */
  private async pastPrompt(keys: PasteKeys, late: boolean): Promise<EchoVerdict> {
    const { echo, host } = this;
    const { answer } = echo;
    await echo.quiet(keys, this.pace.settleMs, this.lenient ? ECHO_MS.doubtful : Infinity);
    const verdict = echo.verdict(true);
    const amidPrompt = !answer.redraws && answer.text.length > 1 && answer.text.length <= MAX_PROMPT_CHARACTERS;
    if (verdict === 'alike' && amidPrompt && !this.lenient) this.spoil(keys, 'may have lost a character');
    if (verdict !== 'other' || host.editor || answer.full) return verdict;
    // One character that comes on time is more likely an echo, and a damaged one.
    if (answer.codes.length === 1 && !late) this.line.repairsLeft = 0;
    host.inOtherMode ||= answer.redraws;
    answer.clear();
    return this.hear(keys, true);
  }

  /** While an echo is wanting, sends one more key at a time, to see whether that comes back without it. */
  private async test(keys: PasteKeys, first: EchoVerdict, atLineStart: boolean): Promise<EchoVerdict> {
    const untilMs = this.echo.elapsedMs + this.patienceMs - ECHO_MS.due;
    let verdict = first;
    for (let tests = 0; verdict === 'short'; tests++) {
      const hasText = this.textAhead(keys) !== '';
      if (this.lenient && (tests > 0 || this.host.editor || !hasText)) break;
      if (tests > 0 && this.echo.elapsedMs >= untilMs) {
        this.line.excused = true;
        throw new EchoFault(`The host has stopped echoing. ${NO_ECHO}`);
      }
      if (hasText) await keys.type(1);
      if (!this.lenient) keys.waiting('Waiting for the host’s echo');
      await keys.handedOver();
      verdict = await this.hear(keys, atLineStart);
    }
    return verdict;
  }

  /** `count` is how many keys went together. */
  private async judge(keys: PasteKeys, verdict: EchoVerdict, count: number): Promise<void> {
    const { echo, host, line } = this;
    const { answer, sent } = echo;
    line.awaiting = false;
    // To vi, the letter that a text starts with is the command to insert the rest.
    const inserts = !host.echoes && /^[a-z]/i.test(sent);
    if (verdict === 'gapped' && !host.editor && !inserts) return this.repair(keys, count);
    const plain = verdict === 'gapped' || answer.text.toUpperCase().endsWith(sent.toUpperCase());
    host.editor ||= answer.redraws && (line.echoed || !plain);
    if (verdict === 'other' && !this.lenient) {
      if (line.echoed || answer.full) this.spoil(keys, 'has echoed something other than what was sent');
      line.excused = true;
    }
    host.echoes ||= plain;
    line.echoed ||= plain;
    this.unchecked ||= verdict !== 'exact';
    if (verdict === 'short' || (verdict === 'other' && !answer.redraws)) this.fallSilent();
  }

  /** Rubs out what came back after the first key that did not, and goes back to that key. */
  private async repair(keys: PasteKeys, count: number): Promise<void> {
    const { echo, line, pace, host } = this;
    const { answer, sent } = echo;
    const good = echoedCount(sent, answer);
    const extra = Array.from(answer.codes.slice(good));
    host.echoes = true;
    pace.lost(count, !line.echoed && good === 0);
    // A code that is no plain character may not stand for one key.
    if (host.inOtherMode || line.repairsLeft-- === 0 || /[^\t -~]/.test(sent)) this.spoil(keys, 'has lost a character');
    this.spoilt = true;
    for (const character of extra.reverse()) {
      echo.restart();
      await keys.rubOut();
      await keys.handedOver();
      await echo.until(
        keys,
        () => false,
        () => (answer.codes === '' ? ECHO_MS.due : pace.settleMs),
      );
      if (!showsRubbedOut(character, answer))
        this.spoil(keys, 'has lost a character, and does not rub out with BACK SPACE');
    }
    this.spoilt = false;
    keys.place.done -= sent.length - good;
  }

  private async typeControl(keys: PasteKeys): Promise<void> {
    const { echo, answers, host, pace } = this;
    const [{ answer }, key] = [echo, keys.place.next];
    const moves = !'\r\n\t'.includes(key);
    echo.restart();
    await keys.type(1);
    if (echo.sent === '' || (!host.echoes && keys.place.atEnd)) return;
    // An editor's answer shows nothing that is worth a round trip.
    if (!moves && host.editor && pace.trusted) return;
    await keys.handedOver();
    const due = key === '\r' && answers.get(key) === true && !this.lenient;
    const waitMs = due ? this.patienceMs : answers.get(key) === false && !moves ? 0 : CONTROL_ECHO_MS + pace.settleMs;
    const answered = await echo.until(
      keys,
      () => answer.codes !== '',
      () => waitMs,
    );
    if (answered && key === '\r') await this.awaitLineFeed(keys);
    else if (answered && key !== '\n') await echo.quiet(keys, pace.settleMs, ECHO_MS.doubtful);
    answers.set(key, key === '\t' ? /^[\t ]+$/.test(answer.codes) : answered);
    this.unchecked ||= key === '\r' || key === '\n' ? due && !answered : answer.codes !== key;
    host.inOtherMode ||= moves || answer.redraws;
    host.editor ||= moves && answer.redraws;
    if (due && !answered && !keys.place.atEnd) throw new EchoFault(`The host has not answered RETURN. ${NO_ECHO}`);
  }

  /** A host is still busy between the CR and the LF that it echoes. */
  private async awaitLineFeed(keys: PasteKeys): Promise<void> {
    const { echo, answers } = this;
    const fed = (): boolean => echo.answer.redraws || echo.answer.codes.includes('\n');
    const came = await echo.until(keys, fed, () => (answers.get('\r\n') === false ? 0 : CONTROL_ECHO_MS));
    answers.set('\r\n', came || answers.get('\r\n') === true);
  }

  private get echoMs(): number {
    return (this.lenient ? ECHO_MS.doubtful : ECHO_MS.due) + this.pace.settleMs;
  }

  /** Listens until all that was sent has come back, or the host has fallen silent. */
  private async hear(keys: PasteKeys, atLineStart: boolean): Promise<EchoVerdict> {
    const { echo, host, pace } = this;
    const verdict = (): EchoVerdict => echo.verdict(atLineStart);
    // A host that has never echoed may well print without a stop.
    const untilMs = host.echoes ? Infinity : echo.elapsedMs + this.echoMs;
    await echo.until(
      keys,
      () => isEchoed(verdict()) || echo.elapsedMs > untilMs,
      () => (verdict() === 'short' ? this.echoMs : pace.settleMs),
    );
    return verdict();
  }

  /** The paste was stopped while an echo was wanting. That may have come meanwhile, and may yet show a loss. */
  private async lookAgain(keys: PasteKeys): Promise<void> {
    const atLineStart = !this.line.echoed;
    await this.judge(keys, await this.test(keys, await this.hear(keys, atLineStart), atLineStart), 1);
  }

  private async echoesLate(keys: PasteKeys): Promise<boolean> {
    const { host, echo } = this;
    const last = echo.answer.text.slice(-MAX_LOOK_AHEAD_KEYS).trimEnd().slice(-LATE_ECHO.characters).toUpperCase();
    if (echo.answer.full) echo.answer.clear();
    if (host.lateEchoesLeft === 0 || last.length < LATE_ECHO.characters || !echo.sent.toUpperCase().includes(last))
      return false;
    host.lateEchoesLeft--;
    await this.letHostFinish(keys);
    host.silent = false;
    return true;
  }

  private fallSilent(): void {
    this.host.silent = this.unchecked = true;
  }

  private spoil({ place }: PasteKeys, what: string): never {
    this.spoilt = true;
    place.done = place.line.start;
    this.beginLine(place.done);
    throw new EchoFault(`The host ${what}, so the line was not entered. ${CLEAR_IT}`);
  }
}

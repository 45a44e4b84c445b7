// Types a paste as fast as the host's echo shows that it is taken, and never enters a line whose echo shows a loss.
// An echo that has not come proves nothing, since the host may be busy, or reading a password or an editor's command.
// Only the echo of a later key without it does, and only then is anything rubbed out and typed again.
import { characterMs } from '../../protocol/framing.ts';
import type { Session } from '../../session/session.ts';
import { EchoListener } from './echo-listener.ts';
import { EchoPace, FIRST_LINE_PAUSE_MS } from './echo-pace.ts';
import { echoedCount, isEchoed, isInsertCommand, lateEcho, showsRubbedOut, type EchoVerdict } from './echo-verdict.ts';
import type { PasteKeys } from './keys.ts';
import { LineEnd } from './line-end.ts';

/** How long an echo is waited for before one more key is sent to test it: where it is `due`, and where it may not come. */
const ECHO_MS = { due: 2000, doubtful: 500 };
/** Many hosts give no answer to a control code. */
const CONTROL_ECHO_MS = 250;
/** On a fast line, a prompt is not waited for while more characters than this could have gone. */
const MAX_IDLE_CHARACTERS = 400;
/** At the margin, a host may follow an echo with a line end. */
const MAX_CODES_AFTER_ECHO = 2;
const MAX_REPAIRS_A_LINE = 6;
/** How often a host that seemed silent is followed again, when its echo turns up. */
const MAX_LATE_ECHOES = 3;
const MAX_LOOK_AHEAD_KEYS = 512;
const NO_ECHO = 'It may be busy or reading a password, or it may have lost what was sent last.';
const CLEAR_IT = 'Clear the line at the host, as with Ctrl+U, and it can be typed again.';

/** The paste has failed, even if its last key has been sent. */
export class EchoFault extends Error {}

const FRESH_LINE = {
  start: 0,
  /** Some of it has come back. */
  echoed: false,
  /** The host has moved its cursor about while it was typed, as an editor does. */
  redrawn: false,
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
  private readonly lineEnd: LineEnd;
  private readonly host = {
    echoes: false,
    /** It is typed to at the line's own pace. */
    silent: false,
    lateEchoesLeft: MAX_LATE_ECHOES,
    /** It has moved its cursor about since the last line but one, and so is an editor, or has started one. */
    draws: false,
    /** It has been sent a control code, and may now take keys for commands. */
    commanded: false,
    /** It has drawn in answer to one, so keys that it does not echo are an editor's commands. */
    takesCommands: false,
  };
  /** Whether the host answered RETURN and LF, and gave blanks for a tab, when it was last sent them. */
  private readonly answers = new Map<string, boolean>();
  private line = { ...FRESH_LINE };
  /** A line has been entered, and the rest of the host's answer has yet to be waited for. */
  private mayPrompt = false;

  /** `userTyped` is as `EchoListener`'s. */
  constructor(
    private readonly session: Session,
    private readonly patienceMs: number,
    until: AbortSignal,
    userTyped: () => void,
  ) {
    const { line, connection } = session;
    const { wire, remote } = connection.status.traits ?? {};
    const port = line.modemLines.dtr === undefined ? 'pseudo-terminal' : 'adapter';
    // Once the user has been at the keys, what the host has of the line is their affair.
    this.echo = new EchoListener(session, patienceMs, until, () => {
      this.spoilt = this.line.awaiting = false;
      userTyped();
    });
    this.lineEnd = new LineEnd(this.echo);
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
    await this.echo.quiet(keys, FIRST_LINE_PAUSE_MS, this.echo.after(ECHO_MS.due));
  }

  /** Types the next key, or the next few. */
  async step(keys: PasteKeys): Promise<void> {
    const { place } = keys;
    if (this.spoilt) throw new EchoFault(`The host still has the damaged line. ${CLEAR_IT}`);
    if (place.line.start !== this.line.start) this.beginLine(place.line.start);
    if (this.line.awaiting) return this.lookAgain(keys);
    if (this.host.silent && place.atLineStart) await this.heedLateEcho(keys);
    if (this.host.silent) return keys.type(place.ahead(MAX_LOOK_AHEAD_KEYS).length);
    const text = this.textAhead(keys);
    await this.awaitReady(keys, text);
    // What passed for the last echo may have been the start of something that the host printed unasked.
    this.unchecked ||= !place.atLineStart && this.session.unshown > MAX_CODES_AFTER_ECHO;
    await (text === '' ? this.typeControl(keys) : this.typeText(keys, text));
  }

  /** So many of the last keys never left. */
  withdrawn(count: number): void {
    this.echo.sent = this.echo.sent.slice(0, Math.max(0, this.echo.sent.length - count));
    this.line.awaiting &&= this.echo.sent !== '';
  }

  /** Whether a key with no echo is nothing out of the way. */
  private get lenient(): boolean {
    return !this.host.echoes || this.host.takesCommands || this.line.excused;
  }

  private get echoMs(): number {
    return (this.lenient ? ECHO_MS.doubtful : ECHO_MS.due) + this.pace.settleMs;
  }

  private beginLine(start: number): void {
    this.host.silent &&= !this.line.excused;
    this.line = { ...FRESH_LINE, start };
  }

  /** The keys up to the next control code. A tab is text to an editor, and to a host that has echoed one as blanks. */
  private textAhead({ place }: PasteKeys): string {
    const keys = place.ahead(MAX_LOOK_AHEAD_KEYS);
    const end = keys.search(this.host.draws || this.answers.get('\t') ? /[^\t\P{Cc}]/u : /\p{Cc}/u);
    return end < 0 ? keys : keys.slice(0, end);
  }

  private async awaitReady(keys: PasteKeys, text: string): Promise<void> {
    const { pace, echo, host } = this;
    if (!keys.place.atLineStart) return echo.quiet(keys, pace.pauseMs.key);
    if (this.session.line.setup.lineDelayMs > 0) await keys.idle();
    if (this.mayPrompt) await this.awaitPrompt(keys);
    this.mayPrompt = false;
    // It takes a second key to show that the first was lost.
    const untriedTab = keys.place.next === '\t' && !this.answers.has('\t');
    const wary = host.echoes && !host.draws && (untriedTab || (text.length < 2 && !pace.quickAfterReturn));
    await echo.quiet(keys, pace.pauseMs.line || (wary ? FIRST_LINE_PAUSE_MS : 0));
  }

  private async typeText(keys: PasteKeys, text: string): Promise<void> {
    const { pace, echo, host, line, session } = this;
    const { atLineStart } = keys.place;
    const count = pace.burst(text, atLineStart);
    // A host that has shown no prompt may still be busy.
    const mayBeBusy = keys.place.done === 0 && session.printed.surface().position.column === 0;
    const rested = echo.elapsedMs > FIRST_LINE_PAUSE_MS;
    echo.restart();
    line.awaiting = true;
    await keys.type(count);
    // In block mode the terminal keeps it.
    line.awaiting = echo.sent !== '';
    if (!line.awaiting) return;
    await keys.handedOver();
    await echo.until(
      keys,
      () => echo.answer.codes !== '',
      () => (mayBeBusy ? ECHO_MS.due : this.echoMs),
    );
    const late = pace.isLate(echo.shownCodes, echo.elapsedMs);
    let verdict = echo.answer.codes === '' ? 'short' : await this.hear(keys);
    if (echo.isLocal) {
      [host.lateEchoesLeft, line.awaiting] = [0, false];
      this.fallSilent();
      return;
    }
    const alone = echo.answer.text.toUpperCase().trimStart() === echo.sent.toUpperCase().trimStart();
    if (isEchoed(verdict) && (!atLineStart || host.draws || !host.echoes || (alone && !late))) {
      pace.echoed(count, echo.shownCodes, echo.elapsedMs);
      pace.quickAfterReturn ||= atLineStart && host.echoes && !rested && pace.pauseMs.line === 0;
    } else if (atLineStart && verdict !== 'short' && !host.draws) verdict = await this.pastPrompt(keys, late);
    await this.judge(keys, await this.test(keys, verdict), count);
  }

  /** What came after a line's first keys may be output that was not waited for, and may hold the same characters. */
  private async pastPrompt(keys: PasteKeys, late: boolean): Promise<EchoVerdict> {
    const { echo } = this;
    const { answer, sent } = echo;
    await echo.quiet(keys, this.pace.settleMs, this.lenient ? echo.after(ECHO_MS.doubtful) : undefined);
    const verdict = echo.verdict();
    if (answer.text.length > sent.length) this.lineEnd.forget();
    if ((answer.redraws && verdict !== 'other') || answer.full || answer.text.toUpperCase() === sent.toUpperCase())
      return verdict;
    if (verdict === 'alike') {
      // A prompt seldom ends as a line begins, unless that is with a blank.
      if (sent.trim() !== '' && answer.text.endsWith(sent)) return 'exact';
      if (!this.lenient && (late || sent.length === 1) && !sent.includes('\t'))
        this.spoil(keys, 'may have lost a character');
    }
    if (verdict !== 'other') return verdict;
    // One character that comes on time is more likely an echo, and a damaged one.
    if (answer.text.length === 1 && !late) this.line.repairsLeft = 0;
    this.host.draws ||= answer.redraws;
    answer.clear();
    return this.hear(keys);
  }

  /** While an echo is wanting, sends one more key at a time, to see whether that comes back without it. */
  private async test(keys: PasteKeys, first: EchoVerdict): Promise<EchoVerdict> {
    const { echo, line } = this;
    const timeIsUp = echo.after(this.patienceMs - ECHO_MS.due);
    let verdict = first;
    for (let tests = 0; verdict === 'short'; tests++) {
      const hasText = this.textAhead(keys) !== '';
      if (this.lenient && (tests > 0 || !hasText)) break;
      if (tests > 0 && timeIsUp()) {
        // A password is not echoed from its start.
        if (line.echoed || echo.answer.text !== '') this.spoil(keys, 'has stopped echoing in the middle of a line');
        line.excused = true;
        throw new EchoFault(`The host has stopped echoing. ${NO_ECHO}`);
      }
      if (hasText) await keys.type(1);
      if (!this.lenient) keys.waiting('Waiting for the host’s echo');
      await keys.handedOver();
      verdict = await this.hear(keys);
    }
    return verdict;
  }

  /** `count` is how many keys went together. */
  private async judge(keys: PasteKeys, verdict: EchoVerdict, count: number): Promise<void> {
    const { echo, host, line } = this;
    const { answer, sent } = echo;
    line.awaiting = false;
    const inserts = (!host.echoes || host.draws) && !line.echoed && isInsertCommand(sent, answer);
    if (verdict === 'gapped' && !host.takesCommands && !inserts) return this.repair(keys, count);
    line.redrawn ||= answer.redraws;
    host.draws ||= answer.redraws;
    if (verdict === 'other' && !line.redrawn && !this.lenient) {
      if (line.echoed || answer.full) this.spoil(keys, 'has echoed something other than what was sent');
      line.excused = true;
    }
    const plain = verdict === 'gapped' || answer.text.toUpperCase().endsWith(sent.toUpperCase());
    host.echoes ||= plain;
    line.echoed ||= plain;
    this.unchecked ||= verdict !== 'exact';
    if (verdict === 'short' || (verdict === 'other' && !line.redrawn)) this.fallSilent();
  }

  /** Rubs out what came back after the first key that did not, and goes back to that key. */
  private async repair(keys: PasteKeys, count: number): Promise<void> {
    const { echo, line, pace, host } = this;
    const { answer, sent } = echo;
    const good = echoedCount(sent, answer);
    const extra = Array.from(answer.text.slice(good));
    host.echoes = true;
    pace.lost(count, !line.echoed && good === 0);
    // A code that is no plain character may not stand for one key.
    if (host.commanded || line.repairsLeft-- === 0 || /[^\t -~]/.test(sent)) this.spoil(keys, 'has lost a character');
    this.spoilt = true;
    for (const character of extra.reverse()) {
      echo.restart();
      await keys.rubOut();
      await keys.handedOver();
      await echo.until(keys, echo.after(2 * ECHO_MS.due), () => (answer.codes === '' ? ECHO_MS.due : pace.settleMs));
      if (!showsRubbedOut(character, answer))
        this.spoil(keys, 'has lost a character, and does not rub out with BACK SPACE');
    }
    this.spoilt = false;
    keys.place.done -= sent.length - good;
  }

  private async typeControl(keys: PasteKeys): Promise<void> {
    const { echo, answers, host, pace, line } = this;
    const [{ answer }, key] = [echo, keys.place.next];
    const [isLineEnd, isCommand] = ['\r\n'.includes(key), !'\r\n\t'.includes(key)];
    echo.restart();
    await keys.type(1);
    host.commanded ||= isCommand;
    // An editor's answer shows nothing that is worth a round trip.
    if (echo.sent === '' || (!host.echoes && keys.place.atEnd) || (!isCommand && line.redrawn && pace.trusted)) return;
    await keys.handedOver();
    const due = key === '\r' && answers.get(key) === true && !this.lenient;
    const waitMs = due
      ? this.patienceMs
      : isLineEnd && answers.get(key) === false
        ? 0
        : CONTROL_ECHO_MS + pace.settleMs;
    const answered = await echo.until(
      keys,
      () => answer.codes !== '',
      () => waitMs,
    );
    if (answered && !isLineEnd) await echo.quiet(keys, pace.settleMs, echo.after(ECHO_MS.doubtful));
    this.mayPrompt = isLineEnd && (answered || key === '\n') && !line.redrawn && host.echoes;
    answers.set(key, key === '\t' ? /^[\t ]+$/.test(answer.codes) : answered);
    this.unchecked ||= isLineEnd ? due && !answered : answer.codes !== key;
    host.takesCommands ||= isCommand && (answer.redraws || host.draws);
    host.draws = answer.redraws || (isLineEnd ? line.redrawn : host.draws);
    if (due && !answered && !keys.place.atEnd) throw new EchoFault(`The host has not answered RETURN. ${NO_ECHO}`);
  }

  private awaitPrompt(keys: PasteKeys): Promise<void> {
    const idleMs = MAX_IDLE_CHARACTERS * characterMs(this.session.line.setup.framing);
    return this.lineEnd.awaitAnswer(keys, Math.max(this.pace.settleMs, Math.min(FIRST_LINE_PAUSE_MS, idleMs)));
  }

  /** Listens until all that was sent has come back, or the host has fallen silent. */
  private async hear(keys: PasteKeys): Promise<EchoVerdict> {
    const { echo, host, pace } = this;
    // A host that has never echoed may well print without a stop.
    const timeIsUp = echo.after(host.echoes ? this.patienceMs : this.echoMs);
    await echo.until(
      keys,
      () => isEchoed(echo.verdict()) || timeIsUp(),
      () => (echo.verdict() === 'short' ? this.echoMs : pace.settleMs),
    );
    return echo.verdict();
  }

  /** The paste was stopped while an echo was wanting. That may have come meanwhile, and may yet show a loss. */
  private async lookAgain(keys: PasteKeys): Promise<void> {
    await this.judge(keys, await this.test(keys, await this.hear(keys)), 1);
  }

  /** A host that seemed silent may only have been busy. */
  private async heedLateEcho(keys: PasteKeys): Promise<void> {
    const { host, echo } = this;
    if (echo.answer.full) echo.answer.clear();
    if (host.lateEchoesLeft === 0 || lateEcho(echo.sent, echo.answer) === 'none') return;
    host.lateEchoesLeft--;
    await this.letHostFinish(keys);
    host.silent = false;
    if (lateEcho(echo.sent, echo.answer) === 'gapped')
      throw new EchoFault('The host was slow to start echoing, and has lost some of the lines that went meanwhile.');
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

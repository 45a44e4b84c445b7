// Turns a core's report, and what is sent and done at the terminal, into passages that a person can read.
import type { Passage } from '../protocol/doctor.ts';
import { firstParityError, type Framing } from '../protocol/framing.ts';
import type { Keystroke } from '../protocol/keyboard.ts';
import type { Operation } from '../protocol/messages.ts';
import { code, DC3, nameOfCode, prints } from '../terminals/ascii.ts';
import type { ParserObserver, Verdict } from '../terminals/core.ts';

/** What one passage keeps. Past it a run of text starts a new passage, and anything else is only counted. */
const MAX_PASSAGE_BYTES = 80;
/** A run does not span a longer silence, so that its time is true of all of it. */
const RUN_MS = 1000;
const MAX_NAMED_CODES = 8;
const PARITY_ERROR = 'Parity error';

type Draft = { -readonly [Field in keyof Passage]: Passage[Field] } & { bytes: number[] };

interface ExplainerCallbacks {
  nowMs(): number;
  framing(): Framing;
  /** Each passage, once nothing more can be added to it. */
  emit(passage: Passage): void;
}

function nameOfStroke(stroke: Keystroke): string {
  const name = 'key' in stroke ? (stroke.shift ? 'SHIFT+' : '') + stroke.key : stroke.character;
  return stroke.ctrl ? `CTRL+${name.toUpperCase()}` : name;
}

function describeOperation(operation: Operation): string | undefined {
  if (operation.type === 'press') return `Key ${nameOfStroke(operation.stroke)}`;
  if (operation.type === 'mapped-key') return 'Mapped key';
  if (operation.type === 'set') return `Switch ${operation.name} to ${operation.value.trim()}`;
  if (operation.type === 'flip') return `Switch ${operation.name} moved`;
  if (operation.type === 'read-switches') return 'Switches read';
  return operation.type === 'power' ? `Power ${operation.on ? 'on' : 'off'}` : undefined;
}

export class Explainer implements ParserObserver {
  /** The bytes since the core last concluded anything. */
  private pending: number[] = [];
  private pendingLength = 0;
  /** The latest passage. The meaning of text is kept without its quotation marks. */
  private draft: Draft | undefined;
  private draftUpdatedMs = 0;
  /** Codes have just been sent, and the key that sent them is told of next. */
  private keyDue = false;
  /** A core may answer a command before it has named it. */
  private earlyReply: { readonly codes: readonly number[]; readonly meaning: string } | undefined;

  constructor(private readonly ends: ExplainerCallbacks) {}

  /** The latest passage as it stands, which has not been emitted since it may yet grow. */
  get open(): Passage | undefined {
    const { draft } = this;
    return draft?.verdict === 'text' ? { ...draft, meaning: `"${draft.meaning}"` } : draft;
  }

  take(byte: number): void {
    if (this.pendingLength++ < MAX_PASSAGE_BYTES) this.pending.push(byte);
  }

  conclude(verdict: Verdict, name: string, detail?: string): void {
    const { pending: bytes, pendingLength: length } = this;
    this.pending = [];
    this.pendingLength = 0;
    const meaning = detail === undefined ? name : `${name}${/^(to|at) /.test(detail) ? '' : ':'} ${detail}`;
    // Only some terminals notice a parity error, but it is worth knowing of on all.
    if (firstParityError(Uint8Array.from(bytes), this.ends.framing()) === bytes.length) {
      this.add('in', verdict, meaning, bytes, length);
    } else {
      const taken = verdict === 'text' ? `"${name}"` : meaning;
      this.add('in', 'damaged', name === PARITY_ERROR ? name : `${PARITY_ERROR}, taken as ${taken}`, bytes, length);
    }
    this.addEarlyReply();
  }

  /** `reply` is what the codes mean, when they are not simply what a key sends. */
  sent(codes: readonly number[], reply?: string): void {
    this.addEarlyReply();
    if (reply !== undefined) {
      this.earlyReply = { codes, meaning: reply };
      if (this.pendingLength === 0) this.addEarlyReply();
      return;
    }
    const bytes = codes.slice(0, MAX_PASSAGE_BYTES);
    if (codes.length === 1 && codes.every(prints)) this.add('out', 'text', String.fromCharCode(...bytes), bytes, 1);
    else this.add('out', 'command', bytes.map(nameOfCode).join(' '), bytes, codes.length);
    this.keyDue = true;
  }

  /** Bytes that are none of the terminal's, such as a transfer's. A few controls by themselves are named. */
  data(direction: 'in' | 'out', all: Uint8Array): void {
    for (let from = 0; from < all.length; from += MAX_PASSAGE_BYTES) {
      const bytes = Array.from(all.subarray(from, from + MAX_PASSAGE_BYTES));
      const text = bytes.map((byte) => (prints(byte) ? String.fromCharCode(byte) : '·')).join('');
      if (all.length > MAX_NAMED_CODES || bytes.some(prints)) this.add(direction, 'text', text, bytes, bytes.length);
      else this.add(direction, 'command', bytes.map(nameOfCode).join(' '), bytes, bytes.length);
    }
  }

  /** Codes that flow control has sent, or has taken from the host. */
  flowControl(direction: 'in' | 'out', bytes: Uint8Array): void {
    for (const byte of bytes) this.add(direction, 'command', (byte & 0x7f) === DC3 ? 'XOFF' : 'XON', [byte], 1);
  }

  operated(operation: Operation, acted: boolean): void {
    const meaning = describeOperation(operation)?.replace(/\p{Cc}/gu, (control) => nameOfCode(code(control)));
    const { draft } = this;
    const keyDue = this.keyDue && this.draftUpdatedMs === this.ends.nowMs();
    this.keyDue = false;
    this.addEarlyReply();
    if (meaning === undefined) return;
    if (keyDue && draft && ['press', 'mapped-key'].includes(operation.type)) {
      if (draft.verdict !== 'text') draft.meaning = meaning;
    } else if (acted) this.note(meaning);
  }

  /** Something that happened at this end. */
  note(meaning: string): void {
    this.add('local', 'command', meaning, [], 0);
  }

  /** The stream is over, or the terminal has been replaced. */
  end(): void {
    if (this.pendingLength > 0) this.conclude('unknown', 'Unfinished command');
    this.close();
  }

  private addEarlyReply(): void {
    if (!this.earlyReply) return;
    const { codes, meaning } = this.earlyReply;
    this.earlyReply = undefined;
    this.add('out', 'command', meaning, codes.slice(0, MAX_PASSAGE_BYTES), codes.length);
  }

  private add(
    direction: Passage['direction'],
    verdict: Passage['verdict'],
    meaning: string,
    bytes: number[],
    length: number,
  ): void {
    const { draft } = this;
    const atMs = this.ends.nowMs();
    const continues =
      draft?.direction === direction && draft.verdict === verdict && atMs - this.draftUpdatedMs < RUN_MS;
    const room = MAX_PASSAGE_BYTES - (draft?.bytes.length ?? 0);
    this.draftUpdatedMs = atMs;
    this.keyDue = false;
    if (continues && (verdict === 'text' ? length <= room : verdict !== 'command' && draft.meaning === meaning)) {
      if (room > 0) draft.bytes.push(...bytes.slice(0, room));
      draft.length += length;
      if (verdict === 'text') draft.meaning += meaning;
    } else {
      this.close();
      this.draft = { atMs, direction, bytes, length, verdict, meaning };
    }
  }

  private close(): void {
    const { open } = this;
    this.draft = undefined;
    if (open) this.ends.emit(open);
  }
}

// Watches for the echo of one key. It hears bytes as they arrive, since older text may still be waiting to be shown.

const HT = 0x09;
const LF = 0x0a;
const CR = 0x0d;
/** How long to wait before going on without it: a password is never echoed, and a control code seldom is. */
export const ECHO_TIMEOUT_MS = 3000;
const CONTROL_ECHO_TIMEOUT_MS = 250;
/** A host is still busy between the CR and the LF that it echoes for RETURN, but some send no LF. */
export const LINE_FEED_TIMEOUT_MS = 100;
/** How an echo may begin, besides with the key's own code. */
const OTHER_ECHOES: Readonly<Record<number, number>> = { [CR]: LF, [HT]: 0x20 };

const isControl = (code: number): boolean => code < 0x20 || code === 0x7f;
const upperCase = (code: number): number => (code >= 0x61 && code <= 0x7a ? code - 0x20 : code);

export class Echo {
  /** Whether a host that echoes would have answered the last key by now, and this one has not. */
  missed = false;
  private awaited: number | 'anything' | undefined;
  private previous = 0;
  /** The first two codes that have come since the last key. */
  private since: number[] = [];
  private lastSent: readonly number[] = [];

  get heard(): boolean {
    return this.awaited === undefined;
  }

  /** Whether what has come since the last key is its echo. A prompt or a message may look like one. */
  get late(): 'surely' | 'perhaps' | undefined {
    const { since } = this;
    const [before = 0, last = 0] = this.lastSent;
    const first = since[0];
    if (first === undefined || !(first === last || first === OTHER_ECHOES[last])) return undefined;
    if (isControl(last)) return 'perhaps';
    if (since.length === 1) return 'surely';
    // At the start of a line, more than the key's code is a prompt.
    return isControl(before) ? undefined : 'perhaps';
  }

  /** The last that came was a CR. */
  get midLineEnd(): boolean {
    return this.previous === CR;
  }

  /** Takes the codes of a key, and returns how long it is worth waiting. */
  expect(bytes: Uint8Array): number {
    const code = upperCase((bytes[0] ?? 0) & 0x7f);
    const [beforeLast, last] = this.lastSent.slice(-2);
    this.lastSent = [last ?? 0, code];
    this.since = [];
    // A BASIC takes LF CR for a line that goes on, and has answered the LF already.
    const isReturn = code === CR && (last !== LF || beforeLast === CR);
    const exact = bytes.length === 1 && (isReturn || !isControl(code));
    this.awaited = exact ? code : 'anything';
    this.missed = exact || code === HT;
    return this.missed ? ECHO_TIMEOUT_MS : CONTROL_ECHO_TIMEOUT_MS;
  }

  hear(byte: number): void {
    const code = upperCase(byte & 0x7f);
    const { awaited } = this;
    // Some hosts answer RETURN with a bare LF, but an LF after a CR belongs to the line before.
    const newLine = awaited === CR && code === LF && this.previous !== CR;
    if (code === awaited || newLine || awaited === 'anything') this.awaited = undefined;
    // A screen editor answers RETURN with commands.
    if (this.awaited === undefined || awaited === CR) this.missed = false;
    if (code === 0) return;
    this.previous = code;
    if (this.since.length < 2) this.since.push(code);
  }
}

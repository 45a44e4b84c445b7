// Reads asciinema's casts, versions 2 and 3: a header, then one [time, code, data] a line. Only the output is played.
import type { Entry } from './entry.ts';
import { MAX_TIME_MS } from './format.ts';
import { jsonOf, parseJsonLines, type LineFormat } from './json-lines.ts';

interface Header {
  readonly version: number;
  /** In seconds. A player shortens any longer pause to this. */
  readonly idleLimit: number;
}

/** Version 1 is a single JSON document, which is usually spread over many lines. */
const VERSION_1 = [/^\s*\{/, /"version"\s*:\s*1\b/, /"width"\s*:/, /"stdout"\s*:\s*\[/];

function headerOf(json: unknown): Header | undefined {
  const { version, width, term, idle_time_limit: limit } = Object(json) as Record<string, unknown>;
  if (typeof version !== 'number' || (typeof width !== 'number' && !('cols' in Object(term)))) return undefined;
  return { version, idleLimit: typeof limit === 'number' && limit > 0 ? limit : Infinity };
}

/** `head` is the start of a file. Undefined if it is not a cast. */
export function castVersion(head: Buffer): number | undefined {
  const text = head.toString().trimStart();
  const header = headerOf(jsonOf(text.split('\n', 1).join('')));
  return header?.version ?? (VERSION_1.every((sign) => sign.test(text)) ? 1 : undefined);
}

class CastLines implements LineFormat {
  readonly noun = 'cast';
  readonly comment = '#';
  private header: Header | undefined;
  /** The time of the last event as the file has it, and with its long pauses shortened. */
  private writtenSeconds = 0;
  private playedSeconds = 0;

  read(json: unknown): Entry | undefined {
    if (!this.header) {
      this.header = headerOf(json);
      if (!this.header) throw new Error('It is damaged (the header gives no version and size).');
      return undefined;
    }
    const [seconds, code, data] = Array.isArray(json) ? (json as unknown[]) : [];
    if (typeof seconds !== 'number' || typeof code !== 'string' || (code === 'o' && typeof data !== 'string')) {
      throw new Error('It is damaged (an event must be a time, a code and text).');
    }
    // Version 2 counts from the start, and version 3 from the event before.
    const pause = Math.max(0, this.header.version === 2 ? seconds - this.writtenSeconds : seconds);
    this.writtenSeconds += pause;
    this.playedSeconds += Math.min(pause, this.header.idleLimit);
    if (this.writtenSeconds * 1000 > MAX_TIME_MS) throw new Error('It is damaged (its time is over a year).');
    const timeMs = Math.round(this.playedSeconds * 1000);
    // Any other event only makes time pass.
    return { kind: 'received', bytes: Buffer.from(code === 'o' ? String(data) : ''), timeMs };
  }
}

export async function* parseCast(
  pieces: AsyncIterable<Uint8Array>,
  name: string,
  warn: (text: string) => void,
): AsyncGenerator<Entry> {
  // This marks even a cast with no events as a timed stream.
  yield { kind: 'received', bytes: new Uint8Array(), timeMs: 0 };
  yield* parseJsonLines(new CastLines(), pieces, name, warn);
}

export function checkCastVersion(version: number, name: string): void {
  if (version === 2 || version === 3) return;
  throw new Error(
    `Cannot read the cast ${name}: it is of version ${version}, and Afterglow reads versions 2 and 3. ` +
      'Convert it with "asciinema convert".',
  );
}

// Reads our recordings, and says at which line one goes wrong.
import { z } from 'zod';
import { describeIssue } from '../system/errors.ts';
import { findModel } from '../terminals/catalogue.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import type { Entry } from './entry.ts';
import { FORMAT, MAX_LINE_BYTES, MAX_RECORDING_BYTES, VERSION } from './format.ts';
import { operationSchemas } from './schemas.ts';

const LF = 0x0a;
const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

const bytes = z.string().transform((hex, context): Uint8Array => {
  const decoded = Buffer.from(hex, 'hex');
  if (decoded.length * 2 !== hex.length) context.addIssue('expected pairs of hex digits');
  return decoded;
});
const entry = <K extends string, S extends z.ZodRawShape>(kind: K, shape: S) =>
  z.object({ ms: z.number().min(0).max(YEAR_MS), kind: z.literal(kind), ...shape });

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const entrySchema = z.discriminatedUnion('kind', [
  entry('terminal', { model: z.string().max(64), switches: z.record(z.string().max(64), z.string().max(64)) }),
  entry('restore', { bytes }),
  entry('pace', { fast: z.boolean() }),
  entry('received', { bytes }),
  entry('aux', { bytes }),
  entry('sent', { bytes, reply: z.string().max(256).optional() }),
  entry('operation', { operation: z.discriminatedUnion('type', operationSchemas) }),
  entry('end', {}),
]);

function checked<T>(schema: z.ZodType<T>, json: unknown): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  throw new Error(`It is damaged (${describeIssue(result.error)}).`);
}

class LineReader {
  private begun = false;
  private lastMs = 0;
  /** Follows the switch moves, so that one which makes no sense is caught here, where its line is known. */
  private switches: Switchboard | undefined;

  read(json: unknown): Entry | undefined {
    if (!this.begun) {
      const { version } = checked(headerSchema, json);
      if (version > VERSION) {
        throw new Error(
          `It is from a newer Afterglow (${FORMAT} version ${version}; this one reads ${VERSION}). Upgrade.`,
        );
      }
      this.begun = true;
      return undefined;
    }
    const fields = checked(entrySchema, json);
    if (fields.ms < this.lastMs) throw new Error('It is damaged (its time is before that of the line above).');
    const timeMs = (this.lastMs = fields.ms);
    if (fields.kind === 'terminal') {
      const model = findModel(fields.model);
      this.switches = new Switchboard(model.descriptor.banks, fields.switches);
      return { ...fields, model, timeMs };
    }
    if (!this.switches) throw new Error('It is damaged (no terminal has been named yet).');
    const operation = fields.kind === 'operation' ? fields.operation : undefined;
    if (operation?.type === 'set') this.switches.set(operation.name, operation.value);
    if (operation?.type === 'flip') this.switches.flip(operation.name, operation.pole);
    return { ...fields, timeMs };
  }
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A last line that was cut short, by a crash or a full disk, is left out with a warning. */
export async function* parseRecording(
  pieces: AsyncIterable<Uint8Array>,
  name: string,
  warn: (text: string) => void,
): AsyncGenerator<Entry> {
  const reader = new LineReader();
  let number = 1;
  let total = 0;
  let pending = Buffer.alloc(0);
  const refuse = (problem: string): Error =>
    new Error(`Cannot read the recording ${name}, at line ${number}. ${problem}`);
  const checkLength = ({ length }: Buffer): void => {
    if (length > MAX_LINE_BYTES) throw refuse(`A line may be up to ${MAX_LINE_BYTES} bytes long.`);
    if (total + length > MAX_RECORDING_BYTES)
      throw refuse(`A recording may be up to ${MAX_RECORDING_BYTES} bytes long.`);
  };

  function* entryOf(line: Buffer, last: boolean): Generator<Entry> {
    checkLength(line);
    // A byte-order mark is trimmed along with a CR.
    const text = line.toString().trim();
    const json = jsonOf(text);
    if (json === undefined && text !== '') {
      if (!last) throw refuse('It is damaged (not valid JSON).');
      warn(`The recording ${name} is cut short at line ${number}, and plays up to there.`);
    }
    let found;
    try {
      if (json !== undefined) found = reader.read(json);
    } catch (error) {
      throw refuse((error as Error).message);
    }
    if (found) yield found;
    total += line.length + 1;
    number++;
  }

  for await (const piece of pieces) {
    pending = Buffer.concat([pending, piece]);
    for (let end = pending.indexOf(LF); end >= 0; end = pending.indexOf(LF)) {
      yield* entryOf(pending.subarray(0, end), false);
      pending = pending.subarray(end + 1);
    }
    checkLength(pending);
  }
  yield* entryOf(pending, true);
}

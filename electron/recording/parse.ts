// Reads our recordings, and checks each line.
import { z } from 'zod';
import { describeIssue } from '../system/errors.ts';
import { resolveInVersion } from '../terminals/former-names.ts';
import { banksOf } from '../terminals/named-values.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import type { Entry } from './entry.ts';
import { FORMAT, MAX_TIME_MS, VERSION } from './format.ts';
import { parseJsonLines, type LineFormat } from './json-lines.ts';
import { operationSchemas, switchValue } from './schemas.ts';

const bytes = z.string().transform((hex, context): Uint8Array => {
  const decoded = Buffer.from(hex, 'hex');
  if (decoded.length * 2 !== hex.length) context.addIssue('must be pairs of hex digits');
  return decoded;
});
const entry = <K extends string, S extends z.ZodRawShape>(kind: K, shape: S) =>
  z.object({ ms: z.number().min(0).max(MAX_TIME_MS), kind: z.literal(kind), ...shape });

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const entrySchema = z.discriminatedUnion('kind', [
  entry('terminal', { model: z.string().max(64), switches: z.record(z.string().max(64), switchValue) }),
  entry('restore', { bytes }),
  entry('pace', { fast: z.boolean(), baud: z.number().positive().optional() }),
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

/** Nearly every line is of this kind, and a day has millions. Whatever is in doubt is left to the schema. */
function plainlyReceived(json: unknown): z.infer<typeof entrySchema> | undefined {
  const { ms, kind, bytes: hex } = Object(json) as Record<string, unknown>;
  if (kind !== 'received' || typeof hex !== 'string' || typeof ms !== 'number') return undefined;
  const decoded = Buffer.from(hex, 'hex');
  return decoded.length * 2 === hex.length && ms >= 0 && ms <= MAX_TIME_MS ? { ms, kind, bytes: decoded } : undefined;
}

class RecordingLines implements LineFormat {
  readonly noun = 'recording';
  private version: number | undefined;
  private lastMs = 0;
  /** Follows the switch moves, so that one which makes no sense is caught here, where its line is known. */
  private switches: Switchboard | undefined;

  read(json: unknown): Entry | undefined {
    if (this.version === undefined) {
      const { version } = checked(headerSchema, json);
      if (version > VERSION) {
        throw new Error(
          `It is from a newer Afterglow (${FORMAT} version ${version}; this one reads ${VERSION}). Upgrade.`,
        );
      }
      this.version = version;
      return undefined;
    }
    const fields = plainlyReceived(json) ?? checked(entrySchema, json);
    if (fields.ms < this.lastMs) throw new Error('It is damaged (its time is before that of the line above).');
    const timeMs = (this.lastMs = fields.ms);
    if (fields.kind === 'terminal') {
      const { model, switches: implied } = resolveInVersion(fields.model, this.version);
      const switches = { ...implied, ...fields.switches };
      this.switches = new Switchboard(banksOf(model), switches);
      return { ...fields, model, switches, timeMs };
    }
    if (!this.switches) throw new Error('It is damaged (no terminal has been named yet).');
    if (fields.kind === 'received') return { kind: 'received', bytes: fields.bytes, timeMs };
    const operation = fields.kind === 'operation' ? fields.operation : undefined;
    if (operation?.type === 'set') this.switches.set(operation.name, operation.value);
    if (operation?.type === 'flip') this.switches.flip(operation.name, operation.pole);
    return { ...fields, timeMs };
  }
}

export const parseRecording = (
  pieces: AsyncIterable<Uint8Array>,
  name: string,
  warn: (text: string) => void,
): AsyncGenerator<Entry> => parseJsonLines(new RecordingLines(), pieces, name, warn);

// Checks every message from a page before anything acts on it.
import { z } from 'zod';
import { decodeMessage } from '../protocol/codec.ts';
import {
  MAX_UPLOAD_BYTES,
  MAX_UPLOAD_FILES,
  PICTURE_FORMATS,
  PROFILE_ACTIONS,
  RECEIVE_METHODS,
  SEND_METHODS,
  type Request,
} from '../protocol/messages.ts';
import { PUNCH_BUTTONS, READER_LEVER, type PunchButton } from '../protocol/tape.ts';
import { operationSchemas } from '../recording/schemas.ts';
import { preferencesSchema, sshSchema } from '../settings/profile.ts';
import { describeIssue } from '../system/errors.ts';

/** An upload, with room for a paste's escapes. A larger message closes the port. */
export const MAX_MESSAGE_BYTES = 2 * MAX_UPLOAD_BYTES;

const shortText = z.string().max(4096);
const count = z.int().nonnegative();
const on = z.boolean();
const file = z.object({
  name: shortText,
  bytes: z.instanceof(Uint8Array).refine(({ length }) => length <= MAX_UPLOAD_BYTES),
  modifiedMs: z.number().optional(),
});
const request = <T extends string, S extends z.ZodRawShape>(type: T, shape: S) =>
  z.object({ type: z.literal(type), ...shape });

const requestSchema = z.discriminatedUnion('type', [
  ...operationSchemas,
  request('ack', {}),
  request('repaint', {}),
  request('view-page', { page: count.nullable() }),
  request('model', { name: shortText }),
  request('connect', { address: shortText }),
  request('release', {}),
  request('reconnect', {}),
  request('ssh', { changes: sshSchema }),
  request('line', { text: shortText }),
  request('map-key', { key: shortText, text: shortText.nullable() }),
  request('check-adapter', {}),
  request('end-check', {}),
  request('pulse-dtr', {}),
  request('fast', { on }),
  request('aux', { address: shortText.nullable() }),
  request('script', { path: shortText.nullable() }),
  request('stop-script', {}),
  request('watch-ports', { on }),
  request('answer', { id: count, text: shortText.nullable() }),
  request('paste', { text: z.string().max(MAX_UPLOAD_BYTES) }),
  request('send', {
    by: z.enum(SEND_METHODS),
    files: z.array(file).min(1).max(MAX_UPLOAD_FILES),
  }),
  request('receive', { by: z.enum(RECEIVE_METHODS) }),
  request('capture', { on, raw: on.optional(), rewind: on.optional() }),
  request('pause-transfer', { on }),
  request('load-tape', { file: file.nullable() }),
  request('reader', { lever: z.enum(READER_LEVER) }),
  request('pull-tape', { position: count }),
  request('punch', { button: z.enum(Object.keys(PUNCH_BUTTONS) as PunchButton[]) }),
  request('punch-to', {}),
  request('torn-tape', { action: z.enum(['read', 'trim']) }),
  request('go-on', {}),
  request('finish-kermit', {}),
  request('decline-zmodem', {}),
  request('dismiss-transfer', {}),
  request('cancel-transfer', {}),
  request('play', { file, size: count.optional(), id: count.optional(), atOnce: on }),
  request('piece', { id: count.optional(), offset: count, bytes: file.shape.bytes.nullable() }),
  request('record', { on, unechoed: on.optional() }),
  request('replay', {
    paused: on.optional(),
    speed: z.number().min(0.1).max(1000).optional(),
    positionMs: z.number().min(0).optional(),
  }),
  request('close-replay', {}),
  request('analyse', { on }),
  request('hint', { action: z.enum(['take', 'dismiss']), id: shortText }),
  request('find-baud', { sendReturn: on }),
  request('end-find-baud', { take: on }),
  request('export', { copy: z.union([count, z.literal('printout')]).nullable(), format: z.enum(PICTURE_FORMATS) }),
  request('discard-copy', { copy: count }),
  request('tear-off-printout', {}),
  request('prefer', { preferences: preferencesSchema }),
  request('profile', { action: z.enum(PROFILE_ACTIONS), name: shortText }),
  request('rename-profile', { name: shortText, to: shortText }),
]);

export function parseRequest(bytes: Uint8Array): Request {
  if (bytes.length > MAX_MESSAGE_BYTES) throw new Error(`A request may be up to ${MAX_MESSAGE_BYTES} bytes long.`);
  let message: unknown;
  try {
    message = decodeMessage(bytes);
  } catch {
    throw new Error('The page sent a message that cannot be read. Reload it.');
  }
  const parsed = requestSchema.safeParse(message);
  if (parsed.success) return parsed.data;
  throw new Error(`That request was refused (${describeIssue(parsed.error)}).`);
}

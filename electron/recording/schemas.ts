// What a valid operation on a terminal looks like, whether it comes from a page or from a recording.
import { z } from 'zod';
import { FACE_WIDTH } from '../picture/storage.ts';
import { MAX_MAPPED_CHARACTERS } from '../protocol/key-map.ts';

const name = z.string().max(64);
/** A VT100's list of tab stops is the longest. */
export const switchValue = z.string().max(1024);
const character = z.string().regex(/^.$/su);
const address = z.number().transform((value) => Math.min(FACE_WIDTH - 1, Math.max(0, Math.round(value))));
const stroke = z.union([
  z.object({ key: name, shift: z.boolean(), ctrl: z.boolean() }),
  z.object({ character, ctrl: z.boolean(), apl: z.boolean().optional() }),
]);

export const operationSchemas = [
  z.object({ type: z.literal('press'), stroke }),
  z.object({ type: z.literal('mapped-key'), text: z.string().max(MAX_MAPPED_CHARACTERS) }),
  z.object({ type: z.literal('lift'), key: name }),
  z.object({ type: z.literal('set'), name, value: switchValue }),
  z.object({ type: z.literal('flip'), name, pole: z.int().min(0).max(31) }),
  z.object({ type: z.literal('read-switches') }),
  z.object({ type: z.literal('power'), on: z.boolean() }),
  z.object({ type: z.literal('crosshair'), x: address, y: address }),
  z.object({ type: z.literal('show-plot'), on: z.boolean() }),
  z.object({ type: z.literal('tape-rows'), rows: z.array(z.int().min(0).max(255)).max(65_536) }),
  z.object({ type: z.literal('tear-off') }),
  z.object({
    type: z.literal('clock'),
    secondsSinceMidnight: z
      .number()
      .min(0)
      .lt(24 * 60 * 60),
  }),
] as const;

// Settings as a file: JSON that names its format and carries a version.
import { z } from 'zod';
import { PHOSPHORS } from '../picture/raster.ts';
import { MAX_BAUD } from '../protocol/framing.ts';
import { DEFAULT_PREFERENCES } from '../protocol/preferences.ts';
import { describeIssue } from '../system/errors.ts';
import { findModel } from '../terminals/catalogue.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import type { Settings } from './settings.ts';

const FORMAT = 'afterglow-profile';
const VERSION = 1;
export const MAX_PROFILE_BYTES = 64 * 1024;

const knob = z.number().min(0).max(1);
const baudRate = z.number().min(1).max(MAX_BAUD);

export const preferencesSchema = z
  .object({
    phosphor: z.enum([...PHOSPHORS, 'own']),
    persistence: knob,
    brightness: knob,
    contrast: knob,
    volume: knob,
    plain: z.boolean(),
    keyboard: z.boolean(),
  })
  .partial();

export const sshSchema = z
  .object({ identity: z.string(), knownHosts: z.string(), oldAlgorithms: z.boolean(), startup: z.string() })
  .partial();

const profileSchema = z.object({
  model: z.string(),
  /** Only those that differ from the defaults. People who edit the file write numbers without quotes. */
  switches: z.record(z.string(), z.union([z.string(), z.number().transform(String)])).default({}),
  link: z.string().optional(),
  aux: z.string().optional(),
  baud: baudRate.optional(),
  fast: z.boolean().default(false),
  ssh: sshSchema.default({}),
  preferences: preferencesSchema.default({}).transform((given) => ({ ...DEFAULT_PREFERENCES, ...given })),
});

export function completeProfile(partial: z.input<typeof profileSchema>): Settings {
  return profileSchema.parse(partial);
}

/** Throws rather than give what could not be read again, with words to follow the file's name. */
export function formatProfile(profile: Settings): string {
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, ...profile }, null, 2)}\n`;
  if (Buffer.byteLength(text) > MAX_PROFILE_BYTES) {
    throw new Error(`would be over ${MAX_PROFILE_BYTES} bytes long. Shorten the link or the start-up command.`);
  }
  parseProfile(text);
  return text;
}

/** Throws an Error whose message says what is wrong, to follow the file's name. */
export function parseProfile(text: string): Settings {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Error('is damaged: it is not valid JSON.');
  }
  const header = z.object({ format: z.literal(FORMAT), version: z.int().positive() }).safeParse(json);
  if (!header.success) throw new Error('is not an Afterglow profile.');
  if (header.data.version > VERSION) {
    throw new Error(`is from a newer Afterglow (format version ${header.data.version}; this one reads ${VERSION}).`);
  }
  const profile = profileSchema.safeParse(json);
  if (!profile.success) throw new Error(`is damaged (${describeIssue(profile.error)}).`);
  try {
    new Switchboard(findModel(profile.data.model).descriptor.banks, profile.data.switches);
  } catch (error) {
    throw new Error(`cannot be used. ${(error as Error).message}`, { cause: error });
  }
  return profile.data;
}

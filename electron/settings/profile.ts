// Settings as a file: JSON that names its format and carries a version. People edit it, so it is read leniently.
import { z } from 'zod';
import { PHOSPHORS } from '../picture/raster.ts';
import { MAX_BAUD } from '../protocol/framing.ts';
import { MAX_MAPPED_KEYS } from '../protocol/key-map.ts';
import { DEFAULT_PREFERENCES, VIEWS } from '../protocol/preferences.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { messageOf, plainText } from '../system/errors.ts';
import { DEFAULT_CABLE, spellCable } from '../terminals/cable.ts';
import { MODELS } from '../terminals/catalogue.ts';
import type { Model } from '../terminals/core.ts';
import { refuseFormerSwitches, resolveInVersion } from '../terminals/former-names.ts';
import { banksOf, parseValues } from '../terminals/named-values.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import { isObject, parseEdited, type JsonObject } from './edited-json.ts';
import { isMappable, objectionTo } from './key-map.ts';
import { switchesOf, type Settings } from './settings.ts';
import { quoted, sortOutKeys, type Layout } from './stray-keys.ts';

const FORMAT = 'afterglow-profile';
const VERSION = 2;
export const MAX_PROFILE_BYTES = 64 * 1024;

export interface ProfileFile {
  readonly settings: Settings;
  /** In the record of how a window was left, the profile that was open. */
  readonly openProfile: string | undefined;
  /** What was passed over, in sentences. */
  readonly remarks: readonly string[];
}

// Each schema's message completes "... must be".
const text = z.string('a text in double quotes');
const flag = z.union([z.boolean(), z.stringbool()], 'true or false');
const SECTION = 'a list in { and }';
const numberFrom = (min: number, max: number) => {
  const words = `a number from ${min} to ${max}`;
  const digits = z.string().regex(z.regexes.number, words).transform(Number);
  return z.union([z.number(), digits], words).pipe(z.number().min(min, words).max(max, words));
};
const knob = numberFrom(0, 1);
const phosphors = [...PHOSPHORS, 'own'] as const;
const switchValue = z.union(
  [z.string(), z.number().transform(String), z.boolean().transform((on) => (on ? 'on' : 'off'))],
  'a text, a number, true or false',
);

const switchValues = z.record(z.string(), switchValue, SECTION);

export const preferencesSchema = z
  .object(
    {
      view: z.enum(VIEWS, `one of ${VIEWS.join(', ')}`),
      phosphor: z.enum(phosphors, `one of ${phosphors.join(', ')}`),
      persistence: knob,
      brightness: knob,
      contrast: knob,
      volume: knob,
      plain: flag,
      keyboard: flag,
    },
    SECTION,
  )
  .partial();

export const sshSchema = z
  .object({ identity: text, knownHosts: text, oldAlgorithms: flag, startup: text }, SECTION)
  .partial();

const profileSchema = z.object({
  model: z.string('the name of a terminal, such as "h19"'),
  /** Only those that differ from the defaults, with the cable's settings among them. */
  switches: switchValues.default({}),
  /** Those of the other models that have been used, by model. */
  otherModels: z.record(z.string(), switchValues, SECTION).optional(),
  link: text.optional(),
  aux: text.optional(),
  script: text.optional(),
  baud: numberFrom(1, MAX_BAUD).optional(),
  fast: flag.default(false),
  ssh: sshSchema.default({}),
  keys: z.record(z.string(), text, SECTION).optional(),
  preferences: preferencesSchema.default({}).transform((given) => ({ ...DEFAULT_PREFERENCES, ...given })),
});

function settingsFrom(fields: z.output<typeof profileSchema>, version = VERSION): Settings {
  const { model: given, switches, otherModels = {}, ...rest } = fields;
  const { model, switches: implied } = resolveInVersion(given, version);
  const entry = (each: Model, values: SwitchValues): [string, SwitchValues] => [
    each.descriptor.name,
    new Switchboard(each.descriptor.banks, values).moved(),
  ];
  const own = parseValues(model, { ...implied, ...switches });
  const others = Object.entries(otherModels).map(([name, values]) =>
    entry(resolveInVersion(name, version).model, values),
  );
  return {
    model: model.descriptor.name,
    switches: Object.fromEntries([...others, entry(model, own.switches)]),
    cable: { ...DEFAULT_CABLE, ...own.cable },
    ...rest,
  };
}

export const completeProfile = (partial: z.input<typeof profileSchema>): Settings =>
  settingsFrom(profileSchema.parse(partial));

/** Throws rather than give what could not be read again, with words to follow the file's name. */
export function formatProfile(profile: Settings, openProfile?: string): string {
  const { model, switches: byModel, cable, ...rest } = profile;
  const switches = { ...switchesOf(profile), ...spellCable(cable, DEFAULT_CABLE) };
  const others = Object.entries(byModel).filter(([name]) => name !== model);
  const otherModels = others.length > 0 ? Object.fromEntries(others) : undefined;
  const fields = { format: FORMAT, version: VERSION, model, switches, otherModels, ...rest, openProfile };
  const json = `${JSON.stringify(fields, null, 2)}\n`;
  if (Buffer.byteLength(json) > MAX_PROFILE_BYTES) {
    throw new Error(
      `would be over ${MAX_PROFILE_BYTES} bytes long. Shorten the link, the start-up command or the key map.`,
    );
  }
  parseProfile(json);
  return json;
}

function layoutFor(models: readonly Model[]): Layout {
  const switches = models.flatMap(banksOf).flatMap(({ settings }) => settings);
  return {
    '': ['format', 'version', ...Object.keys(profileSchema.shape), 'openProfile'],
    switches: [...new Set(switches.map(({ name }) => name))],
    ssh: Object.keys(sshSchema.shape),
    preferences: Object.keys(preferencesSchema.shape),
  };
}

function checkHeader(json: unknown): asserts json is JsonObject {
  const header = z.object({ format: z.literal(FORMAT), version: z.coerce.number().int().positive() }).safeParse(json);
  if (!header.success || !isObject(json)) {
    throw new Error(`is not an Afterglow profile, which has "format": "${FORMAT}" and "version": ${VERSION}.`);
  }
  if (header.data.version > VERSION) {
    throw new Error(`is from a newer Afterglow (format version ${header.data.version}; this one reads ${VERSION}).`);
  }
}

/** What `find` throws is a reason why the profile cannot be used. */
function usable<T>(find: () => T): T {
  try {
    return find();
  } catch (error) {
    throw new Error(`cannot be used. ${plainText(messageOf(error))}`, { cause: error });
  }
}

/** Gives remarks on the names that are no key's. Another model's key is not one of those, since a map outlasts its model. */
function checkKeys({ keys = {} }: Settings): string[] {
  if (Object.keys(keys).length > MAX_MAPPED_KEYS) throw new Error(`It maps more than ${MAX_MAPPED_KEYS} keys.`);
  for (const [key, sent] of Object.entries(keys)) {
    const objection = objectionTo(sent);
    if (objection !== undefined) throw new Error(`The text of ${quoted(key)} cannot be sent. ${objection}`);
  }
  return Object.keys(keys)
    .filter((key) => !MODELS.some(({ descriptor }) => isMappable(descriptor.keyboard, key)))
    .map((key) => `${quoted(key)} inside "keys" is ignored: no terminal has such a key.`);
}

/** Throws an Error whose message says what is wrong, to follow the file's name. */
export function parseProfile(source: string): ProfileFile {
  const json = parseEdited(source);
  checkHeader(json);
  const { model, openProfile } = json;
  const version = Number(json['version']);
  const models = typeof model === 'string' ? [usable(() => resolveInVersion(model, version).model)] : MODELS;
  // They would otherwise be passed over as misspelt.
  const { data: switches = {} } = switchValues.safeParse(json['switches']);
  if (models.length === 1) usable(() => models.forEach((each) => refuseFormerSwitches(each, switches)));
  const { known, remarks } = sortOutKeys(json, layoutFor(models), 'switches');
  const parsed = profileSchema.safeParse(known);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new Error(
      [`is damaged: ${quoted(issue?.path.join('.') ?? '')} must be ${issue?.message}.`, ...remarks].join(' '),
    );
  }
  const settings = usable(() => settingsFrom(parsed.data, version));
  return {
    settings,
    openProfile: typeof openProfile === 'string' ? openProfile : undefined,
    remarks: [...remarks, ...usable(() => checkKeys(settings))],
  };
}

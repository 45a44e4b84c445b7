// Opens the stream of `render` or `explain`, and chooses the terminal that it is fed to.
import type { SwitchValues } from '../protocol/switches.ts';
import type { Entry } from '../recording/entry.ts';
import { overrule } from '../recording/overrule.ts';
import { readEntries } from '../recording/read.ts';
import { terminalFor, type LaunchOptions } from '../settings/launch.ts';
import { findModel } from '../terminals/catalogue.ts';
import type { Model } from '../terminals/core.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { warn } from './report.ts';

/** No more of the stream than this is held while its terminal is chosen. */
const MAX_OPENING = { bytes: 64 * 1024, entries: 8192 };
/** This much is tried on the models, from a little before the first sign of a command. */
const SAMPLE_BYTES = 8192;
const LEAD_BYTES = 256;

type Chosen = Awaited<ReturnType<typeof terminalFor>>;

/** The options may be tried on several terminals, and what is passed over in them is said once. */
const said = new Set<string>();
const choose = (options: LaunchOptions): Promise<Chosen> =>
  terminalFor(options, (text) => {
    if (!said.has(text)) warn(text);
    said.add(text);
  });

export interface OpenStream {
  readonly model: Model;
  readonly switches: SwitchValues;
  readonly entries: AsyncIterable<Entry>;
}

/** `opening` is the first entries, and `entries` is all of them. A fault after the first entry waits for its turn. */
async function peekEntries(source: AsyncIterable<Entry>): Promise<{ opening: Entry[]; entries: AsyncIterable<Entry> }> {
  const rest = source[Symbol.asyncIterator]();
  const opening: Entry[] = [];
  let upcoming = rest.next();
  let next = await upcoming;
  for (let bytes = 0; !next.done;) {
    const entry = next.value;
    opening.push(entry);
    bytes += 'bytes' in entry ? entry.bytes.length : 0;
    upcoming = rest.next();
    const settled = upcoming.catch(() => ({ done: true, value: undefined }) as const);
    if (entry.kind === 'terminal' || bytes >= MAX_OPENING.bytes || opening.length >= MAX_OPENING.entries) break;
    next = await settled;
  }
  async function* entries(): AsyncGenerator<Entry> {
    try {
      yield* opening;
      for (let each = await upcoming; !each.done; each = await rest.next()) yield each.value;
    } finally {
      await rest.return?.();
    }
  }
  return { opening, entries: entries() };
}

/** The switches are checked against the recording's own terminal or, in a file, any that it changes to. */
async function forRecording(file: string, first: Model, options: LaunchOptions): Promise<Chosen> {
  const on = ({ descriptor }: Model): Promise<Chosen> => choose({ ...options, model: descriptor.name });
  try {
    return await on(first);
  } catch (error) {
    if (!(error instanceof UsageError) || file === '-') throw error;
    for await (const entry of readEntries(file, () => undefined)) {
      const later = entry.kind === 'terminal' && (await on(entry.model).catch(() => undefined));
      if (later) return { ...later, named: { switches: later.named.switches } };
    }
    throw error;
  }
}

/** A plot goes to the storage tube. Any other stream stays on the default model, since the guess may be wrong. */
async function forPlainStream(opening: readonly Entry[], options: LaunchOptions): Promise<Chosen> {
  const bytes = Buffer.concat(opening.flatMap((entry) => (entry.kind === 'received' ? [entry.bytes] : [])));
  if (bytes.length === 0) return choose(options);
  const [{ candidatesOf, identify }, { isTelling }] = await Promise.all([
    import('../analysis/identify.ts'),
    import('../analysis/trial.ts'),
  ]);
  const start = Math.max(0, bytes.subarray(0, MAX_OPENING.bytes).findIndex(isTelling) - LEAD_BYTES);
  const candidates = candidatesOf(identify(bytes.subarray(start, start + SAMPLE_BYTES)));
  const [best] = candidates;
  if (!best) return choose(options);

  const { title, tube } = findModel(best.model).descriptor;
  const settings = Object.entries(best.set).map(([name, value]) => `${name}=${value}`);
  if (tube.kind === 'storage') {
    warn(`This stream is a plot, so it goes to the ${title} (--model ${best.model}).`);
    return choose({ ...options, model: best.model });
  }
  const chosen = await choose(options);
  const { descriptor } = chosen.model;
  const suits = ({ model, set }: typeof best): boolean =>
    model === descriptor.name &&
    Object.entries(set).every(([name, value]) => name in chosen.named.switches || chosen.switches[name] === value);
  if (!candidates.some(suits)) {
    const words = [`--model ${best.model}`, ...settings].join(' --set ');
    warn(`This stream seems to be for the ${title}: try ${words}. It goes to the default ${descriptor.title}.`);
  }
  return chosen;
}

/** `-` is standard input. */
export async function openStream(file: string, options: LaunchOptions): Promise<OpenStream> {
  const opened = ({ model, switches, named }: Chosen, entries: AsyncIterable<Entry>): OpenStream => ({
    model,
    switches,
    entries: overrule(entries, named),
  });
  if (options.model !== undefined) return opened(await choose(options), readEntries(file, warn));
  const { opening, entries } = await peekEntries(readEntries(file, warn));
  const [first] = opening;
  if (first?.kind === 'terminal') return opened(await forRecording(file, first.model, options), entries);
  const chosen = options.profile === undefined ? forPlainStream(opening, options) : choose(options);
  return opened(await chosen, entries);
}

// What a window starts with: its command line, or else the way that it was left.
import { DEFAULT_LINK, runsCommand, traitsOf } from '../links/traits.ts';
import { resolveLaunch, type BetweenVisitors, type LaunchOptions } from '../settings/launch.ts';
import type { Settings } from '../settings/settings.ts';
import type { ProfileStore } from '../settings/store.ts';
import { WindowSlot } from '../settings/window-slot.ts';
import { messageOf } from '../system/errors.ts';
import { resumeInKiosk } from './kiosk.ts';
import { readLinkScript } from './script/script.ts';

export interface Beginning {
  readonly settings: Settings;
  /** How the window was last left, if the command line has gone over that. */
  readonly left: Settings | undefined;
  /** The remembered auxiliary link, if it would run a command. It is left out of the `settings`. */
  readonly auxCommand: string | undefined;
  readonly slot: WindowSlot;
  readonly resumes: boolean;
  readonly kiosk: boolean;
  readonly betweenVisitors: BetweenVisitors | undefined;
  readonly firstStart: boolean;
  /** What could not be read, or was passed over. */
  readonly problem: string | undefined;
}

export async function begin(options: LaunchOptions, link: string | undefined, store: ProfileStore): Promise<Beginning> {
  const kiosk = options.kiosk ?? false;
  const resumes =
    link === undefined &&
    Object.keys(options).every((name) => ['kiosk', 'betweenVisitors', 'record', 'recordUnechoed'].includes(name));
  const problems: string[] = [];
  const warn = (text: string): void => void problems.push(text);
  let settings = await resolveLaunch(options, link, warn);
  if (options.script !== undefined) await readLinkScript(settings, () => undefined);
  const slot = await WindowSlot.claim(store.configFolder);
  const last = await store.last(slot.number).catch((error: unknown) => void problems.unshift(messageOf(error)));
  let left;
  if (resumes) settings = last && kiosk ? resumeInKiosk(last, warn) : (last ?? settings);
  else if (last) {
    const { preferences } = options.profile === undefined ? last : settings;
    [settings, left] = [{ ...settings, preferences, switches: { ...last.switches, ...settings.switches } }, last];
  } else if (traitsOf(link ?? DEFAULT_LINK).farEnd === 'file') {
    // With nothing remembered, a command line overwrites nothing and is kept. But a file is no link to come back to.
    left = await resolveLaunch({}, undefined, warn);
  }
  const auxCommand = resumes && runsCommand(settings.aux) ? settings.aux : undefined;
  return {
    settings: auxCommand === undefined ? settings : { ...settings, aux: undefined },
    auxCommand,
    left,
    slot,
    resumes,
    kiosk,
    betweenVisitors: options.betweenVisitors,
    firstStart: resumes && !last && !kiosk,
    problem: problems.join(' ') || undefined,
  };
}

// Every way in which settings change, as a pure function of the settings and an event.
import type { Preferences } from '../protocol/preferences.ts';
import type { SshOptions } from '../protocol/status.ts';
import { afterReading, type Cable } from '../terminals/cable.ts';
import { findModel } from '../terminals/catalogue.ts';
import { Switchboard, type SwitchEvent } from '../terminals/switchboard.ts';
import { withModel, type ModelChange } from './change-model.ts';
import { withKey, withoutKey } from './key-map.ts';
import type { Settings } from './settings.ts';

/** Each names only what it changes, so it means the same whichever settings it is applied to. */
export type Change =
  | (SwitchEvent & { readonly model: string })
  | ({ readonly type: 'model' } & ModelChange)
  | ({ readonly type: 'set'; readonly cable?: Partial<Cable> } & Partial<
      Pick<Settings, 'baud' | 'fast' | 'link' | 'aux' | 'script'>
    >)
  /** An empty text restores the default. */
  | { readonly type: 'ssh'; readonly changes: SshOptions }
  | { readonly type: 'prefer'; readonly preferences: Partial<Preferences> }
  /** `key` is on the keyboard of `model`. */
  | { readonly type: 'map-key'; readonly model: string; readonly key: string; readonly text: string | null }
  | { readonly type: 'profile'; readonly settings: Settings; readonly readyMade: boolean };

export function changed(settings: Settings, change: Change): Settings {
  switch (change.type) {
    case 'switch-moved': {
      const { model, name, value } = change;
      const moved = new Switchboard(findModel(model).descriptor.banks, { ...settings.switches[model], [name]: value });
      return { ...settings, switches: { ...settings.switches, [model]: moved.moved() } };
    }
    case 'switch-read': {
      if (change.model !== settings.model) return settings;
      const { descriptor } = findModel(change.model);
      const baud = change.name === descriptor.roles.rate ? undefined : settings.baud;
      return { ...settings, baud, cable: afterReading(settings.cable, descriptor, change.name) };
    }
    case 'model':
      return withModel(settings, change);
    case 'set': {
      const { baud, fast, link, aux, script } = { ...settings, ...change };
      return {
        ...settings,
        baud,
        fast,
        link,
        aux,
        script,
        cable: change.cable ? { ...settings.cable, ...change.cable } : settings.cable,
      };
    }
    case 'ssh': {
      const options = Object.entries({ ...settings.ssh, ...change.changes });
      return { ...settings, ssh: Object.fromEntries(options.filter(([, value]) => value !== '')) };
    }
    case 'prefer':
      return { ...settings, preferences: { ...settings.preferences, ...change.preferences } };
    case 'map-key': {
      const [{ keys }, { key, text }] = [settings, change];
      const { keyboard } = findModel(change.model).descriptor;
      return {
        ...settings,
        keys: text === null ? withoutKey(keys, keyboard, key) : withKey(keys, keyboard, key, text),
      };
    }
    case 'profile': {
      // A ready-made profile knows the host, and nothing of the user's keys or tastes. One without a link keeps the link.
      const { settings: profile, readyMade } = change;
      const { ssh, keys, preferences } = readyMade ? settings : profile;
      const switches = { ...settings.switches, ...profile.switches };
      return { ...profile, switches, link: profile.link ?? settings.link, ssh, keys, preferences };
    }
  }
}

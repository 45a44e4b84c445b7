// All that the user has chosen, as one value that is never changed in place. A profile is this value on disk.
import type { Preferences } from '../protocol/preferences.ts';
import type { SshOptions } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { MappedKeys } from './key-map.ts';

export interface Settings {
  readonly model: string;
  /** The positions that differ from the defaults, the cable's settings among them. */
  readonly switches: SwitchValues;
  /** Absent in a profile that suits a kind of host wherever it is plugged in. */
  readonly link?: string;
  readonly aux?: string;
  /** Overrides the baud switch, until the terminal reads a move of that or the host commands a rate. */
  readonly baud?: number;
  readonly fast: boolean;
  readonly ssh: SshOptions;
  /** Absent while no key is mapped. */
  readonly keys?: MappedKeys;
  readonly preferences: Preferences;
}

/** What may lie over the user's choices for a while, lowest first. None of it is ever saved. */
const OVERLAYS = ['file', 'visitor', 'trial'] as const;
export type Overlay = (typeof OVERLAYS)[number];

/** The one owner of a session's settings. */
export class SettingsOwner {
  private overlays: Readonly<Partial<Record<Overlay, Partial<Settings>>>> = {};

  constructor(private choice: Settings) {}

  /** What is saved. */
  get chosen(): Settings {
    return this.choice;
  }

  /** What the session runs on. */
  get inForce(): Settings {
    return OVERLAYS.reduce<Settings>((settings, name) => ({ ...settings, ...this.overlays[name] }), this.choice);
  }

  /**
   * What the user chooses takes the place of what a played file had laid over it. But while the file has brought up a
   * model of its own, the switches are that model's, and go when it goes. During a visit nothing is chosen:
   * it all goes with the visitor.
   */
  choose(changes: Partial<Settings>): void {
    const { file = {}, visitor } = this.overlays;
    if (visitor) {
      this.layOver('visitor', { ...visitor, ...changes });
      return;
    }
    if ('model' in file && !('model' in changes) && ('switches' in changes || 'baud' in changes)) {
      this.layOver('file', { ...file, ...changes });
      return;
    }
    this.choice = { ...this.choice, ...changes };
    this.layOver('file', Object.fromEntries(Object.entries(file).filter(([name]) => !(name in changes))));
  }

  /** With undefined, lifts it. */
  layOver(name: Overlay, changes: Partial<Settings> | undefined): void {
    this.overlays = { ...this.overlays, [name]: changes };
  }
}

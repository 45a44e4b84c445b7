// All that the user has chosen, as one value that is never changed in place. A profile is this value on disk.
import type { Preferences } from '../protocol/preferences.ts';
import type { SshOptions } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Cable } from '../terminals/cable.ts';
import type { MappedKeys } from './key-map.ts';

export interface Settings {
  readonly model: string;
  /** For each model that has been used, the positions that differ from the defaults. */
  readonly switches: Readonly<Record<string, SwitchValues>>;
  readonly cable: Cable;
  /** Absent in a profile that suits a kind of host wherever it is plugged in. */
  readonly link?: string;
  readonly aux?: string;
  /** The file of steps that the window runs each time the link opens. */
  readonly script?: string;
  /** Overrides the rate switch, until the terminal reads a move of that. */
  readonly baud?: number;
  readonly fast: boolean;
  readonly ssh: SshOptions;
  /** Absent while no key is mapped. */
  readonly keys?: MappedKeys;
  readonly preferences: Preferences;
}

export const switchesOf = ({ model, switches }: Settings): SwitchValues => switches[model] ?? {};

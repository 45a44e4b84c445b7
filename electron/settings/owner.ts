// The one owner of a session's settings. A change is the user's choice or it is not, and only a choice can be saved.
import { traitsOf } from '../links/traits.ts';
import { changed, type Change } from './changes.ts';
import type { Settings } from './settings.ts';

export class SettingsOwner {
  private layers: { readonly inForce: Settings; readonly chosen: Settings; readonly left: Settings | undefined };
  /** While it is set, nothing is the user's choice. */
  visited = false;
  /** How many choices there have been. One that leaves this run as it is may still change what is remembered. */
  choices = 0;

  /** `left` is how the window was last left, when this run has been started with something else. */
  constructor(chosen: Settings, left?: Settings) {
    this.layers = { inForce: chosen, chosen, left };
  }

  /** What the session runs on. */
  get inForce(): Settings {
    return this.layers.inForce;
  }

  /** What a profile saves. */
  get chosen(): Settings {
    return this.layers.chosen;
  }

  /** What the next bare start comes back to. It has the user's choices, and none of this run's command line. */
  get remembered(): Settings {
    return this.layers.left ?? this.chosen;
  }

  choose(change: Change): void {
    const { chosen, left } = this.layers;
    this.layOver(change);
    if (this.visited) return;
    this.choices++;
    this.layers = { ...this.layers, chosen: changed(chosen, change), left: left && this.remember(left, change) };
  }

  /** For what a host, a played file or a kiosk's visitor has done. */
  layOver(change: Change): void {
    this.layers = { ...this.layers, inForce: changed(this.inForce, change) };
  }

  /** Takes away all that has been laid over the user's choices. */
  lift(): void {
    this.layers = { ...this.layers, inForce: this.chosen };
  }

  /** Overrides of the rate and the frame suit one link, as a script does, and stay with it. A profile brings this run's link. */
  private remember(left: Settings, change: Change): Settings {
    const [next, { link }] = [changed(left, change), this.inForce];
    if (change.type === 'profile') return link && traitsOf(link).farEnd !== 'file' ? { ...next, link } : next;
    if (next.link === left.link && (link === left.link || change.type === 'model')) return next;
    const { baud, cable, script } = next.link === left.link ? left : this.chosen;
    return { ...next, baud, script, cable: { ...next.cable, frame: cable.frame, stopBits: cable.stopBits } };
  }
}

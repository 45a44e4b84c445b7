// One page's end of the backend. It is sent what has changed since its last frame, and only once it has acknowledged
// that one, so a slow page slows its own frames and nothing else.
import type { Analyser, AnalyserFeed } from '../analysis/analyser.ts';
import { PRINTER_ROLL, type Paper } from '../picture/paper.ts';
import { encodeMessage } from '../protocol/codec.ts';
import { MAX_HISTORY_ROWS, type BackendMessage, type Frame } from '../protocol/messages.ts';
import type { Sound } from '../protocol/sound.ts';
import type { Status } from '../protocol/status.ts';
import type { EmulatorView } from '../session/views.ts';
import { paperFeed } from '../terminals/surfaces/paper.ts';
import type { Feed, Surface } from '../terminals/surfaces/surface.ts';

/** Notices that may go unacknowledged. Past this a page that has stalled is sent no more of them. */
const MAX_NOTICES = 32;

export interface Scene {
  readonly emulator: EmulatorView;
  readonly printout: Paper;
  readonly analyser: Analyser;
  status(): Status;
}

export class Viewer {
  watchingPorts = false;
  /** Set while the page shows the analyser. */
  analyserFeed: AnalyserFeed | undefined;
  /** The keys that stay down until they are lifted, such as BREAK. */
  readonly keysDown = new Set<string>();
  private inFlight = false;
  private notices = 0;
  private readonly sounds = new Set<Sound>();
  /** Each field of the status as last sent, in JSON. */
  private readonly seenStatus = new Map<string, string>();
  private seenPicture: { readonly emulator: EmulatorView; readonly shown: Surface; readonly feed: Feed } | undefined;
  private seenRows: number | undefined;
  readonly printout: ReturnType<typeof paperFeed>;

  constructor(
    private readonly scene: Scene,
    private readonly post: (bytes: Uint8Array) => void,
  ) {
    this.printout = paperFeed(scene.printout, PRINTER_ROLL);
  }

  get feed(): Feed {
    const { emulator } = this.scene;
    const { shown } = emulator;
    if (this.seenPicture?.emulator !== emulator || this.seenPicture.shown !== shown) {
      if (this.seenPicture?.emulator !== emulator) this.seenRows = undefined;
      this.seenPicture = { emulator, shown, feed: shown.feed() };
      // Sending the model is what tells the page to start its picture afresh.
      this.seenStatus.delete('model');
    }
    return this.seenPicture.feed;
  }

  analyse(on: boolean): void {
    this.analyserFeed = on ? this.scene.analyser.feed() : undefined;
  }

  send(message: BackendMessage): void {
    this.post(encodeMessage(message));
  }

  notice(text: string, failure: boolean): void {
    if (this.inFlight && ++this.notices > MAX_NOTICES) return;
    this.send({ type: 'notice', text, failure });
  }

  hear(sound: Sound): void {
    this.sounds.add(sound);
  }

  acknowledge(): void {
    this.inFlight = false;
    this.notices = 0;
  }

  flush(): void {
    if (this.inFlight) return;
    const [picture, printout] = [this.feed.next(), this.printout.next()];
    const additions = {
      ...(picture && { picture }),
      ...this.newRows(),
      ...(printout && { printout }),
      ...this.analyserFeed?.(),
    };
    const status = this.newStatus();
    if (Object.keys(additions).length + Object.keys(status).length + this.sounds.size === 0) return;
    this.inFlight = true;
    this.send({ type: 'frame', status, sounds: [...this.sounds], ...additions });
    this.sounds.clear();
  }

  private newStatus(): Partial<Status> {
    const changed = Object.entries(this.scene.status()).filter(([field, value]) => {
      const json = JSON.stringify(value);
      return json !== this.seenStatus.get(field) && this.seenStatus.set(field, json);
    });
    return Object.fromEntries(changed);
  }

  private newRows(): Pick<Frame, 'history'> {
    const [seen, { scrollback }] = [this.seenRows, this.scene.emulator];
    const count = (this.seenRows = scrollback.count);
    if (count === seen) return {};
    const items = scrollback.since(seen ?? 0);
    const restart = seen === undefined || count - seen > items.length;
    return { history: { restart, truncated: count > MAX_HISTORY_ROWS, items } };
  }
}

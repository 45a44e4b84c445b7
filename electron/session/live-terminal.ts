// The terminal of a session. It follows the settings, is replaced when they name another model, and reports its switches.
import type { Chord } from '../protocol/keyboard.ts';
import type { Operation } from '../protocol/messages.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Change } from '../settings/changes.ts';
import { KeyMap } from '../settings/key-map.ts';
import { switchesOf, type Settings } from '../settings/settings.ts';
import type { Clock } from '../system/clock.ts';
import { spellCable } from '../terminals/cable.ts';
import { findModel } from '../terminals/catalogue.ts';
import { allOf, type ParserObserver, type Wiring } from '../terminals/core.ts';
import { Printed } from '../terminals/printed.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import { Terminal } from '../terminals/terminal.ts';
import { blankEscapeCodes, isEscapeCode, KEY_WITHHELD } from './escape-codes.ts';
import { LiveEmulator } from './live-emulator.ts';

export interface TerminalCallbacks extends Omit<Wiring, 'fast' | 'attended' | 'baud' | 'face' | 'switched'> {
  /** A switch has been moved or read at the terminal itself. */
  switched(change: Change): void;
  operated(operation: Operation, acted: boolean): void;
  /** The clock has turned, with no input. */
  woken(): void;
}

/**
 * Whether switches that follow the settings are left pending, are read at once, or are those of a fresh terminal.
 * That may be given bytes to show `again`, before anyone hears of it.
 */
export type Following = 'move' | 'read' | 'fresh' | { readonly again: Uint8Array };

export class LiveTerminal {
  emulator: LiveEmulator;
  readonly printed = new Printed(
    () => this.emulator.written,
    () => this.attachObservers(),
  );
  pressing = false;
  /** For now, it is as if `fast` were set. */
  hurried = false;
  /** As `Wiring.baud`. */
  baud: number | undefined;

  /** In a kiosk: only a mapped key may send a code that leaves the exhibit. */
  withholdsEscapes = false;
  private pressingMapped = false;
  /** For each model that has been left, where it last read the switches that were still pending. */
  private unreadByModel: Readonly<Record<string, SwitchValues>> = {};
  private observers: readonly ParserObserver[] = [];
  private following = false;
  private keyMap: { readonly from: readonly unknown[]; readonly map: KeyMap } | undefined;

  constructor(
    private settings: Settings,
    private readonly clock: Clock,
    private readonly callbacks: TerminalCallbacks,
  ) {
    this.baud = settings.baud;
    this.emulator = this.newEmulator();
  }

  get terminal(): Terminal {
    return this.emulator.terminal;
  }

  get unread(): Readonly<Record<string, SwitchValues>> {
    const pending = Object.entries(this.terminal.switches.states()).filter(
      ([, state]) => state.value !== state.latched,
    );
    const own = Object.fromEntries(pending.map(([name, { latched }]) => [name, latched]));
    return { ...this.unreadByModel, [this.settings.model]: own };
  }

  /** It is asked for with every key and every frame, so it is built again only after a change. */
  get keys(): KeyMap {
    const { keys, cable } = this.settings;
    const from = [this.terminal.model.descriptor.keyboard, keys, cable.arrows] as const;
    if (!this.keyMap?.from.every((part, index) => part === from[index]))
      this.keyMap = { from, map: new KeyMap(...from) };
    return this.keyMap.map;
  }

  /** The switches that a built-in host reads when it starts. */
  get language(): string {
    const { model, switches } = this.terminal;
    const { duplex = '', autoLf = '' } = model.descriptor.roles;
    return [...model.languages.flatMap(Object.keys), duplex, autoLf].map((name) => switches.read(name)).join();
  }

  /**
   * The press of a mapped chord becomes its text, so a recording of it needs no map. A bare character is never mapped,
   * since that is also how a paste arrives.
   */
  operate(given: Operation): void {
    const operation = given.type === 'press' && 'key' in given.stroke ? this.pressOf(given.stroke) : given;
    // What the terminal answers by itself as it catches up, or to input that the key lets in, is no doing of the key's.
    this.emulator.catchUp();
    this.pressing = given.type === 'press' && !this.terminal.core.devices.inputBuffer?.length;
    this.pressingMapped = operation !== given && operation.type === 'mapped-key';
    const acted = this.emulator.operate(operation);
    this.pressing = this.pressingMapped = false;
    this.callbacks.operated(operation, acted);
  }

  /** Calls `replaced` as soon as there is another terminal, before anything is done to it. */
  follow(settings: Settings, how: Following, replaced: () => void): void {
    const fresh = how !== 'move' && how !== 'read';
    const replacing = fresh || this.settings.model !== settings.model;
    if (replacing) this.unreadByModel = fresh ? { ...this.unread, [settings.model]: {} } : this.unread;
    this.settings = settings;
    if (replacing) {
      this.emulator.stop();
      this.emulator = this.newEmulator(this.emulator);
      if (typeof how === 'object') this.emulator.receiveAgain(how.again);
      this.printed.breakOff();
      replaced();
    }
    this.following = true;
    this.moveSwitches();
    if (how === 'read') this.operate({ type: 'read-switches' });
    this.following = false;
    if (settings.cable !== this.terminal.cable) this.plugCable();
  }

  observe(observer: ParserObserver, until: AbortSignal): void {
    this.observers = [...this.observers, observer];
    this.attachObservers();
    until.addEventListener('abort', () => {
      this.observers = this.observers.filter((other) => other !== observer);
      this.attachObservers();
    });
  }

  private pressOf(chord: Chord): Operation {
    const text = this.keys.textOf(chord);
    if (text === undefined) return { type: 'press', stroke: chord };
    return this.terminal.core.ownsKeys
      ? { type: 'press', stroke: this.keys.unmapped(chord) }
      : { type: 'mapped-key', text };
  }

  /** A key's sequence goes whole or not at all. Any reply may hold what a visitor has put on the screen. */
  private readonly transmit: Wiring['transmit'] = (codes, reply, ...rest) => {
    const { callbacks } = this;
    if (!this.withholdsEscapes) callbacks.transmit(codes, reply, ...rest);
    else if (reply !== undefined) callbacks.transmit(blankEscapeCodes(codes), reply, ...rest);
    else if (this.pressingMapped || !codes.some(isEscapeCode)) callbacks.transmit(codes, reply, ...rest);
    else callbacks.advise(KEY_WITHHELD);
  };

  private attachObservers({ core } = this.terminal): void {
    core.observer = allOf(this.printed.isHeard ? [...this.observers, this.printed] : this.observers);
  }

  private moveSwitches(): void {
    const { model, switches } = this.terminal;
    const now = switches.states();
    const wanted = new Switchboard(model.descriptor.banks, switchesOf(this.settings)).latched();
    for (const [name, value] of Object.entries(wanted)) {
      if (now[name]?.value !== value) this.operate({ type: 'set', name, value });
    }
  }

  private plugCable(): void {
    const moves = Object.entries(spellCable(this.settings.cable, this.terminal.cable));
    if (moves.length > 0) this.emulator.setCable(this.settings.cable);
    for (const [name, value] of moves) this.callbacks.operated({ type: 'set', name, value }, true);
  }

  private newEmulator(predecessor?: LiveEmulator): LiveEmulator {
    const { model: name, cable } = this.settings;
    const model = findModel(name);
    const fast = (): boolean => this.settings.fast || this.hurried;
    const baud = (): number | undefined => this.baud;
    const wire = (face: Wiring['face']): Wiring => ({
      ...this.callbacks,
      get fast() {
        return fast();
      },
      get baud() {
        return baud();
      },
      attended: true,
      transmit: this.transmit,
      face,
      switched: (event) => (this.following ? undefined : this.callbacks.switched({ ...event, model: name })),
    });
    const switches = { ...switchesOf(this.settings), ...this.unreadByModel[name] };
    const build = (face: Wiring['face']): Terminal => new Terminal(model, switches, wire(face), cable);
    const emulator = new LiveEmulator(model, this.clock, build, () => this.callbacks.woken(), predecessor);
    this.attachObservers(emulator.terminal);
    return emulator;
  }
}

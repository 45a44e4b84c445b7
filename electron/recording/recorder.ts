// Records a session: everything that reaches its terminal, at the time by that terminal's own clock, and what it sends.
import type { Operation } from '../protocol/messages.ts';
import type { Session } from '../session/session.ts';
import { messageOf } from '../system/errors.ts';
import { spellCable } from '../terminals/cable.ts';
import { EchoFilter } from './echo-filter.ts';
import type { Happening } from './entry.ts';
import { RecordingFile } from './recording-file.ts';

/** What a function key of some terminal might send. */
const SEQUENCE = /^\x1b(\[[\d;]*.|[O?]?.)$/s; // eslint-disable-line no-control-regex

export interface RecordOptions {
  /** Keep what is typed and not echoed, passwords and all. */
  readonly unechoed: boolean;
  /** The user has agreed to replace a file that is there. */
  readonly replace: boolean;
}

export class Recorder {
  private file: RecordingFile | undefined;
  private readonly filter: EchoFilter | undefined;
  private readonly listening = new AbortController();
  /** The keys whose press was recorded. The lifting of any other would give away what was typed. */
  private readonly keysDown = new Set<string>();
  /** What the key that is being pressed has sent, until it is known whether that key also acted on the terminal. */
  private readonly keyCodes: Uint8Array[] = [];
  /** What to add to the terminal's clock, which starts again with each model. */
  private offsetMs = 0;
  private lastMs = 0;
  private receivedBytes = 0;

  /** Throws if the file cannot be started. A later failure ends the recording with a notice, and not the session. */
  constructor(
    private readonly session: Session,
    path: string,
    { unechoed, replace }: RecordOptions,
    private readonly failed: (text: string) => void,
  ) {
    this.file = new RecordingFile(path, replace);
    this.filter = unechoed ? undefined : new EchoFilter();
    const { signal } = this.listening;
    session.on(
      'received',
      (bytes) => {
        this.sendKeys(false);
        this.writeKeys(
          this.filter?.received(bytes, this.nowMs, session.line.ownUnwritten + session.line.backlog > bytes.length),
        );
        this.receivedBytes += bytes.length;
        this.write({ kind: 'received', bytes });
      },
      signal,
    );
    session.on(
      'queued',
      (codes, reply) => {
        const bytes = Uint8Array.from(codes);
        if (reply === undefined) this.keyCodes.push(bytes);
        else this.write({ kind: 'sent', bytes, reply });
      },
      signal,
    );
    session.on('aux', (bytes) => this.write({ kind: 'aux', bytes }), signal);
    session.on('operated', (operation, acted) => this.writeOperation(operation, acted), signal);
    session.on('pace', (fast) => this.write({ kind: 'pace', fast, baud: session.settings.baud }), signal);
    session.on('model', (again) => this.writeTerminal(again), signal);
    this.writeTerminal();
  }

  /** Null once it has stopped. */
  get path(): string | null {
    return this.file?.path ?? null;
  }

  stop(): void {
    if (!this.file) return;
    this.session.emulator.catchUp();
    this.sendKeys(false);
    this.writeKeys(this.filter?.giveUp());
    this.write({ kind: 'end' });
    this.close();
  }

  private get nowMs(): number {
    return this.offsetMs + this.session.emulator.clockMs;
  }

  /** Of what is shown `again`, the bytes from before the recording began leave nothing in it but the screen. */
  private writeTerminal(again: Uint8Array = new Uint8Array()): void {
    const {
      emulator,
      settings: { fast, baud },
    } = this.session;
    const { model, switches, cable, powered, core } = emulator.terminal;
    emulator.catchUp();
    this.offsetMs = this.lastMs - emulator.clockMs;
    this.write({ kind: 'terminal', model, switches: { ...switches.latched(), ...spellCable(cable) } });
    this.write({ kind: 'pace', fast, baud });
    const unrecorded = Math.max(0, again.length - this.receivedBytes);
    if (emulator.used)
      this.write({
        kind: 'restore',
        bytes: Uint8Array.from(emulator.recreate(again.subarray(unrecorded), unrecorded > 0)),
      });
    for (const [name, { value, latched }] of Object.entries(switches.states())) {
      if (value !== latched) this.write({ kind: 'operation', operation: { type: 'set', name, value } });
    }
    if (core.devices.plotter?.showing) this.write({ kind: 'operation', operation: { type: 'show-plot', on: true } });
    if (!powered) this.write({ kind: 'operation', operation: { type: 'power', on: false } });
  }

  private writeOperation(operation: Operation, acted: boolean): void {
    if (operation.type === 'tape-rows' && !this.session.terminal.core.devices.tape?.local)
      this.write({ kind: 'sent', bytes: Uint8Array.from(operation.rows), reply: 'Tape' });
    // A mapped text may hold a password between its control codes, so each code stands by itself.
    if (operation.type === 'mapped-key' && this.filter && !SEQUENCE.test(operation.text))
      this.keyCodes.push(
        ...this.keyCodes.splice(0).flatMap((codes) => Array.from(codes, (code) => Uint8Array.of(code))),
      );
    this.sendKeys(acted && ['press', 'mapped-key'].includes(operation.type));
    if (!acted || (operation.type === 'lift' && !this.keysDown.delete(operation.key))) return;
    if (operation.type === 'press' && 'key' in operation.stroke) this.keysDown.add(operation.stroke.key);
    this.write({ kind: 'operation', operation });
  }

  /** What the terminal shows by itself, as in half duplex, is no secret. */
  private sendKeys(shown: boolean): void {
    const { filter } = this;
    for (const codes of this.keyCodes.splice(0))
      this.writeKeys(filter && !shown ? filter.typed(codes, this.nowMs, this.session.line.backlog) : [codes]);
  }

  private writeKeys(keys: readonly Uint8Array[] = []): void {
    for (const bytes of keys) this.write({ kind: 'sent', bytes });
  }

  private write(happening: Happening): void {
    this.lastMs = this.nowMs;
    try {
      this.file?.write(this.lastMs, happening);
    } catch (error) {
      this.close();
      this.failed(`${messageOf(error)} The recording has stopped, and plays up to that point.`);
    }
  }

  private close(): void {
    this.listening.abort();
    this.file?.close();
    this.file = undefined;
    this.session.changed();
  }
}

// Runs the window's script each time its link opens, and leaves the session to the user.
import { resolve } from 'node:path';
import { isSameLink } from '../../links/address.ts';
import type { Request } from '../../protocol/messages.ts';
import type { ScriptStep } from '../../protocol/status.ts';
import type { Ask } from '../../session/connection.ts';
import { DEFAULT_TIMEOUT_SECONDS } from '../../settings/launch.ts';
import { messageOf } from '../../system/errors.ts';
import { expandHome } from '../../system/home.ts';
import type { Commands } from '../commands.ts';
import { Interpreter } from './interpreter.ts';
import { readLinkScript, type ScriptLine } from './script.ts';

/** With any of these the user has taken the line, or the terminal, for something else. */
// prettier-ignore
const TAKING_OVER: readonly Request['type'][] = [
  'press', 'paste', 'send', 'receive', 'go-on', 'finish-kermit', 'find-baud', 'check-adapter',
  'model', 'power', 'connect', 'release', 'reconnect', 'play', 'hint', 'load-tape', 'reader',
];
const MAX_SHOWN_CHARACTERS = 60;

export class LinkScript {
  private running: { readonly stop: AbortController; line?: ScriptLine } | undefined;
  /** The script that has run on the link that is chosen, and so belongs to it. */
  private ran: string | undefined;
  /** The files of the captures that it has started. */
  private readonly logs = new Set<string | null>();

  constructor(
    private readonly commands: Commands,
    private readonly ask: Ask,
    private readonly warn: (text: string) => void,
    /** It is told in words that may quote the script. */
    private readonly failed: (text: string) => void,
  ) {}

  get step(): ScriptStep | null {
    const line = this.running?.line;
    return line ? { line: line.number, text: line.text.slice(0, MAX_SHOWN_CHARACTERS) } : null;
  }

  /** Rejects, and changes nothing, if the script could not be run. */
  async choose(path: string | null): Promise<void> {
    const { session } = this.commands;
    const script = path === null ? undefined : resolve(expandHome(path));
    await readLinkScript({ ...session.settings, script }, this.warn);
    session.choose({ type: 'set', script });
    this.ran = undefined;
  }

  /** One computer's login is never typed to another. */
  linkChosen(before: string | undefined, now: string): void {
    const { session } = this.commands;
    if (this.ran === undefined || this.ran !== session.settings.script || isSameLink(before ?? now, now)) return;
    this.warn(`The script ${this.ran} was for ${before}, and is not run here. To run it, name it again under Connect.`);
    session.choose({ type: 'set', script: undefined });
    this.ran = undefined;
  }

  /** Call when a profile has brought another script, or none. Gives what the user should be told, if anything. */
  profileOpened(): string | undefined {
    const { settings, connection } = this.commands.session;
    if (settings.script === this.ran || connection.status.state !== 'open') return undefined;
    this.stop();
    return (
      settings.script && 'The link has stayed open, so the profile’s script has not run. Open the link again to run it.'
    );
  }

  /** Resolves when the link may be heard. The rest of the script then goes on by itself. */
  async begin(): Promise<void> {
    const { session } = this.commands;
    const { script } = session.settings;
    const farEnd = session.connection.status.traits?.farEnd;
    this.stop();
    await this.endLogs();
    if (script === undefined || farEnd === 'file') return;
    if (farEnd === 'host') this.ran = script;
    const running = (this.running = { stop: new AbortController() });
    await new Promise<void>((ready) => {
      void this.run(running, ready)
        .catch((error: unknown) => running.stop.signal.aborted || this.failed(messageOf(error)))
        .finally(() => {
          if (this.running === running) this.stop();
          ready();
        });
    });
  }

  /** Call before each request of the user's. A paste or a transfer that the script has started goes on. */
  giveWayTo(request: Request): void {
    // Every shortcut begins with SHIFT.
    const shift = request.type === 'press' && 'key' in request.stroke && request.stroke.key === 'SHIFT';
    if (TAKING_OVER.includes(request.type) && !shift) this.takeOver();
  }

  /** What it has typed, and has yet to be sent, is dropped. */
  takeOver(): void {
    if (this.running?.line) this.commands.session.withdrawKeys();
    this.stop();
  }

  stop(): void {
    if (!this.running) return;
    this.running.stop.abort();
    this.running = undefined;
    this.commands.session.changed();
  }

  private async endLogs(): Promise<void> {
    const own = Object.values(this.commands.captures).filter(({ path }) => path !== null && this.logs.has(path));
    this.logs.clear();
    await Promise.all(own.map((capturing) => capturing.stop()));
  }

  private async run(running: NonNullable<LinkScript['running']>, ready: () => void): Promise<void> {
    const { commands, warn } = this;
    const { session } = commands;
    const { signal } = running.stop;
    const lines = await readLinkScript(session.settings, warn);
    signal.throwIfAborted();
    const ask: Ask = (prompt, abort) => {
      const detail = `The answer is typed to ${session.connection.status.address}, and is neither shown nor kept.`;
      return this.ask({ ...prompt, detail }, abort);
    };
    const script = new Interpreter(commands, 1000 * DEFAULT_TIMEOUT_SECONDS, { ask, warn }, signal);
    const firstOnLink = lines.find(({ needsLink }) => needsLink);
    for (const line of lines) {
      if (line === firstOnLink) {
        ready();
        await script.linkReady();
      }
      running.line = line;
      session.changed();
      await line.run(script).catch((error: unknown) => {
        throw new Error(`The script has stopped, and the keyboard is yours. ${messageOf(error)}`, { cause: error });
      });
      const log = { capture: commands.captures.text, 'capture-raw': commands.captures.raw }[line.verb];
      if (log) this.logs.add(log.path);
    }
    await script.whileSending(session.line, () => session.line.ownUnwritten === 0 || commands.reader.holdsLine);
  }
}

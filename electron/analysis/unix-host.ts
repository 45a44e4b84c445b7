// Watches for the places where a Unix host and an old terminal misunderstand each other, though every switch is right.
import type { LinkTraits } from '../protocol/status.ts';
import { code } from '../terminals/ascii.ts';
import { spellCable } from '../terminals/cable.ts';
import { entryOf } from '../terminfo/entries.ts';
import type { Finding, TerminalSetup } from './diagnosis.ts';
import { EditingKeys } from './editing-keys.ts';

/** Longer than any of the signs, so that one is seen even when it comes in two parts. */
const OVERLAP = 16;

/* eslint-disable no-control-regex -- These are terminals' commands. */
/** A Hazeltine address in which a pseudo-terminal has made CR LF of a 10, or spaces of a 9 beside a small number. */
const EXPANDED_ADDRESS = /[~\x1b]\x11(?:.?\r\n|[\0-\x1f] | {1,8}[\x01-\x08\x0b-\x17])/s;
/* eslint-enable no-control-regex */
/** A pseudo-terminal that expands line feeds lets none through alone. */
const BARE_LINE_FEED = /[^\r]\n/;

const TILDE = code('~');
const HOME_IN_PROMPT = /@[\w.-]+[: ]~[/$#\]]/;

export class UnixHostWatch {
  readonly keys: EditingKeys;
  private tail = '';
  private tildeTyped = false;
  private printsTildes = false;
  private expands = false;
  private passesLineFeeds = false;

  constructor(private readonly link: LinkTraits | undefined) {
    this.keys = new EditingKeys(link);
  }

  /** Call with what a key sent. */
  sent(codes: readonly number[]): void {
    if (codes.length === 1 && codes[0] === TILDE) this.tildeTyped = true;
  }

  received(bytes: Uint8Array): void {
    const text = this.tail + Buffer.from(bytes.map((byte) => byte & 0x7f)).toString('latin1');
    this.printsTildes ||=
      HOME_IN_PROMPT.test(text) || (this.tildeTyped && bytes.some((byte) => (byte & 0x7f) === TILDE));
    this.keys.received(text);
    this.tail = text.slice(-OVERLAP);
    this.expands ||= EXPANDED_ADDRESS.test(text);
    this.passesLineFeeds ||= BARE_LINE_FEED.test(text);
  }

  findings(setup: TerminalSetup): Finding[] {
    return [this.ttyFinding(setup), ...this.keys.findings(setup), this.tildeFinding(setup)].filter(
      (finding) => finding !== undefined,
    );
  }

  private tildeFinding({ terminalType, latched }: TerminalSetup): Finding | undefined {
    if (!this.printsTildes || !(latched['lead-in'] === 'tilde' || entryOf(terminalType).flags.includes('hz')))
      return undefined;
    const text =
      'This terminal takes ~ for the start of a command, so it shows neither that nor the next character, though the host has both. To see a path whole, write $HOME for ~.';
    return { id: 'tilde', text, remedy: 'Copy $HOME', command: '$HOME' };
  }

  private ttyFinding({ model, cable }: TerminalSetup): Finding | undefined {
    const tty = this.link?.tty;
    if (!this.expands || this.passesLineFeeds || cable.tty === 'raw' || !tty) return undefined;
    return {
      id: 'tty',
      text: 'Text is landing in the wrong places: the pseudo-terminal takes rows and columns 9 and 10 for tabs and line feeds.',
      remedy: `Set the pseudo-terminal to raw${tty === 'at-login' ? ', and reconnect' : ''}`,
      fix: { model, switches: spellCable({ tty: 'raw' }), reconnect: tty === 'at-login' },
    };
  }
}

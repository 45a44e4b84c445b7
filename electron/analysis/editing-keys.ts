// Watches for an editing key that cannot do on a Unix host what the user means by it, and says how to get round that.
import { describeChord, parseChord, type Keystroke } from '../protocol/keyboard.ts';
import type { LinkTraits } from '../protocol/status.ts';
import { spellCable } from '../terminals/cable.ts';
import { entryOf } from '../terminfo/entries.ts';
import type { Finding, TerminalSetup } from './diagnosis.ts';

/** The PC's keys, and terminfo's names for what they stand for. */
const EDITING_KEYS = {
  Backspace: 'kbs',
  ArrowLeft: 'kcub1',
  ArrowRight: 'kcuf1',
  ArrowUp: 'kcuu1',
  ArrowDown: 'kcud1',
  Delete: 'kdch1',
} as const;
type EditingKey = (typeof EDITING_KEYS)[keyof typeof EDITING_KEYS];

/** What a program prints that shows which it is, and the two ways in which it comes to another row. */
const SIGNS =
  // eslint-disable-next-line no-control-regex -- Cursor addresses are made of control codes.
  /(?<nano>GNU nano)|(?<vi>-- INSERT --|VIM - Vi)|(?<prompt>[$#%] $)|(?<address>\x11|\x1b(?:[=Y]|\[\d+;\d+H))|\n/g;
type Program = 'nano' | 'vi' | 'shell' | 'other';

const IN_THE_SHELL = 'In the shell, CTRL+B and CTRL+F move, CTRL+D deletes, and CTRL+P and CTRL+N recall lines.';
/** Readline reads these whatever the terminal. */
const isEscapeSequence = (codes: unknown): boolean => typeof codes === 'string' && codes.startsWith('\x1b');

/** The PC's keys that are pressed for the sake of their character. */
const KEYPAD = /^Numpad(\d|Decimal|Add)$/;
const KEYPAD_HINT = {
  id: 'application keypad',
  text: 'This program has made function keys of the keypad, so it types no digits.',
  remedy: 'Have the keypad type digits',
};

export class EditingKeys {
  private program: Program | undefined;
  /** The cursor came to its row by an address, so what looks like a prompt there is an editor's text. */
  private addressed = false;
  /** By id. A finding stays until it is dismissed, or the switch that it turns on has moved. */
  private readonly found = new Map<string, Finding>();

  constructor(private readonly link: LinkTraits | undefined) {}

  received(text: string): void {
    for (const { groups: { nano, vi, prompt, address } = {} } of text.matchAll(SIGNS)) {
      if (nano ?? vi) this.program = nano ? 'nano' : 'vi';
      else if (!prompt) {
        this.addressed = address !== undefined;
        if (this.program === 'shell') this.program = 'other';
      } else if (!this.addressed) this.program = 'shell';
    }
  }

  pressed(stroke: Keystroke, setup: TerminalSetup): void {
    if (this.program === undefined || !('key' in stroke)) return;
    const { pcKeys } = setup.model.descriptor.keyboard;
    // EDT wants its keypad, and the prompt of VMS looks like a shell's.
    if (
      setup.applicationKeypad &&
      ['vi', 'nano'].includes(this.program) &&
      Object.keys(pcKeys).some((code) => KEYPAD.test(code) && pcKeys[code] === stroke.key)
    )
      this.found.set(KEYPAD_HINT.id, {
        ...KEYPAD_HINT,
        fix: { model: setup.model, switches: spellCable({ pcKeypad: 'digits' }) },
      });
    if (setup.cable.arrows === 'wordstar') return;
    const keys = Object.entries(EDITING_KEYS)
      .filter(([pcKey]) => describeChord(parseChord(pcKeys[pcKey] ?? '')) === describeChord(stroke))
      .map(([, key]) => key);
    const finding =
      this.link?.terminalType === 'description'
        ? this.anywhere(keys, setup)
        : (this.withStockEntry(keys, setup) ?? this.anywhere(keys, setup));
    if (finding) this.found.set(finding.id, finding);
  }

  findings({ model, cable }: TerminalSetup): Finding[] {
    return [...this.found.values()]
      .filter(({ id }) => cable.backspace === 'bs' || !id.startsWith('backspace'))
      .filter(({ id }) => cable.pcKeypad === 'terminal' || id !== KEYPAD_HINT.id)
      .filter(({ fix }) => !fix || fix.model === model)
      .reverse();
  }

  /** The codes that the terminal itself has given two meanings. */
  private anywhere(keys: readonly EditingKey[], { terminalType, cable }: TerminalSetup): Finding | undefined {
    const { kcub1, kcud1 } = entryOf(terminalType, 'del').strings;
    // Where the two are one key, it is most likely meant to rub out, and in the shell it does.
    const meantToMove = keys.includes('kcub1') && (!keys.includes('kbs') || this.program !== 'shell');
    // With our description, the PC's left arrow has a stand-in.
    const lent = this.link?.terminalType === 'description';
    if (meantToMove && !lent && kcub1 === '\b' && cable.backspace === 'bs') {
      const text =
        'On this terminal the left arrow sends the same code as BACK SPACE, so it rubs out. To move left, use CTRL+B in nano and the shell, or ESC and h in vi.';
      return { id: 'backspace is left', text, remedy: 'OK' };
    }
    if (!keys.includes('kcud1') || kcud1 !== '\n' || this.program !== 'shell') return undefined;
    return {
      id: 'down is line feed',
      text: 'On this terminal the down arrow is LINE FEED, which enters the line. Use CTRL+N for the next one.',
      remedy: 'OK',
    };
  }

  /** Another computer has ncurses's description of the terminal, and not ours. */
  private withStockEntry(
    keys: readonly EditingKey[],
    { model, terminalType, cable }: TerminalSetup,
  ): Finding | undefined {
    const { strings, stockLacks = [] } = entryOf(terminalType, 'del');
    if (
      this.program === 'nano' &&
      keys.includes('kbs') &&
      strings.kcub1 === '\b' &&
      !stockLacks.includes('kcub1') &&
      cable.backspace === 'bs'
    ) {
      const text =
        'This host takes BACK SPACE for the left arrow, so in nano it only moves. Have it send DEL; the shell and vi learn of that when you next connect.';
      return {
        id: 'backspace only moves',
        text,
        remedy: 'Have BACK SPACE send DEL',
        fix: { model, switches: spellCable({ backspace: 'del' }) },
      };
    }
    const moving = keys.filter((key) => key !== 'kbs' && strings[key] !== '\b');
    if (moving.some((key) => stockLacks.includes(key))) {
      const command = `afterglow terminfo ${terminalType} | ssh HOST tic -`;
      const text = `The usual description of this terminal lacks that key, so the host may misread it. Give it ours, from a shell on this computer: ${command}`;
      return { id: 'stock entry', text, remedy: 'Copy the command', command };
    }
    if (keys.includes('kdch1') && strings.kdch1 === undefined && cable.backspace === 'bs' && this.program !== 'vi') {
      return {
        id: 'delete rubs out',
        text: 'Delete is RUB OUT here, so it deletes backwards. CTRL+D deletes forwards, in nano and the shell.',
        remedy: 'OK',
      };
    }
    const misread =
      this.program === 'shell' && !keys.includes('kbs') && moving.some((key) => !isEscapeSequence(strings[key]));
    return misread
      ? {
          id: 'shell arrows',
          text: `That key sends a code to which the shell gives another meaning. ${IN_THE_SHELL}`,
          remedy: 'OK',
        }
      : undefined;
  }
}

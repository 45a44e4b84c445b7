// The Model 33's reference page, from the tables that it runs on.
import { hex, nameOfCode } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { codeOfStroke, keyboard } from './keyboard.ts';
import { DRUM_ROWS } from './switches.ts';
import { BELL_CHARACTERS, COLUMNS, FUNCTIONS, RETURN_CYCLES } from './typing-unit.ts';

const INTRODUCTION = `The friction-feed Automatic Send-Receive set. Its terminal type is \`tty33\`. [Paper and tape](../teletype.md) says how to use it.
It follows Teletype's Bulletin 310B, _Technical Manual: 33 Teletypewriter Sets_ (1974), which is cited by section. The sections on the
keyboard, the typing unit and the call control unit could not be had. "Our choice" marks what no source settles.

- **The printer** takes no notice of bit 8, and has no backspace or tab. Codes 60 to 7E hex print as those 20 below, so a small letter
  is its capital and \`{\` is \`[\`. Some machines may have printed nothing for the last three.
- **A line** has ${COLUMNS} columns, and further characters pile up in the last. The bell rings at characters ${BELL_CHARACTERS.join(' and ')}. The bulletin
  gives only the second of those.
- **The carriage** takes ${RETURN_CYCLES} characters' time to return from the right margin, and less from nearer. With \`period-faults=on\`, a character
  that comes sooner is struck where the carriage then is, and does not move it (our choice). So CR LF is always enough, and CR alone spoils the
  next character after a line of more than ${COLUMNS / RETURN_CYCLES}. With \`--fast\` it does not happen, but \`render\` takes a plain stream as sent with no gaps.
- **The keyboard** has no small letters, and no \`\` \` \`\`, \`{\`, \`|\`, \`}\` or \`~\`. A small letter on your own keyboard types its capital. The real keys
  were locked until the last character had gone; here they wait their turn. Only REPT repeats a key.
- **The drum** has ${DRUM_ROWS} rows, of which those after the text are silenced. It cannot be started while it is turning. That an uncoded drum
  sends NULs is from memory.
- **Not imitated:** the wrong parity of CTRL with a digit, the chatter of an open line, and the garbling of a tape by keys or by the drum, which
  send nothing while the tape moves. In half duplex the drum's answer to a WRU is then printed all the same.`;

const functions = (): ReferenceSection => ({
  title: 'Functions',
  introduction: 'Any other control, and DEL, turns the machine over with no mark. The punch records them all.',
  columns: ['Code', 'Hex', 'Name', 'Does'],
  rows: Object.entries(FUNCTIONS).map(([code, { name, does }]) => [
    nameOfCode(Number(code)),
    hex(Number(code)),
    name,
    does,
  ]),
});

function keys(): ReferenceSection {
  const sends = (key: string, shift: boolean, ctrl: boolean): string => {
    const code = codeOfStroke({ key, shift, ctrl });
    return code === undefined ? '' : nameOfCode(code);
  };
  const rows = keyboard.rows
    .flat()
    .map(({ name }) => [
      name,
      ...[false, true].flatMap((ctrl) => [false, true].map((shift) => sends(name, shift, ctrl))),
    ]);
  return {
    title: 'Keys',
    introduction:
      'SHIFT flips bit 5, and locks the keys that have no upper sign. CTRL clears bit 7. HERE IS starts the drum, and BREAK opens the line while it is held.',
    columns: ['Key', 'Alone', 'SHIFT', 'CTRL', 'CTRL and SHIFT'],
    rows: rows.filter(([, alone]) => alone !== ''),
  };
}

export const reference = (): Reference => ({ introduction: INTRODUCTION, sections: [functions(), keys()] });

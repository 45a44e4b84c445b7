// Which of the computer's keys stand for the terminal's at present. The rest of its keypad types what the caps show.
import { APPLICATION_KEYPAD, withStandIns, type Keyboard } from '../../electron/protocol/keyboard.ts';
import { currentModel, status } from '../backend/session.ts';

const WHOLE_KEYPAD = /^(Shift\+)?Num/;
/** No terminal has these where a PC does, so only a program that wants function keys is served by their places. */
const OPERATORS = /^(Shift\+)?Numpad(Add|Subtract|Multiply|Divide)$/;

export function keyboardInForce(): Keyboard {
  const keyboard = withStandIns(currentModel.value.keyboard, status.standInKeys);
  const digits = status.switches['pc-keypad']?.value === 'digits';
  if (!digits && status.lamps[APPLICATION_KEYPAD] === 'on') return keyboard;
  const kept = Object.entries(keyboard.pcKeys).filter(([code]) => !(digits ? WHOLE_KEYPAD : OPERATORS).test(code));
  return { ...keyboard, pcKeys: Object.fromEntries(kept) };
}

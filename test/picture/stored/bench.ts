// A 4015 that writes on a stored picture, with a clock that is turned by hand.
import { findModel } from '../../../electron/terminals/catalogue.ts';
import { Emulator } from '../../../electron/terminals/emulator.ts';
import { Terminal, UNPLUGGED } from '../../../electron/terminals/terminal.ts';

const model = findModel('tek4015');
export const { tube } = model.descriptor;

export const ERASE = '\x1b\x0c';
export const COPY = '\x1b\x17';
export const APL = '\x1b\x0e';

/** The five bytes of a 12-bit address (4015 manual, Appendix F). */
export const address = (x, y) =>
  String.fromCharCode(
    0x20 | (y >> 7),
    0x60 | ((y & 3) << 2) | (x & 3),
    0x60 | ((y >> 2) & 31),
    0x20 | (x >> 7),
    0x40 | ((x >> 2) & 31),
  );
/** Draws through the places, and returns to Alpha mode. With only one, it just moves there. */
export const polyline = (...places) => `\x1d${places.map((place) => address(...place)).join('')}\x1f`;

export function storageBench(stream = '') {
  const clock = { ms: 0 };
  let stored;
  const emulator = new Emulator(
    model,
    () => clock.ms,
    (face) => new Terminal(model, {}, { ...UNPLUGGED, face: (stored = face) }),
  );
  const { terminal } = emulator;
  const receive = (text) => terminal.receive(Buffer.from(text, 'latin1'));
  receive(stream);
  return { clock, emulator, stored, terminal, receive };
}

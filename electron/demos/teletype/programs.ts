// The Teletype's demonstration. It prints little, since it has ten characters a second, and any key cuts a page short.
import type { DemoPrograms, DemoTerminal } from '../program.ts';
import { banner } from './banner.ts';
import { planet } from './planet.ts';

const NEW_LINE = '\r\n';
const [TAPE_ON, TAPE_OFF] = ['\x12', '\x14'];
/** So little is sent at a time that a key stops the printing within a second or so. */
const PIECE = /.{1,6}/gs;
const MAX_TYPED = 20;
/** A tape has ended when no row has come for this long. */
const TAPE_ENDS_MS = 1500;
const MENU = `1 PLANET  2 TYPE  3 PASSWORD  4 PUNCH  5 READ${NEW_LINE}`;
const WHEEL = String.fromCharCode(...Array.from({ length: 63 }, (_, index) => 0x21 + index));

/** Resolves with the key that cut it short, if one did. */
async function print(terminal: DemoTerminal, text: string): Promise<string | undefined> {
  for (const [piece] of text.matchAll(PIECE)) {
    const key = await terminal.readWithin(0);
    if (key !== undefined) return key;
    await terminal.send(piece);
  }
  return undefined;
}

async function readLine(terminal: DemoTerminal): Promise<string> {
  let line = '';
  for (let key; (key = await terminal.read()) !== '\r';) {
    if (!/[ -_]/.test(key) || line.length === MAX_TYPED) continue;
    line += key;
    if (terminal.switches['duplex'] !== 'half') await terminal.send(key);
  }
  await terminal.send(NEW_LINE);
  return line;
}

/** Each resolves as `print` does. */
const PAGES: Readonly<Record<string, (terminal: DemoTerminal) => Promise<string | undefined>>> = {
  1: (terminal) => print(terminal, planet()),
  2: (terminal) => print(terminal, `${WHEEL}\x07${NEW_LINE}`),
  async 3(terminal) {
    const blot = ['M', 'W', 'X', '#', '8', 'H', '$', '@'].map((type) => `${type.repeat(8)}\r`).join('');
    await terminal.send(`TYPE A PASSWORD ON THE BLOT.${NEW_LINE}${blot}`);
    await readLine(terminal);
    return undefined;
  },
  async 4(terminal) {
    const automatic = terminal.switches['punch'] === 'auto';
    await terminal.send('YOUR NAME? ');
    const holes = banner(await readLine(terminal));
    if (!automatic) {
      await terminal.send('PRESS ON AT THE PUNCH, THEN ANY KEY. PRESS OFF AT THE BELL.\r\n');
      await terminal.read();
    }
    await terminal.send(automatic ? TAPE_ON + holes + TAPE_OFF : `${holes}\x07`);
    return automatic ? undefined : terminal.read();
  },
  async 5(terminal) {
    await terminal.send(`LOAD A TAPE AND PRESS START.${NEW_LINE}\x11`);
    let rows = 1;
    for (await terminal.read(); (await terminal.readWithin(TAPE_ENDS_MS)) !== undefined;) rows++;
    return print(terminal, `ROWS READ: ${rows}${NEW_LINE}`);
  },
};

async function demonstrate(terminal: DemoTerminal): Promise<void> {
  let key = await print(terminal, `TELETYPE MODEL 33 ASR${NEW_LINE}${MENU}${planet()}`);
  for (;;) {
    if (key === undefined) await terminal.send(`${NEW_LINE}? `);
    const page = PAGES[key ?? (await terminal.read())];
    await terminal.send(NEW_LINE);
    key = await (page ? page(terminal) : print(terminal, MENU));
  }
}

export const teletypeDemos: DemoPrograms = { asr33: demonstrate };

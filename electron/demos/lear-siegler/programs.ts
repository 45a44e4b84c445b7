// The ADM-3A's demonstration: a maze to walk with H, J, K and L, and on a Kaypro a page of what that adds.
import type { DemoPrograms, DemoTerminal } from '../program.ts';
import { at, CLEAR } from './codes.ts';
import { kaypro2Page, kaypro84Page } from './kaypro-pages.ts';
import { walkMaze } from './maze.ts';

const KAYPRO_PAGES: Readonly<Record<string, () => string>> = { kaypro2: kaypro2Page, kaypro84: kaypro84Page };

/** By switch: the positions without which the maze cannot be drawn, and their legends. */
const NEEDED = [
  ['cur-ctl', 'on', 'CUR CTL'],
  ['clr-scrn', 'on', 'CLR SCRN'],
  ['lines', '24', '24 LINE'],
  ['duplex', 'full', 'FDX'],
] as const;

async function demonstrate(terminal: DemoTerminal): Promise<void> {
  const page = KAYPRO_PAGES[terminal.switches['emulation'] ?? ''];
  const wanting = NEEDED.filter(([name, value]) => terminal.switches[name] !== value && (!page || name === 'duplex'));
  if (wanting.length > 0) {
    const legends = wanting.map(([, , legend]) => legend).join(', ');
    await terminal.send(`\r\nThe demonstration needs these switches: ${legends}.\r\nSet them, and connect again.\r\n`);
    return;
  }
  for (let seed = 1976; ; seed++) {
    if (page) {
      await terminal.send(`${CLEAR}${page()}${at(22, 2)}Press any key for a maze. `);
      await terminal.read();
    }
    await walkMaze(terminal, seed);
  }
}

export const learSieglerDemos: DemoPrograms = { adm3a: demonstrate };

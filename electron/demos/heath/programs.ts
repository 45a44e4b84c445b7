// The H19's demonstration: four pages, chosen by the function keys that the 25th line labels.
import type { DemoPrograms, DemoTerminal } from '../program.ts';
import { bigClock } from './big-clock.ts';
import { characters } from './characters.ts';
import { draw, ESC } from './drawing.ts';
import { readKey } from './keys.ts';
import type { Page } from './page.ts';
import { sketch } from './sketch.ts';
import { welcome } from './welcome.ts';

const PAGES = new Map([
  ['f1', { title: 'Welcome', open: welcome }],
  ['f2', { title: 'Characters', open: characters }],
  ['f3', { title: 'Clock', open: bigClock }],
  ['f4', { title: 'Sketch pad', open: sketch }],
]);

const IDLE_MS = 250;
const LINE_25 = 24;

const MENU = [...PAGES].map(([key, { title }]) => `« ${key} » ${title}`).join('   ');

const setClockTo = (now: Date): string => `${ESC}X${now.toTimeString().slice(0, 8)}\r`;

async function demonstrate(terminal: DemoTerminal): Promise<void> {
  // The clock has no ANSI codes, so an ANSI terminal is put in Heath mode for each message, and then put back.
  const ansi = terminal.switches['mode'] === 'ansi';
  async function send(codes = ''): Promise<void> {
    if (codes) await terminal.send(ansi ? `${ESC}[?2h${codes}${ESC}<` : codes);
  }

  async function show(next: Page): Promise<Page> {
    // Full duplex keeps the keys off the picture.
    await send(`${ESC}y>${ESC}x1${draw(LINE_25, 1, MENU)}${ESC}H${ESC}E${next.opening}`);
    return next;
  }

  await send(setClockTo(new Date()));
  let page = await show(welcome());
  for (;;) {
    const key = await readKey(terminal, IDLE_MS);
    const chosen = key && PAGES.get(key.name);
    if (chosen) page = await show(chosen.open());
    else await send(key ? page.press?.(key) : page.idle?.());
  }
}

export const heathDemos: DemoPrograms = { h19: demonstrate };

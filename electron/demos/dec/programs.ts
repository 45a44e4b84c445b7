// The demonstration for the VT100 and VT102: four pages, chosen by the PF keys that the last row labels.
import type { DemoProgram, DemoPrograms, DemoTerminal } from '../program.ts';
import { at, CSI, ESC, REVERSE, styled } from './drawing.ts';
import { keypad } from './keypad.ts';
import { ledger } from './ledger.ts';
import type { Page } from './page.ts';
import { primes } from './primes.ts';
import { welcome } from './welcome.ts';

/** By the codes of PF1 to PF4. */
const PAGES = new Map<string, { title: string; open(model: string): Page }>([
  [`${ESC}OP`, { title: 'Welcome', open: welcome }],
  [`${ESC}OQ`, { title: '132 columns', open: ledger }],
  [`${ESC}OR`, { title: 'Smooth scroll', open: primes }],
  [`${ESC}OS`, { title: 'Keypad', open: keypad }],
]);

const MENU = [...PAGES.values()]
  .map(({ title }, place) => `${styled(` PF${place + 1} `, REVERSE)} ${title}`)
  .join('    ');

/** A little less than a smooth scroll takes, so that one follows another without a pause. */
const IDLE_MS = 160;
/** Longer than a character takes at 50 baud. */
const SEQUENCE_GAP_MS = 250;
const [XON, XOFF] = ['\x11', '\x13'];

/** One code, or one sequence. Undefined if no key is pressed in time. */
async function readKey(terminal: DemoTerminal): Promise<string | undefined> {
  let codes = await terminal.readWithin(IDLE_MS);
  while (codes === ESC || codes === CSI || codes === `${ESC}O`) {
    const next = await terminal.readWithin(SEQUENCE_GAP_MS);
    if (next === undefined) break;
    codes += next;
  }
  return codes;
}

const demonstration =
  (model: string): DemoProgram =>
  async (terminal) => {
    async function show(page: Page): Promise<Page> {
      const modes = `${ESC}<${ESC}>${CSI}?4l${CSI}?3${page.columns === 132 ? 'h' : 'l'}${ESC}(B${ESC})0`;
      await terminal.send(`${modes}${at(24, 4)}${MENU}${page.opening}`);
      return page;
    }

    let page = await show(welcome(model));
    let stopped = false;
    for (;;) {
      const codes = await readKey(terminal);
      const chosen = PAGES.get(codes ?? '');
      if (codes === XON || codes === XOFF) stopped = codes === XOFF;
      else if (chosen) page = await show(chosen.open(model));
      else {
        const answer = codes === undefined ? !stopped && page.idle?.() : page.press?.(codes);
        if (answer) await terminal.send(answer);
      }
    }
  };

export const decDemos: DemoPrograms = { vt100: demonstration('VT100'), vt102: demonstration('VT102') };

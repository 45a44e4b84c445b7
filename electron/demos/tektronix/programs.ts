// The 4015's demonstration: a page for each thing that it can do, round and round.
import type { DemoProgram, DemoPrograms } from '../program.ts';
import { showOrbit } from './orbit.ts';
import { planetPage } from './planet.ts';
import { sketch } from './sketch.ts';
import { aplPage, stylesPage } from './specimens.ts';
import { surfacePage } from './surface.ts';

/** Back in Alpha Mode, where the picture can dim to Hold, with the cursor after the prompt. */
const RESTING_PLACE = [1160, 50] as const;

const tour: DemoProgram = async (terminal) => {
  for (;;) {
    for (const draw of [surfacePage, stylesPage, aplPage, planetPage]) {
      await terminal.send(draw().text(RESTING_PLACE, 3, '').codes);
      await terminal.read();
    }
    await showOrbit(terminal);
    await sketch(terminal);
  }
};

export const tektronixDemos: DemoPrograms = { tek4015: tour };

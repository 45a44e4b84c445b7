// The real vim, worked with the terminal's own keys, shows the file that it then writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { DEC_TYPES, scriptOn } from './editor.ts';

test.for(DEC_TYPES)('vim under TERM=$type', async (terminal, context) => {
  needs(context, 'vim');
  const path = join(scratchFolder(), 'notes');
  writeFileSync(path, Array.from({ length: 90 }, (_, line) => `line ${line + 1} of the notes\n`).join(''));
  const steps = [
    ...['expect line 23 of', 'key CTRL+E', 'key CTRL+E', 'expect line 25 of', 'key DOWN', 'key DOWN', 'type 2dd'],
    ...[
      'key RIGHT',
      'type xOa new line',
      'key ESC',
      'key CTRL+Y',
      'key CTRL+Y',
      'type ":w\\r"',
      'expect written',
      'screen',
    ],
  ];
  // Vim's own idea of a VT52 has commands to insert and delete lines, which no DEC VT52 had.
  const amends = terminal.type === 'vt52' ? "--cmd 'set t_al= t_dl='" : '';
  const [{ lines }] = await scriptOn(terminal, `vim -u NONE -i NONE -N -n ${amends} '${path}'`, steps);
  const written = readFileSync(path, 'utf8').split('\n');
  expect(written.slice(3, 6)).toEqual(['line 4 of the notes', 'a new line', 'lne 7 of the notes']);
  expect(lines.slice(0, 23).map((line) => line.trimEnd())).toEqual(written.slice(0, 23));
});

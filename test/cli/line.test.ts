// `--line` and `stop-bits`, by what reaches the port and what the terminal makes of what comes back.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { frameValue, parseLine } from '../../electron/protocol/line-setting.ts';
import { benchSession } from '../line/bench-session.ts';
import { during } from '../links/near-end.ts';
import { plugCable } from '../support/cable.ts';
import { afterglow, script, start } from '../support/command.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

test.for([
  ['9600,7E1', 9600, '7e', '1'],
  ['110,8n2', 110, '8n', '2'],
  ['115200 8N1', 115_200, '8n', '1'],
  [' 134.5, 7-M-2 ', 134.5, '7m', '2'],
  ['9600,8,N,1', 9600, '8n', '1'],
  ['7s1', undefined, '7s', '1'],
  ['300', 300, undefined, undefined],
])('%j is read', ([text, baud, frame, stopBits]) => {
  const line = parseLine(text);
  expect([line.baud, line.frame && frameValue(line.frame), line.stopBits?.toString()]).toEqual([baud, frame, stopBits]);
});

test.for([
  ['9600,5N1', '7 data bits'],
  ['9600,8S1', 'N, E or O'],
  ['9600,8N1.5', '1 or 2 stop bits'],
  ['0,8N1', 'from 1 to'],
  ['fast', 'as in 9600,7E1'],
])('%j is wrong usage', async ([text, words]) => {
  const { status, stderr } = await afterglow(['script', '--line', text, 'demo:']);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

// A is 100 0001, with two ones; C is 100 0011, with three.
test.for(['hz1500', 'hz1420', 'esprit', 'h19', 'tek4015'])(
  'it goes over the switches of the %s',
  async (model, context) => {
    needs(context, 'socat');
    const cable = await during(plugCable());
    const { child, ended } = start([
      'script',
      '--model',
      model,
      '--set',
      'parity=odd',
      '--line',
      '57600,7E2',
      cable.path,
    ]);
    child.stdin.write('type AC\n');
    await expect.poll(() => cable.received().toString('hex')).toBe('41c3');
    expect(String(execFileSync('stty', ['-a', '-F', cable.path]))).toMatch(/speed 57600 baud.* cstopb/s);
    cable.send('\xc3\x41\x42');
    child.stdin.end('expect CAB\n');
    expect((await ended).status).toBe(0);
  },
);

test('a recording keeps it, so its replay finds no parity errors', async () => {
  const path = join(scratchFolder(), 'session.jsonl');
  await script(['--set', 'parity=odd', '--line', '8N1', '--record', path, 'exec:printf ABC'], ['expect ABC']);
  expect((await afterglow(['render', path])).stdout).toMatch(/^ABC\s*$/);
});

test("moving the parity switch ends the frame's override, and stop-bits goes back to the model's own", () => {
  const { session, set } = benchSession('hz1420', { frame: '8n', 'stop-bits': '1' });
  expect(session.line.setup.framing).toMatchObject({ dataBits: 8, parity: 'none', stopBits: 1 });
  set('parity', 'even');
  set('stop-bits', 'auto');
  for (const on of [false, true]) session.operate({ type: 'power', on });
  expect(session.line.setup.framing).toMatchObject({ dataBits: 7, stopBits: 2 });
});

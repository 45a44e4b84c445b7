// A native module that does not load must cost only its own kind of link.
import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { connect } from '../links/near-end.ts';

vi.mock('serialport', () => Promise.reject(new Error('GLIBC_2.34 not found')));
vi.mock('@lydell/node-pty', () => Promise.reject(new Error('GLIBC_2.34 not found')));

test('the built app imports none before it is needed', () => {
  const options = { bundle: true, write: false, metafile: true, format: 'esm', platform: 'node', packages: 'external' };
  const { inputs } = buildSync({ entryPoints: ['dist/desktop.js'], ...options }).metafile;
  const atStart = new Set(['dist/desktop.js']);
  for (const file of atStart) {
    for (const { path, kind } of inputs[file]?.imports ?? []) if (kind === 'import-statement') atStart.add(path);
  }
  expect(atStart).toContain('electron');
  expect([...atStart].filter((name) => /serialport|node-pty|ssh2/.test(name))).toEqual([]);
});

test.for([
  ['serial:/nowhere/tty', 'Serial ports'],
  ['exec:true', 'exec: links'],
])('%s says that its module did not load', async ([address, links]) => {
  await expect(connect(address)).rejects.toThrow(`${links} cannot be used on this computer, since their native module`);
});

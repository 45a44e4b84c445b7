// The fuzzer's targets, without the fuzzer: on their seeds, so that they keep working, and on what it has found.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { targets as cores } from '../../fuzz/targets/cores.ts';
import { targets as files } from '../../fuzz/targets/files.ts';
import { targets as links } from '../../fuzz/targets/links.ts';
import { targets as transfers } from '../../fuzz/targets/transfers.ts';

const TARGETS = { ...cores, ...files, ...links, ...transfers };
/** A target asserts its own oracle. */
const run = (name, input) => TARGETS[name].run(Buffer.from(input, 'latin1'));

test.for(Object.keys(TARGETS))('%s holds for its seeds, and for no input', async (name) => {
  for (const seed of ['', ...TARGETS[name].seeds]) await run(name, seed);
});

test('the fuzzer’s runner can bundle every target', () => {
  const { stderr } = spawnSync(process.execPath, ['fuzz/run.mjs', 'none'], { encoding: 'utf8' });
  expect(/The targets are (.*)\./.exec(stderr)?.[1].split(', ').sort()).toEqual(Object.keys(TARGETS).sort());
});

describe('findings', () => {
  test.for([
    ['address', 'an escaped NUL in a path', 'file:///%00'],
    ['script', 'a CR LF of UTF-16 that is cut between its bytes', '\xff\xfe\r\0\n\0a\0'],
    ['known-hosts', 'a pattern of many stars', `${'*?'.repeat(20)}! ssh-ed25519 AAAAC3NzaC1lZDI1NTE5`],
  ])('%s: %s', ([name, , input]) => run(name, input));
});

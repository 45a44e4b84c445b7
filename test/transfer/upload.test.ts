// The limits on what a script sends.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readUploads } from '../../electron/transfer/upload.ts';
import { scratchFolder } from '../support/scratch.ts';

function copies(count, length) {
  const path = join(scratchFolder(), 'A');
  writeFileSync(path, Buffer.alloc(length));
  return Array(count).fill(path);
}

test.for([
  [1001, 0, '1,000 files at most'],
  [2, 16 * 2 ** 20 + 1, '32 MB at most'],
])('%i files of %i bytes are refused', async ([count, length, words]) => {
  await expect(readUploads(copies(count, length))).rejects.toThrow(words);
});

test('the limit itself is allowed', async () => {
  const files = await readUploads(copies(2, 16 * 2 ** 20));
  expect(files.map(({ bytes }) => bytes.length)).toEqual([16 * 2 ** 20, 16 * 2 ** 20]);
});

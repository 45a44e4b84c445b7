// A login script that sends a file which is already on the CP/M disk.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cpmOnTcp, withTools } from '../support/peers/cpm.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

const PATIENTLY = { timeout: 20_000 };

async function sending(options) {
  const [file, script] = ['X.TXT', 'login'].map((name) => join(scratchFolder(), name));
  writeFileSync(file, 'NEW\r\n');
  writeFileSync(script, `await A>\ncpm-send ${file}\ntype "ERA X.TXT\\r"\n`);
  const host = await cpmOnTcp(withTools({ files: { 'A:X.TXT': 'OLD' } }));
  onTestFinished(() => host.stop());
  return { ...(await startBackend({ ...options, script }, host.address)), files: host.files };
}

test('declining to replace it skips the file, and the script goes on', async () => {
  const { page, files } = await sending({});
  await expect.poll(() => page.status.question?.detail, PATIENTLY).toContain('Replace it?');
  page.send({ type: 'answer', id: page.status.question.id, text: null });
  await expect.poll(() => files.has('A:X.TXT'), PATIENTLY).toBe(false);
});

test('a kiosk asks its visitor nothing, and gives up the script', async () => {
  const { page, backend, files } = await sending({ kiosk: true });
  await expect.poll(() => backend.commands.transfers.result, PATIENTLY).toMatchObject({ verdict: 'failed' });
  expect([page.status.question ?? null, files.has('A:X.TXT')]).toEqual([null, true]);
});

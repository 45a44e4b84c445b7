// A replay whose temporary files cannot be written.
import { fstatSync, openSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { Timeline } from '../../electron/recording/timeline.ts';
import { openNameless } from '../../electron/system/nameless-file.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';

vi.mock('../../electron/system/nameless-file.ts');

test('it is refused with a remedy, and leaves no file open', async () => {
  const { mock } = vi.mocked(openNameless).mockImplementation(() => openSync(import.meta.filename, 'r'));
  const opening = Timeline.open(Readable.from([]), { name: 'run', model: findModel('h19'), switches: {} });
  await expect(opening).rejects.toThrow(/Cannot keep a replay.*TMPDIR/);
  expect(mock.results).not.toHaveLength(0);
  for (const { value } of mock.results) expect(() => fstatSync(value)).toThrow('EBADF');
});

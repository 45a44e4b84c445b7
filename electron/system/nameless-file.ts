// Opens a private temporary file. It loses its name at once, so nothing is left behind however the process ends.
import { openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function openNameless(): number {
  const path = join(tmpdir(), `afterglow-${crypto.randomUUID()}`);
  const file = openSync(path, 'ax+', 0o600);
  unlinkSync(path);
  return file;
}

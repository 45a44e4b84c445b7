// Receives one file by XMODEM. The protocol carries no length, so the sender's padding stays on the end of the file.
import { basename } from 'node:path';
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { cancelBetweenBlocks } from '../cancel.ts';
import { checkReceivedSize, IncomingFile } from '../incoming-file.ts';
import { counted, explained, outcomeOf, type TransferControl, type TransferOutcome } from '../transfer.ts';
import { type Opening, Wire } from '../wire.ts';
import { BlockReceiver } from './block-receiver.ts';
import { CHECKSUM_WARNING } from './block.ts';

const OPENING: Opening = {
  protocol: 'XMODEM',
  absent: 'The far end sent no file.',
  remedy: 'Start its XMODEM sender first (sx NAME, or XMODEM S NAME).',
};

export async function receiveXmodem(
  line: BorrowedLine,
  path: string,
  control: TransferControl,
): Promise<TransferOutcome> {
  const file = await IncomingFile.toReplace(path);
  const wire = new Wire(line, control.signal, OPENING);
  let retries = 0;
  const report = (): void =>
    control.progress({ title: `Receiving ${basename(path)} by XMODEM`, done: file.size, retries });
  const receiver = new BlockReceiver(wire, () => {
    retries++;
    report();
  });
  const warnings: string[] = [];
  try {
    report();
    const first = await receiver.start();
    if (first !== 'end' && first.number === 0)
      throw new Error('The far end is sending YMODEM. Receive by YMODEM, or ask it for XMODEM (sx, not sb).');
    const confirmed = await receiver.takeFile(first, {
      complete: () => false,
      async append(data) {
        checkReceivedSize(file.size + data.length);
        await file.append(data);
        report();
      },
    });
    // One stray Ctrl-D is not enough to put an empty file in the place of the user's.
    if (!confirmed && file.size === 0) throw receiver.stopped(0);
    if (!confirmed) warnings.push('The far end ended the file, but did not confirm the end. Check its length.');
    await file.keepAsTarget();
  } catch (error) {
    const left = await file.abandon();
    await cancelBetweenBlocks(wire, error);
    throw explained(error, left, control.signal);
  }
  await receiver.acknowledgeEnd();
  if (receiver.usedChecksum) warnings.push(`${CHECKSUM_WARNING} Compare the file with the original.`);
  return outcomeOf(`Received ${path} (${counted(file.size, 'byte')}) by XMODEM.`, warnings);
}

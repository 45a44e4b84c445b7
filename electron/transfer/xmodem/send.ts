// Sends one file by XMODEM.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { cancelBetweenBlocks } from '../cancel.ts';
import { Outbox } from '../outbox.ts';
import { counted, outcomeOf, type TransferControl, type TransferOutcome } from '../transfer.ts';
import { type Opening, Wire } from '../wire.ts';
import { BlockSender } from './block-sender.ts';
import { type BlockBytes, CHECKSUM_WARNING } from './block.ts';

const OPENING: Opening = {
  protocol: 'XMODEM',
  absent: 'The far end never asked for the file.',
  remedy: 'Start its XMODEM receiver first (rx -c NAME, or XMODEM R NAME).',
};

export async function sendXmodem(
  line: BorrowedLine,
  file: NamedFile,
  blockBytes: BlockBytes,
  control: TransferControl,
): Promise<TransferOutcome> {
  const outbox = new Outbox([file], 'XMODEM', control);
  const wire = new Wire(line, control.signal, OPENING);
  const sender = new BlockSender(wire, outbox, blockBytes);
  try {
    await sender.awaitFirstRequest(line.heardBefore);
    await sender.sendData(file.bytes);
    if (!(await sender.endFile({ batch: false }))) outbox.unconfirmed();
  } catch (error) {
    await cancelBetweenBlocks(wire, error);
    throw error;
  }
  if (sender.check === 'checksum')
    outbox.warnings.add(`${CHECKSUM_WARNING} Have the receiver ask for a CRC (rx -c NAME, or XMODEM RC NAME).`);
  return outcomeOf(`Sent ${file.name} (${counted(file.bytes.length, 'byte')}) by XMODEM.`, [...outbox.warnings]);
}

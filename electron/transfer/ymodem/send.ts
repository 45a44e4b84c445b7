// Sends files by YMODEM: for each, a header in block 0 and then XMODEM's blocks. An empty header ends the batch.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { cancelBetweenBlocks } from '../cancel.ts';
import { encodeFileInfo, MAX_FIELD_BYTES } from '../file-info.ts';
import { MAX_NAME_BYTES } from '../file-name.ts';
import { Outbox } from '../outbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { type Opening, Wire } from '../wire.ts';
import { BlockSender } from '../xmodem/block-sender.ts';
import { CHECKSUM_WARNING } from '../xmodem/block.ts';

const OPENING: Opening = {
  protocol: 'YMODEM',
  absent: 'The far end never asked for a file.',
  remedy: 'Start its YMODEM receiver first (rb).',
};

export async function sendYmodem(
  line: BorrowedLine,
  files: readonly NamedFile[],
  control: TransferControl,
): Promise<TransferOutcome> {
  const outbox = new Outbox(files, 'YMODEM', control);
  const wire = new Wire(line, control.signal, OPENING);
  const sender = new BlockSender(wire, outbox, 1024);
  const stopped = (): Error =>
    new Error(
      `The far end did not ask for ${outbox.name}. ${wire.advise('Check that it is receiving by YMODEM (rb).')}`,
    );
  try {
    await sender.awaitFirstRequest(line.heardBefore);
    // A header that needs a long block needs the CRC too.
    const nameBytes = sender.check === 'crc' ? MAX_NAME_BYTES : 128 - MAX_FIELD_BYTES;
    outbox.chooseNames({ eightBits: true, fits: ({ length }) => length <= nameBytes });
    for (let file = outbox.current; file; file = outbox.current) {
      await sender.sendHeader(encodeFileInfo(file, outbox.rest));
      if (!(await sender.awaitNextRequest())) throw stopped();
      await sender.sendData(file.bytes);
      const confirmed = await sender.endFile({ batch: true });
      outbox.settle('sent');
      const asksAgain = confirmed && (await wire.closing(() => sender.awaitNextRequest()));
      if (outbox.current && !asksAgain) throw stopped();
      if (!outbox.current && !(asksAgain && (await sender.endBatch()))) outbox.unconfirmed();
    }
  } catch (error) {
    await cancelBetweenBlocks(wire, error);
    throw outbox.failure(error);
  }
  if (sender.check === 'checksum') outbox.warnings.add(`${CHECKSUM_WARNING} Have the receiver ask for a CRC.`);
  return outbox.outcome();
}

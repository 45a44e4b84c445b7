// Receives files by YMODEM. Each header gives a length, at which the padding of the last block is cut off.
import { isDeepStrictEqual } from 'node:util';
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { cancelBetweenBlocks } from '../cancel.ts';
import { decodeFileInfo, type FileInfo } from '../file-info.ts';
import { Inbox } from '../inbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { MAX_TRIES, type Opening, startedAfresh, Wire } from '../wire.ts';
import { BlockReceiver, type Turn } from '../xmodem/block-receiver.ts';
import { CHECKSUM_WARNING } from '../xmodem/block.ts';

/** A sender that has promised no more files may have gone, and then these requests go to its command line. */
const LAST_HEADER_TRIES = 3;

const OPENING: Opening = {
  protocol: 'YMODEM',
  absent: 'The far end sent no file.',
  remedy: 'Start its YMODEM sender first (sb -k NAME).',
};

export async function receiveYmodem(
  line: BorrowedLine,
  folder: string,
  control: TransferControl,
): Promise<TransferOutcome> {
  const inbox = await Inbox.open(folder, 'YMODEM', control);
  const wire = new Wire(line, control.signal, OPENING);
  try {
    await new Receiver(wire, inbox).run();
  } catch (error) {
    await cancelBetweenBlocks(wire, error);
    throw await inbox.failure(error);
  }
  return inbox.outcome();
}

class Receiver {
  private readonly blocks: BlockReceiver;

  constructor(
    private readonly wire: Wire,
    private readonly inbox: Inbox,
  ) {
    this.blocks = new BlockReceiver(wire, () => inbox.retried());
  }

  async run(): Promise<void> {
    const { blocks, inbox } = this;
    const first = await blocks.start();
    if (first === 'end' || first.number !== 0)
      throw new Error('The far end is sending XMODEM. Receive by XMODEM, or ask it for YMODEM (sb, not sx).');
    let info: FileInfo | undefined = decodeFileInfo(first.data);
    while (info && info.name !== '') {
      await this.takeFile(info);
      info = await this.nextHeader(info.more);
    }
    if (info) await blocks.acknowledgeEnd();
    else inbox.unconfirmed();
    if (blocks.usedChecksum) inbox.warnings.add(`${CHECKSUM_WARNING} Compare the files with the originals.`);
  }

  private async takeFile(info: FileInfo): Promise<void> {
    const { blocks, inbox } = this;
    const { size = Infinity } = info;
    await inbox.begin(info);
    this.wire.progressed();
    const first = await this.askPast((turn) => {
      if (typeof turn !== 'object' || turn.number !== 0) return false;
      if (isDeepStrictEqual(decodeFileInfo(turn.data), info)) return true;
      throw startedAfresh('sender', 'with another file');
    }, MAX_TRIES);
    if (first === 'nothing') throw blocks.stopped(0);
    await blocks.takeFile(first, {
      complete: () => inbox.position >= size,
      append: (data) => inbox.append(data.subarray(0, size - inbox.position)),
    });
    // An EOT has no check and no number, so only the length shows that no block is missing from the end.
    await inbox.leaveIfShort();
    await inbox.end();
  }

  /** Undefined if a sender that has promised no more files goes away without the empty header. */
  private async nextHeader(promised: boolean): Promise<FileInfo | undefined> {
    const ask = (): Promise<Turn> => this.askPast((turn) => turn === 'end', promised ? MAX_TRIES : LAST_HEADER_TRIES);
    const turn = promised ? await ask() : await this.wire.closing(ask);
    if (typeof turn === 'object' && turn.number === 0) return decodeFileInfo(turn.data);
    if (turn !== undefined && turn !== 'nothing') throw this.blocks.neverWhole('The header of the next file');
    if (promised) throw new Error(`The far end stopped before its next file. ${this.wire.adviseOnSilence()}`);
    return undefined;
  }

  /** A header or an EOT comes again when our ACK of it was lost. */
  private async askPast(isRepeat: (turn: Turn) => boolean, tries: number): Promise<Turn> {
    for (let repeats = 0; repeats < MAX_TRIES; repeats++) {
      const turn = await this.blocks.askForNext(tries);
      if (!isRepeat(turn)) return turn;
      this.inbox.retried();
    }
    return 'damaged';
  }
}

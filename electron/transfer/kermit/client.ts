// Commands for a Kermit server. Each is a packet numbered 0, sent before any terms are agreed.
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import { codes } from '../../terminals/ascii.ts';
import { Inbox, MAX_RECEIVED_FILES } from '../inbox.ts';
import type { TransferControl, TransferOutcome } from '../transfer.ts';
import { MAX_TRIES, SETTLE_MS, START_INTERVAL_MS } from '../wire.ts';
import { Channel } from './channel.ts';
import type { Packet } from './packet.ts';
import { encodeData } from './prefixes.ts';
import { receiveBatch } from './receive.ts';
import { NO_TERMS } from './terms.ts';

const FINISH: Packet = { sequence: 0, type: 'G', data: Uint8Array.from(codes('F')) };

const GET = {
  absent: 'No Kermit server answered.',
  remedy: 'Start it first (kermit -x, or SERVER), and check the parity.',
};
const FINISHING = {
  absent: 'No Kermit server confirmed FINISH.',
  remedy: 'It may have finished already; if not, check the parity.',
};

/** Fetches each name in turn. The server reads the names, so they may hold its wildcards and folders. */
export async function getKermit(
  line: BorrowedLine,
  folder: string,
  names: readonly string[],
  control: TransferControl,
): Promise<TransferOutcome> {
  if (names.length === 0) throw new Error('There is nothing to get. Name at least one file.');
  if (names.length > MAX_RECEIVED_FILES)
    throw new Error(`One transfer can get ${MAX_RECEIVED_FILES} files at most. Get the rest separately.`);
  const requests = names.map(requestFor);
  const inbox = await Inbox.open(folder, 'Kermit', control);
  for (const request of requests) await receiveBatch(new Channel(line, control.signal, GET), inbox, request);
  return inbox.outcome();
}

function requestFor(name: string): Packet {
  const bytes = Buffer.from(name);
  const { data, taken } = encodeData(bytes, NO_TERMS.room, NO_TERMS.sending);
  if (taken > 0 && taken === bytes.length) return { sequence: 0, type: 'R', data };
  throw new Error(`A name for a Kermit server must have from 1 to ${NO_TERMS.room} characters.`);
}

/** Takes the far end out of server mode. */
export async function finishKermit(line: BorrowedLine, control: TransferControl): Promise<TransferOutcome> {
  const channel = new Channel(line, control.signal, FINISHING);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    control.progress({ title: 'Finishing the Kermit server', done: 0, retries: tries });
    await channel.wire.readUntilQuiet(SETTLE_MS);
    channel.guessParity(tries);
    await channel.send(FINISH);
    let answer = await channel.receive(START_INTERVAL_MS);
    // A host may echo the command, and an idle server's NAK may have crossed with it.
    if (typeof answer === 'object' && answer.type !== 'Y') answer = await channel.receive(START_INTERVAL_MS);
    if (typeof answer !== 'object' || answer.type !== 'Y') continue;
    await channel.skipLineEnd();
    return { summary: 'The Kermit server has finished.' };
  }
  throw channel.wire.notStarted();
}

// The steps of a script that move files.
import { existsSync } from 'node:fs';
import type { BorrowedLine } from '../../line/borrowed-line.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { decodeText } from '../../system/text-file.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import * as protocols from '../../transfer/protocols.ts';
import type { TransferControl, TransferOutcome } from '../../transfer/transfer.ts';
import type { Transfers } from '../../transfer/transfers.ts';
import { readUpload, readUploads } from '../../transfer/upload.ts';
import type { Step } from './operator.ts';
import { nameOf, wordsOf } from './parse.ts';

function pathOf(rest: string): string {
  const path = nameOf(rest);
  if (path === '') throw new UsageError('This step needs the name of a file or folder.');
  return path;
}

const oneFile = (rest: string): Promise<NamedFile> => readUpload(pathOf(rest));
const files = (rest: string): Promise<NamedFile[]> =>
  readUploads(existsSync(pathOf(rest)) ? [pathOf(rest)] : wordsOf(rest));

function folderAndNames(rest: string): { folder: string; names: string[] } {
  const [folder = '', ...names] = wordsOf(rest);
  if (names.length === 0) throw new UsageError('This step needs a folder, and then the names of the files to get.');
  return { folder, names };
}

type Read<T> = (rest: string) => T | Promise<T>;

const transferring =
  <T>(read: Read<T>, start: (subject: T, transfers: Transfers) => Promise<TransferOutcome>): Step =>
  async (rest, operator) => {
    const subject = await read(rest);
    await operator.linkReady();
    await operator.transfer(() => start(subject, operator.transfers));
  };

const protocol = <T>(
  read: Read<T>,
  run: (line: BorrowedLine, subject: T, control: TransferControl) => Promise<TransferOutcome>,
): Step =>
  transferring(read, (subject, transfers) => transfers.protocol((line, control) => run(line, subject, control)));

const capture =
  (kind: 'text' | 'raw'): Step =>
  async (rest, operator) => {
    if (rest.trim().toLowerCase() === 'off') await operator.stopCapturing();
    else await operator.captures[kind].start(pathOf(rest));
  };

export const CAPTURE_STEPS: Readonly<Record<string, Step>> = {
  capture: capture('text'),
  'capture-raw': capture('raw'),
};

export const TRANSFER_STEPS: Readonly<Record<string, Step>> = {
  paste: transferring(oneFile, ({ bytes }, transfers) => transfers.paste(decodeText(bytes))),
  send: transferring(oneFile, (file, transfers) => transfers.sendRaw(file)),
  'cpm-send': protocol(files, (line, sent, control) =>
    protocols.sendCpm(line, sent, () => Promise.resolve(false), control),
  ),
  'xmodem-send': protocol(oneFile, (line, file, control) => protocols.sendXmodem(line, file, 128, control)),
  'xmodem-1k-send': protocol(oneFile, (line, file, control) => protocols.sendXmodem(line, file, 1024, control)),
  'xmodem-receive': protocol(pathOf, protocols.receiveXmodem),
  'ymodem-send': protocol(files, protocols.sendYmodem),
  'ymodem-receive': protocol(pathOf, protocols.receiveYmodem),
  'zmodem-send': protocol(files, protocols.sendZmodem),
  'zmodem-receive': protocol(pathOf, protocols.receiveZmodem),
  'kermit-send': protocol(files, protocols.sendKermit),
  'kermit-receive': protocol(pathOf, protocols.receiveKermit),
  'kermit-get': protocol(folderAndNames, (line, { folder, names }, control) =>
    protocols.getKermit(line, folder, names, control),
  ),
  'kermit-finish': protocol(wordsOf, (line, _, control) => protocols.finishKermit(line, control)),
};

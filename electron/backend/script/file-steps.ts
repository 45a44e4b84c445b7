// The steps of a script that move files.
import { existsSync } from 'node:fs';
import type { NamedFile, ReceiveMethod, SendMethod } from '../../protocol/messages.ts';
import { expandHome } from '../../system/home.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { cpmFilePattern } from '../../transfer/protocols.ts';
import type { TransferOutcome } from '../../transfer/transfer.ts';
import { readUploads } from '../../transfer/upload.ts';
import type { Commands } from '../commands.ts';
import type { Step } from './interpreter.ts';
import { pathOf, wordsOf } from './parse.ts';

const oneFile = (rest: string): string[] => [pathOf(rest)];
const files = (rest: string): string[] => (existsSync(pathOf(rest)) ? oneFile(rest) : wordsOf(rest).map(expandHome));

function folderAndNames(rest: string): string[] {
  const [folder = '', ...names] = wordsOf(rest);
  if (names.length > 0) return [expandHome(folder), ...names];
  throw new UsageError('This step needs a folder, and then the names of the files to get.');
}

function folderAndCpmNames(rest: string): string[] {
  const words = folderAndNames(rest);
  words.slice(1).forEach(cpmFilePattern);
  return words;
}

/** The names are read again when the step is run, since an earlier step may have made a file with spaces in its name. */
const sending =
  (read: typeof files, start: (commands: Commands, uploads: NamedFile[]) => Promise<TransferOutcome>): Step =>
  (rest) => {
    read(rest);
    return async (script) => {
      const uploads = await readUploads(read(rest));
      await script.transfer(() => start(script.commands, uploads));
    };
  };

const send = (by: SendMethod, read = files): Step => sending(read, (commands, uploads) => commands.send(by, uploads));

const sendToCpm = (existing: 'ask' | 'replace'): Step =>
  sending(files, (commands, uploads) => commands.sendToCpm(uploads, existing));

const receive =
  (by: ReceiveMethod, read = oneFile): Step =>
  (rest) => {
    const [path = '', ...names] = read(rest);
    return (script) => script.transfer(() => script.commands.receive(by, path, names));
  };

/** For a step that takes a file, or `off`. */
export function isOff(rest: string): boolean {
  if (/^\s*off\s+#/i.test(rest)) throw new UsageError('A comment cannot follow "off". Put it on a line of its own.');
  return rest.trim().toLowerCase() === 'off';
}

const capture =
  (kind: 'text' | 'raw'): Step =>
  (rest) => {
    if (isOff(rest)) return ({ commands }) => commands.stopCapturing();
    const name = pathOf(rest);
    return ({ commands }) => commands.captures[kind].start(name);
  };

export const CAPTURE_STEPS: Readonly<Record<string, Step>> = {
  capture: capture('text'),
  'capture-raw': capture('raw'),
};

export const TRANSFER_STEPS: Readonly<Record<string, Step>> = {
  paste: send('text', oneFile),
  send: send('raw', oneFile),
  'cpm-send': sendToCpm('ask'),
  'cpm-replace': sendToCpm('replace'),
  'cpm-receive': receive('cpm', folderAndCpmNames),
  'xmodem-send': send('xmodem', oneFile),
  'xmodem-1k-send': send('xmodem-1k', oneFile),
  'xmodem-receive': receive('xmodem'),
  'ymodem-send': send('ymodem'),
  'ymodem-receive': receive('ymodem'),
  'zmodem-send': send('zmodem'),
  'zmodem-receive': receive('zmodem'),
  'kermit-send': send('kermit'),
  'kermit-receive': receive('kermit'),
  'kermit-get': receive('kermit-get', folderAndNames),
  'kermit-finish': () => (script) => script.transfer(() => script.commands.finishKermit()),
};

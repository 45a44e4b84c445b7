// The steps of a script that move files.
import { existsSync } from 'node:fs';
import type { ReceiveMethod, SendMethod } from '../../protocol/messages.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import { readUploads } from '../../transfer/upload.ts';
import type { Step } from './interpreter.ts';
import { nameOf, wordsOf } from './parse.ts';

function pathOf(rest: string): string {
  const path = nameOf(rest);
  if (path === '') throw new UsageError('This step needs the name of a file or folder.');
  // A file or a folder would be made under that name, and nothing else would show the slip.
  if (/^[^"]*\s#(\s|$)/.test(rest) && !existsSync(path))
    throw new UsageError(
      'A comment may follow a name only if the name is in double quotes, which also keep a # in it.',
    );
  return path;
}

const oneFile = (rest: string): string[] => [pathOf(rest)];
const files = (rest: string): string[] => (existsSync(pathOf(rest)) ? oneFile(rest) : wordsOf(rest));

function folderAndNames(rest: string): string[] {
  if (wordsOf(rest).length > 1) return wordsOf(rest);
  throw new UsageError('This step needs a folder, and then the names of the files to get.');
}

const send =
  (by: SendMethod, read = files): Step =>
  async (rest, script) => {
    const uploads = await readUploads(read(rest));
    await script.transfer(() => script.commands.send(by, uploads));
  };

/** A script has nobody to ask, so a file that is already there fails it, once the others have gone. */
const sendToCpm =
  (existing: 'ask' | 'replace'): Step =>
  async (rest, script) => {
    const uploads = await readUploads(files(rest));
    await script.transfer(async () => {
      const outcome = await script.commands.sendToCpm(uploads, existing);
      if (!outcome.skipped) return outcome;
      throw new Error(`${outcome.summary} ${outcome.warning ?? ''} The step cpm-replace replaces files.`);
    });
  };

const receive =
  (by: ReceiveMethod, read = oneFile): Step =>
  (rest, script) => {
    const [path = '', ...names] = read(rest);
    return script.transfer(() => script.commands.receive(by, path, names));
  };

const capture =
  (kind: 'text' | 'raw'): Step =>
  (rest, { commands }) => {
    if (/^\s*off\s+#/i.test(rest)) throw new UsageError('A comment cannot follow "off". Put it on a line of its own.');
    return rest.trim().toLowerCase() === 'off' ? commands.stopCapturing() : commands.captures[kind].start(pathOf(rest));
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
  'cpm-receive': receive('cpm', folderAndNames),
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
  'kermit-finish': (_, script) => script.transfer(() => script.commands.finishKermit()),
};

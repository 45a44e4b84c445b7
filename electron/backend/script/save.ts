// The step that saves what the tube shows.
import { extname } from 'node:path';
import { writeOutput } from '../../export/output.ts';
import { exportPicture } from '../../export/picture.ts';
import { linesAsText } from '../../export/text.ts';
import { withDateAndTime } from '../../protocol/dated-name.ts';
import { PICTURE_FORMATS, type PictureFormat } from '../../protocol/messages.ts';
import { UsageError } from '../../terminals/usage-error.ts';
import type { Interpreter, Step } from './interpreter.ts';
import { pathOf } from './parse.ts';

type Contents = (script: Interpreter) => Promise<Uint8Array> | Uint8Array;

const picture =
  (format: PictureFormat): Contents =>
  ({ session }) =>
    exportPicture(session.emulator.shown.feed().still(session.settings.preferences), format);

const BY_EXTENSION = new Map<string, Contents>([
  ...PICTURE_FORMATS.map((format) => [`.${format}`, picture(format)] as const),
  ['.txt', ({ session }) => Buffer.from(linesAsText(session.emulator.shown.text()))],
  ['.json', async (script) => Buffer.from(`${JSON.stringify(await script.snapshot())}\n`)],
]);

export const save: Step = (rest) => {
  const path = pathOf(rest);
  const contents = BY_EXTENSION.get(extname(path).toLowerCase());
  if (!contents)
    throw new UsageError(`The name must end in one of ${[...BY_EXTENSION.keys()].join(', ')}, which says the format.`);
  return async (script) => {
    await script.printedOwn();
    await writeOutput(withDateAndTime(path), [await contents(script)]);
  };
};

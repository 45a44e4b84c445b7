// `afterglow identify`: says which terminal and switches a stream was meant for.
import { candidatesOf, describeParity, identify, termCommand, type Identity } from '../analysis/identify.ts';
import { isTelling } from '../analysis/trial.ts';
import { readEntries } from '../recording/read.ts';
import { findModel } from '../terminals/catalogue.ts';
import { print, warn } from './report.ts';

/** Plain text is passed over for this long, and from the first sign of a command this much is tried. No more is read. */
const MAX_SEARCHED_BYTES = 8 * 1024 * 1024;
const MAX_SAMPLE_BYTES = 64 * 1024;
/** The text before that sign, which may hold a lead-in and shows the parity. */
const LEAD_BYTES = 1024;

const laterAdvice = (model: string): string =>
  'This stream is for a later terminal, such as an xterm, and this model knows only part of it.\n' +
  `Tell the host which terminal you have, as in "${termCommand(model)}".`;

async function sampleOf(file: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  let start: number | undefined;
  for await (const entry of readEntries(file, warn)) {
    if (entry.kind !== 'received') continue;
    const sign = start === undefined ? entry.bytes.findIndex(isTelling) : -1;
    if (sign >= 0) start = Math.max(0, length + sign - LEAD_BYTES);
    pieces.push(entry.bytes);
    length += entry.bytes.length;
    if (length >= (start === undefined ? MAX_SEARCHED_BYTES : start + MAX_SAMPLE_BYTES)) break;
  }
  return Buffer.concat(pieces).subarray(start, (start ?? 0) + MAX_SAMPLE_BYTES);
}

function inWords(identity: Identity): string {
  const { sample, later } = identity;
  const entries = candidatesOf(identity).map(({ model, set, reason }) => {
    const options = Object.entries(set).map(([name, value]) => ` --set ${name}=${value}`);
    const entry = `${findModel(model).descriptor.title}: --model ${model}${options.join('')}\n  ${reason}`;
    return later ? `${entry}\n${laterAdvice(model)}` : entry;
  });
  if (entries.length > 0) return entries.join('\n');
  const parity = sample?.certain && sample.parity !== 'zero' ? `\nBit 8 is ${describeParity(sample.parity)}.` : '';
  const noise = sample
    ? ''
    : '\nBit 8 follows no parity: it may be a binary file, or a capture at the wrong baud rate.';
  return `Nothing in this stream tells the models apart.${parity}${noise}`;
}

export async function identifyFile(file: string, json: boolean): Promise<void> {
  const identity = identify(await sampleOf(file));
  const text = json ? JSON.stringify(candidatesOf(identity)) : inWords(identity);
  await print(text);
}

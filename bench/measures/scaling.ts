// Time and peak memory at ten times the input, for every command that reads a file. GNU time gives the memory.
import { gzipSync } from 'node:zlib';
import { entryLines, headerLine } from '../../electron/recording/format.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { scratchFolder } from '../../test/support/scratch.ts';
import { afterglow, costOf } from '../processes.ts';
import { atMost, figure, has, report } from '../rows.ts';
import { listing, MEGABYTE, randomVectors, streamFile } from '../streams.ts';

/** Node itself takes about 70 MB of this. */
const MAX_PEAK_MB = 200;
const FORMATS = ['text', 'json', 'svg', 'pdf', 'png'];
const LAST_WORDS = 'THAT IS ALL';

/** A recording spells each byte in two. */
const recorded = (bytes, roll) => entryLines(0, { kind: 'received', bytes: listing(bytes / 2, roll) });
const recordingHead =
  headerLine(new Date(0)) + entryLines(0, { kind: 'terminal', model: findModel('h19'), switches: {} });

const INPUTS = {
  text: (bytes) => streamFile(listing, bytes, { tail: LAST_WORDS }),
  gzip: (bytes) => streamFile((length, roll) => gzipSync(listing(length, roll), { level: 1 }), bytes),
  recording: (bytes) => streamFile(recorded, bytes, { head: recordingHead }),
  plot: (bytes) => streamFile(randomVectors, bytes),
};

/** `how` gives the command's words and its standard input for a file. */
const reading = (input, ...words) => ({ input, megabytes: 10, how: (path) => ({ words: [...words, path] }) });
const plotting = (format) => reading('plot', 'render', '--model', 'tek4015', '--format', format);
const playing = (path) => ({
  words: ['script', '--fast', '--timeout', '600', `file:${path}`],
  input: `expect ${LAST_WORDS}`,
});
/** These are smaller, since nothing over 32 MiB may be sent. */
const sending = (step, megabytes, receiver, ...peers) => ({
  input: 'text',
  megabytes,
  peers,
  how: (path) => ({ words: ['script', '--fast', `exec:${receiver}`], input: `${step} ${path}` }),
});

const CASES = {
  'render, text': reading('text', 'render'),
  'render, gzip': reading('gzip', 'render'),
  'render, recording': reading('recording', 'render'),
  ...Object.fromEntries(FORMATS.map((format) => [`render, plot to ${format}`, plotting(format)])),
  explain: reading('text', 'explain'),
  identify: reading('text', 'identify'),
  'script, file: link': { input: 'text', megabytes: 10, how: playing },
  'script, paste': sending('paste', 0.05, 'stty raw -echo; cat > /dev/null'),
  'script, XMODEM': sending('xmodem-1k-send', 0.5, 'socat STDIO,rawer "EXEC:rx -cq got"', 'rx', 'socat'),
  'script, Kermit': sending('kermit-send', 0.5, 'gkermit -qir', 'gkermit'),
};

const files = new Map();
function fileOf(input, megabytes) {
  const name = `${input} ${megabytes}`;
  if (!files.has(name)) files.set(name, INPUTS[input](megabytes * MEGABYTE));
  return files.get(name);
}

const cost = ({ words, input }) => costOf(afterglow(...words), { input, cwd: scratchFolder() });

for (const [name, { input, megabytes, how, peers = [] }] of Object.entries(CASES)) {
  const measure = `${name}, ${megabytes} to ${10 * megabytes} MB`;
  if (!has(measure, 'time', ...peers)) continue;
  const small = cost(how(fileOf(input, megabytes)));
  const large = cost(how(fileOf(input, 10 * megabytes)));
  const from = (value, unit) => `${figure(small[value])} to ${figure(large[value])} ${unit}`;
  report(
    `Time at ten times the input, ${measure}`,
    from('seconds', 's'),
    atMost(12, 'times')(large.seconds / small.seconds),
  );
  report(`Memory at ten times the input, ${measure}`, from('peakMb', 'MB'), atMost(MAX_PEAK_MB, 'MB')(large.peakMb));
}

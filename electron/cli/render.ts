// `afterglow render`: feeds a captured stream or a recording to a terminal, unpaced, and writes what it shows.
import { extname } from 'node:path';
import { isSameFile, isStandardOutput, writeOutput } from '../export/output.ts';
import { jsonReport, pictureReport, textReport, type Report } from '../export/reports.ts';
import { SpooledFace } from '../export/spooled-face.ts';
import { storageTubeOf } from '../protocol/model.ts';
import { Playback } from '../recording/playback.ts';
import type { LaunchOptions } from '../settings/launch.ts';
import type { Model, Wiring } from '../terminals/core.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { openStream } from './open-stream.ts';
import { warn } from './report.ts';

interface RenderOptions extends LaunchOptions {
  readonly format?: string;
  readonly page?: number;
  readonly output?: string;
}

const FORMATS = [
  { name: 'text', extensions: ['.txt', '.text'], binary: false, start: textReport },
  { name: 'json', extensions: ['.json'], binary: false, start: jsonReport },
  { name: 'svg', extensions: ['.svg'], binary: false, start: () => pictureReport('svg') },
  { name: 'pdf', extensions: ['.pdf'], binary: true, start: () => pictureReport('pdf') },
  { name: 'png', extensions: ['.png'], binary: true, start: () => pictureReport('png') },
];

type Format = (typeof FORMATS)[number];

/** Each piece of advice is given once. Any past this many are dropped. */
const MAX_ADVICE = 20;

function chooseFormat({ format: named, output = '-' }: RenderOptions): Format {
  const extension = extname(output).toLowerCase() || '.txt';
  const format = FORMATS.find(({ name, extensions }) =>
    named === undefined ? extensions.includes(extension) : name === named.toLowerCase(),
  );
  if (!format) {
    const names = FORMATS.map(({ name }) => name).join(', ');
    const cause =
      named === undefined ? `No format goes by the extension "${extension}"` : `There is no format "${named}"`;
    throw new UsageError(`${cause}. Give --format one of ${names}.`);
  }
  if (format.binary && isStandardOutput(output) && process.stdout.isTTY) {
    throw new UsageError(`A ${format.name.toUpperCase()} file would garble your terminal. Name a file with -o.`);
  }
  return format;
}

function checkPage(page: number | undefined, pages: number): void {
  if (page === undefined || (Number.isInteger(page) && page >= 1 && page <= pages)) return;
  const valid = pages === 1 ? 'only page 1' : `pages 1 to ${pages}`;
  throw new UsageError(`There is no page ${page}. This stream has ${valid}.`);
}

function adviser(): (text: string) => void {
  const given = new Set<string>();
  return (text) => {
    if (given.has(text) || given.size >= MAX_ADVICE) return;
    given.add(text);
    warn(text);
  };
}

/** What is kept of one model's time on the tube. */
interface Take {
  readonly model: Model;
  readonly report: Report;
  readonly face: SpooledFace | undefined;
}

function startTake(model: Model, format: Format, page: number | undefined): Take {
  const tube = storageTubeOf(model.descriptor);
  const report = format.start();
  const face = tube && new SpooledFace(tube, page, (marks) => report.page?.(tube, marks));
  return { model, report, face };
}

function endTake({ report, face }: Take): void {
  face?.clear();
  report.close?.();
}

export async function render(file: string, options: RenderOptions): Promise<void> {
  const advise = adviser();
  const format = chooseFormat(options);
  if (isSameFile(file, options.output ?? '-'))
    throw new UsageError('The output would go to the very file that is being read. Name another with -o.');
  const stream = await openStream(file, options);
  let take = startTake(stream.model, format, options.page);
  // A recording says what was sent, keys included. Otherwise it is what the terminal replies.
  let recorded = false;
  const playback = new Playback(stream.model, stream.switches, (model, switches, paced) => {
    if (model !== take.model) {
      endTake(take);
      take = startTake(model, format, options.page);
    }
    const { report, face = UNPLUGGED.face } = take;
    face.erase(0);
    const wiring: Wiring = {
      ...UNPLUGGED,
      face,
      advise,
      transmit(codes) {
        if (!recorded) report.transmit?.(codes);
      },
      sound(sound) {
        if (sound === 'bell') report.bell?.();
      },
    };
    return terminalWith(model, switches, paced(wiring));
  });

  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const entry of stream.entries) {
      recorded ||= entry.kind === 'terminal';
      if (entry.kind === 'sent') take.report.transmit?.([...entry.bytes]);
      playback.apply(entry);
      const [own] = playback.terminal.core.displays;
      if ('paper' in own) take.report.fed?.(own.paper);
    }
    const { report, face } = take;
    const { plotter } = playback.terminal.core.devices;
    plotter?.endOfStream();
    if (options.page !== undefined) plotter?.show(true);
    face?.end();
    checkPage(options.page, face?.pages ?? 1);
    yield* report.write(playback.terminal, face ?? []);
  }

  try {
    await writeOutput(options.output ?? '-', pieces());
  } finally {
    endTake(take);
  }
}

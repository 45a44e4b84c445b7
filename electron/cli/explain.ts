// `afterglow explain`: lists a stream or a recording command by command, as it is read.
import { Explainer } from '../analysis/explainer.ts';
import { writeOutput } from '../export/output.ts';
import { describeBytes, DIRECTION_WORDS, isFlagged, type Passage } from '../protocol/doctor.ts';
import type { Entry } from '../recording/entry.ts';
import { Playback } from '../recording/playback.ts';
import type { LaunchOptions } from '../settings/launch.ts';
import type { Wiring } from '../terminals/core.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import { openStream, type OpenStream } from './open-stream.ts';
import { printable } from './report.ts';

const BYTES_SHOWN = 8;
const COLUMN_WIDTHS = { place: 9, bytes: 3 * BYTES_SHOWN + 4 };
/** No more than this is explained before the lines so far have been written. */
const SLICE_BYTES = 8192;

function formatLine(place: string, passage: Passage): string {
  const bytes = describeBytes(passage, BYTES_SHOWN).padEnd(COLUMN_WIDTHS.bytes);
  const flag = isFlagged(passage) ? `[${passage.verdict}] ` : '';
  const direction = DIRECTION_WORDS[passage.direction];
  return `${place.padStart(COLUMN_WIDTHS.place)}  ${direction}  ${bytes} ${flag}${passage.meaning}\n`;
}

function* sliced(entry: Entry): Generator<Entry> {
  if (entry.kind !== 'received') yield entry;
  else {
    for (let at = 0; at < entry.bytes.length; at += SLICE_BYTES) {
      yield { ...entry, bytes: entry.bytes.subarray(at, at + SLICE_BYTES) };
    }
  }
}

async function* listing({ model, switches, entries }: OpenStream): AsyncGenerator<Uint8Array> {
  let lines = '';
  let offset = 0;
  let timed = false;
  const explainer: Explainer = new Explainer({
    nowMs: () => playback.nowMs,
    framing: () => playback.terminal.interface,
    emit(passage) {
      lines += formatLine(timed ? (passage.atMs / 1000).toFixed(3) : String(offset), passage);
      if (passage.direction === 'in') offset += passage.length;
    },
  });
  const wiring: Wiring = {
    ...UNPLUGGED,
    // What keys sent is taken from the recording, which leaves out what it should.
    transmit: (codes, reply) => reply !== undefined && explainer.sent(codes, reply),
    advise: (text) => explainer.note(text),
  };
  const playback: Playback = new Playback(model, switches, (mounted, values, paced) =>
    terminalWith(mounted, values, paced(wiring)),
  );

  function apply(entry: Entry): void {
    timed ||= entry.timeMs !== undefined;
    if (entry.kind === 'terminal') explainer.end();
    playback.terminal.core.observer = entry.kind === 'restore' ? undefined : explainer;
    playback.apply(entry);
    if (entry.kind === 'terminal') explainer.note(entry.model.descriptor.title);
    else if (entry.kind === 'operation') explainer.operated(entry.operation, true);
    else if (entry.kind === 'sent' && entry.reply === undefined) explainer.sent([...entry.bytes]);
  }

  function written(): Uint8Array {
    const piece = Buffer.from(printable(lines));
    lines = '';
    return piece;
  }

  try {
    for await (const entry of entries) {
      for (const slice of sliced(entry)) {
        apply(slice);
        if (lines !== '') yield written();
      }
    }
  } finally {
    // What came before a damaged line is still worth having.
    explainer.end();
    yield written();
  }
}

export async function explain(file: string, options: LaunchOptions): Promise<void> {
  await writeOutput('-', listing(await openStream(file, options)));
}

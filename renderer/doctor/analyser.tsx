// The analyser: both directions of the line as they pass, with what each command means.
import './analyser.css';
import { signal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { describeBytes, DIRECTION_WORDS, isFlagged, MAX_ANALYSER_ROWS } from '../../electron/protocol/doctor.ts';
import { copyText } from '../actions/clipboard.ts';
import { rows, type Row } from '../backend/analyser-rows.ts';
import { portState, send } from '../backend/port.ts';
import { Button, SearchBox } from '../controls/fields.tsx';
import { Roll } from '../controls/roll.tsx';
import { HexEntry, HexView } from './hex.tsx';
import { Option } from './option.tsx';
import { flagOf, searchRows } from './row-search.ts';

const BYTES_SHOWN = 5;

const KINDS = {
  Everything: () => true,
  Received: ({ direction }) => direction === 'in',
  Sent: ({ direction }) => direction === 'out',
  Commands: ({ verdict }) => verdict !== 'text' && verdict !== 'fill',
  Problems: isFlagged,
} satisfies Record<string, (row: Row) => boolean>;
type Kind = keyof typeof KINDS;

/** How the user has left the analyser, which outlasts its drawer. */
const view = {
  paused: signal<readonly Row[]>(),
  kind: signal<Kind>('Everything'),
  words: signal(''),
  hex: signal(false),
};

const CLOCK = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

const asText = (row: Row): string =>
  [CLOCK.format(row.atMs), DIRECTION_WORDS[row.direction], describeBytes(row), flagOf(row) + row.meaning].join('\t');

function Line({ row }: { row: Row }) {
  return useMemo(
    () => (
      <span class="passage" data-direction={row.direction} data-verdict={row.verdict}>
        <time>{CLOCK.format(row.atMs)} </time>
        <b>{DIRECTION_WORDS[row.direction]} </b>
        <span title={row.length > BYTES_SHOWN ? describeBytes(row) : undefined}>
          {describeBytes(row, BYTES_SHOWN)}{' '}
        </span>
        <span>
          {flagOf(row)}
          {row.meaning}
        </span>
      </span>
    ),
    [row],
  );
}

function Explained() {
  const [paused, kind, words] = [view.paused.value, view.kind.value, view.words.value];
  const all = paused ?? rows.value;
  const shown = useMemo(() => searchRows(all, words).filter(KINDS[kind]), [all, kind, words]);
  const nothing = all.length === 0 ? 'What passes on the line from now on is listed here.' : 'No row matches.';

  return (
    <>
      <div class="entry">
        <SearchBox
          label="Filter"
          placeholder="Text, ESC Y or 1B59"
          value={words}
          onChange={(typed) => (view.words.value = typed)}
        />
        <select
          aria-label="Show"
          value={kind}
          onChange={({ currentTarget }) => (view.kind.value = currentTarget.value as Kind)}
        >
          {Object.keys(KINDS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <Button primary={paused !== undefined} onClick={() => (view.paused.value = paused ? undefined : rows.value)}>
          {paused ? 'Resume' : 'Pause'}
        </Button>
        <Button disabled={shown.length === 0} onClick={() => void copyText(shown.map(asText).join('\n'))}>
          Copy
        </Button>
      </div>
      <Roll
        key={`${kind} ${words}`}
        class="analyser"
        label="Line traffic"
        lines={shown}
        show={(lines) =>
          lines.length > 0 ? lines.map((row) => <Line key={row.number} row={row} />) : <i>{nothing}</i>
        }
      />
      {(all[0]?.number ?? 0) > 0 && <small>The last {MAX_ANALYSER_ROWS.toLocaleString('en')} rows are kept.</small>}
    </>
  );
}

export function Analyser() {
  const [port, hex] = [portState.value, view.hex.value];
  // A host that is found again after a break has to be asked again.
  useEffect(() => {
    send({ type: 'analyse', on: true });
    return () => send({ type: 'analyse', on: false });
  }, [port]);

  return (
    <>
      <div class="section analyser-title">
        <h3>Analyser</h3>
        <Option label="Hex view" value={hex} onChange={(on) => (view.hex.value = on)} />
      </div>
      {hex ? <HexView /> : <Explained />}
      <HexEntry />
    </>
  );
}

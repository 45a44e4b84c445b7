// The History drawer: the lines that have scrolled off the top, and a search of them.
import { useMemo, useState } from 'preact/hooks';
import { MAX_HISTORY_ROWS } from '../../electron/protocol/messages.ts';
import { saveText } from '../actions/files.ts';
import { history } from '../backend/scrollback.ts';
import { currentModel } from '../backend/session.ts';
import { Button, SearchBox } from '../controls/fields.tsx';
import { needsWidth, Roll } from '../controls/roll.tsx';

const asText = (rows: readonly string[]) => rows.map((row) => `${row.trimEnd()}\n`).join('');
const countLines = (count: number) => `${count.toLocaleString('en')} ${count === 1 ? 'line' : 'lines'}`;

export function HistoryPanel() {
  const { rows, truncated } = history.value;
  const [sought, setSought] = useState('');
  const pattern = new RegExp(`(${sought.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`, 'i');
  const found = useMemo(() => (sought ? rows.filter((row) => pattern.test(row)) : rows), [rows, sought]);

  // Splitting at a captured group leaves the matches in the odd places.
  const marked = (lines: readonly string[]) =>
    asText(lines)
      .split(pattern)
      .map((part, place) => (place % 2 === 1 ? <mark key={place}>{part}</mark> : part));

  return (
    <>
      <div class="entry">
        <SearchBox label="Search" placeholder="Search" value={sought} onChange={setSought} />
        <Button disabled={rows.length === 0} onClick={() => saveText('history.txt', asText(rows))}>
          Save as text
        </Button>
      </div>
      <Roll
        key={sought}
        label="Lines that scrolled off"
        wide={needsWidth(rows)}
        lines={found}
        show={sought ? marked : asText}
      />
      <small>
        {sought
          ? `Found in ${found.length.toLocaleString('en')} of ${countLines(rows.length)}. `
          : `${countLines(rows.length)}. `}
        {truncated && `Older lines were dropped: the last ${countLines(MAX_HISTORY_ROWS)} are kept. `}
        {currentModel.value.tube.kind === 'storage' &&
          'A storage tube does not scroll; its erased pages are under Copies.'}
      </small>
    </>
  );
}

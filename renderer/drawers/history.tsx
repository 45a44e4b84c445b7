// The History drawer: the lines that have scrolled off the top or been erased, and a search of them and of the screen.
import { useMemo, useState } from 'preact/hooks';
import { isWrapped, joinWrapped, unmarked } from '../../electron/picture/wrapped.ts';
import { datedName } from '../../electron/protocol/dated-name.ts';
import { MAX_HISTORY_ROWS } from '../../electron/protocol/messages.ts';
import { saveText } from '../actions/files.ts';
import { screenRows } from '../backend/picture.ts';
import { history, restarts } from '../backend/scrollback.ts';
import { currentModel } from '../backend/session.ts';
import { Button, SearchBox } from '../controls/fields.tsx';
import { needsWidth, Roll } from '../controls/roll.tsx';

/** Among the lines that were found, it comes before those that are still on the screen. */
const ON_SCREEN = Symbol('On the screen');
type Found = string | typeof ON_SCREEN;

const asText = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');
const longestOf = (rows: readonly string[]) => rows.reduce((most, row) => Math.max(most, unmarked(row).length), 0);
const countLines = (count: number) => `${count.toLocaleString('en')} ${count === 1 ? 'line' : 'lines'}`;

function Matches({ rows, sought }: { rows: readonly string[]; sought: string }) {
  const pattern = useMemo(() => new RegExp(`(${sought.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`, 'i'), [sought]);
  const screen = screenRows.value;
  // A line that has only begun to scroll off counts as on the screen.
  const wholeRows = rows.findLastIndex((row) => !isWrapped(row)) + 1;
  const lines = useMemo(() => joinWrapped(rows.slice(0, wholeRows)), [rows]);
  const inHistory = useMemo(() => lines.filter((line) => pattern.test(line)), [lines, pattern]);
  const onScreen = useMemo(
    () => joinWrapped([...rows.slice(wholeRows), ...screen]).filter((line) => pattern.test(line)),
    [rows, screen, pattern],
  );
  const found = useMemo<readonly Found[]>(
    () => (onScreen.length > 0 ? [...inHistory, ON_SCREEN, ...onScreen] : inHistory),
    [inHistory, onScreen],
  );

  // Splitting at a captured group leaves the matches in the odd places.
  const marked = (line: string) =>
    `${line}\n`.split(pattern).map((part, place) => (place % 2 === 1 ? <mark key={place}>{part}</mark> : part));

  return (
    <>
      <Roll
        key={`${restarts.value} ${sought}`}
        label="Lines that scrolled off"
        wide={needsWidth(rows) || needsWidth(onScreen)}
        foldAt={Math.max(longestOf(rows), longestOf(screen))}
        lines={found}
        show={(lines) =>
          lines.map((line) =>
            line === ON_SCREEN ? (
              <span key="divider" class="roll-divider">
                {line.description}
              </span>
            ) : (
              marked(line)
            ),
          )
        }
      />
      <small role="status">
        Found in {inHistory.length.toLocaleString('en')} of {countLines(lines.length)}
        {onScreen.length > 0 && `, and in ${countLines(onScreen.length)} on the screen`}.{' '}
      </small>
    </>
  );
}

export function HistoryPanel() {
  const { rows, truncated } = history.value;
  const [sought, setSought] = useState('');
  const lines = useMemo(() => joinWrapped(rows), [rows]);

  return (
    <>
      <div class="entry">
        <SearchBox label="Search" placeholder="Search" value={sought} onChange={setSought} />
        <Button disabled={rows.length === 0} onClick={() => saveText(datedName('history', 'txt'), asText(lines))}>
          Save as text
        </Button>
      </div>
      {sought ? (
        <Matches rows={rows} sought={sought} />
      ) : (
        <>
          <Roll
            key={restarts.value}
            label="Lines that scrolled off"
            wide={needsWidth(rows)}
            foldAt={longestOf(rows)}
            lines={lines}
            show={asText}
          />
          <small>{countLines(lines.length)}.</small>
        </>
      )}
      {truncated && <small>Older lines were dropped: the last {countLines(MAX_HISTORY_ROWS)} are kept.</small>}
      {currentModel.value.tube.kind === 'storage' && (
        <small>This is the text of the erased pages. Their pictures are under Copies.</small>
      )}
    </>
  );
}

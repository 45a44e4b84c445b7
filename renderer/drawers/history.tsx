// The History drawer: the lines that have scrolled off the top, and a search of them and of the screen.
import { useMemo, useState } from 'preact/hooks';
import { datedName } from '../../electron/protocol/dated-name.ts';
import { MAX_HISTORY_ROWS } from '../../electron/protocol/messages.ts';
import { saveText } from '../actions/files.ts';
import { screenText } from '../backend/picture.ts';
import { history, restarts } from '../backend/scrollback.ts';
import { currentModel } from '../backend/session.ts';
import { Button, SearchBox } from '../controls/fields.tsx';
import { needsWidth, Roll } from '../controls/roll.tsx';

/** Among the lines that were found, it comes before those that are still on the screen. */
const ON_SCREEN = Symbol('On the screen');
type Found = string | typeof ON_SCREEN;

const asText = (rows: readonly string[]) => rows.map((row) => `${row.trimEnd()}\n`).join('');
const countLines = (count: number) => `${count.toLocaleString('en')} ${count === 1 ? 'line' : 'lines'}`;

function Matches({ rows, sought }: { rows: readonly string[]; sought: string }) {
  const pattern = useMemo(() => new RegExp(`(${sought.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`, 'i'), [sought]);
  const screen = screenText.value;
  const inHistory = useMemo(() => rows.filter((row) => pattern.test(row)), [rows, pattern]);
  const onScreen = useMemo(() => screen.split('\n').filter((row) => pattern.test(row)), [screen, pattern]);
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
        key={`${restarts.history.value} ${sought}`}
        label="Lines that scrolled off"
        wide={needsWidth(rows) || needsWidth(onScreen)}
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
        Found in {inHistory.length.toLocaleString('en')} of {countLines(rows.length)}
        {onScreen.length > 0 && `, and in ${countLines(onScreen.length)} on the screen`}.{' '}
      </small>
    </>
  );
}

export function HistoryPanel() {
  const { rows, truncated } = history.value;
  const [sought, setSought] = useState('');

  return (
    <>
      <div class="entry">
        <SearchBox label="Search" placeholder="Search" value={sought} onChange={setSought} />
        <Button disabled={rows.length === 0} onClick={() => saveText(datedName('history', 'txt'), asText(rows))}>
          Save as text
        </Button>
      </div>
      {sought ? (
        <Matches rows={rows} sought={sought} />
      ) : (
        <>
          <Roll
            key={restarts.history.value}
            label="Lines that scrolled off"
            wide={needsWidth(rows)}
            lines={rows}
            show={asText}
          />
          <small>{countLines(rows.length)}.</small>
        </>
      )}
      {truncated && <small>Older lines were dropped: the last {countLines(MAX_HISTORY_ROWS)} are kept.</small>}
      {currentModel.value.tube.kind === 'storage' && (
        <small>A storage tube does not scroll; its erased pages are under Copies.</small>
      )}
    </>
  );
}

// The hex view of the wire, and a line on which to enter bytes for it.
import './hex.css';
import { signal } from '@preact/signals';
import { useMemo, useState } from 'preact/hooks';
import { DIRECTION_WORDS, HEX_ROW_BYTES, type HexRow } from '../../electron/protocol/doctor.ts';
import { formatHex, parseHex } from '../../electron/protocol/hex.ts';
import { copyText } from '../actions/clipboard.ts';
import { hexRows } from '../backend/analyser-rows.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { Roll } from '../controls/roll.tsx';

/** Past this many, the oldest entry is forgotten. */
const MAX_ENTRIES = 100;
/** What has been entered, oldest first. It outlasts the drawer. */
const entered = signal<readonly string[]>([]);

function asText({ direction, offset, bytes }: HexRow): string {
  const characters = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·')).join('');
  const place = offset.toString(16).padStart(6, '0');
  return `${DIRECTION_WORDS[direction]} ${place}  ${formatHex(bytes).padEnd(3 * HEX_ROW_BYTES)} ${characters}`;
}

function Line({ row }: { row: HexRow }) {
  return useMemo(() => <span data-direction={row.direction}>{`${asText(row)}\n`}</span>, [row]);
}

export function HexView() {
  const [paused, setPaused] = useState<typeof hexRows.value>();
  const rows = paused ?? hexRows.value;
  return (
    <>
      <div class="buttons">
        <span>
          <small>Bytes as they are on the wire, parity and all.</small>
        </span>
        <Button primary={paused !== undefined} onClick={() => setPaused(paused ? undefined : hexRows.value)}>
          {paused ? 'Resume' : 'Pause'}
        </Button>
        <Button disabled={rows.length === 0} onClick={() => void copyText(rows.map(asText).join('\n'))}>
          Copy
        </Button>
      </div>
      <Roll
        class="analyser hex-view"
        label="Bytes in hex"
        lines={rows}
        show={(lines) =>
          lines.length > 0 ? (
            lines.map((row) => <Line key={row.number} row={row} />)
          ) : (
            <i>What passes on the line from now on is shown here.</i>
          )
        }
      />
    </>
  );
}

/** A board that has just been reset is waiting for a key, which must not press this button again. */
function pulseDtr(): void {
  send({ type: 'pulse-dtr' });
  focusTube();
}

export function HexEntry() {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  /** How far back among the entries the arrow keys have gone, and what had been typed before they did. */
  const [recall, setRecall] = useState({ back: 0, draft: '' });

  const show = (shown: string, back = 0) => {
    setText(shown);
    setProblem(undefined);
    setRecall({ back, draft: back === 0 ? shown : recall.draft });
  };
  const step = (by: number) => {
    const back = Math.min(entered.value.length, Math.max(0, recall.back + by));
    show(back === 0 ? recall.draft : (entered.value.at(-back) ?? ''), back);
  };
  const submit = () => {
    try {
      const bytes = parseHex(text);
      send({ type: 'send', by: 'raw', files: [{ name: 'the hex entry', bytes }] });
      entered.value = [...entered.value.filter((entry) => entry !== text), text].slice(-MAX_ENTRIES);
      show('');
    } catch (error) {
      setProblem((error as Error).message);
    }
  };

  return (
    <div class="hex-entry">
      <form
        class="entry"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <input
          type="text"
          aria-label="Bytes to send, in hex"
          aria-invalid={problem !== undefined}
          placeholder="Bytes to send, such as 80 c3 00"
          title="The up and down arrows bring back what has been sent."
          autocomplete="off"
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => show(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
            step(event.key === 'ArrowUp' ? 1 : -1);
            event.preventDefault();
          }}
        />
        <button class="button">Send</button>
        {status.modem.dtr !== undefined && <Button onClick={pulseDtr}>Pulse DTR</Button>}
      </form>
      {problem && (
        <small class="failure" role="alert">
          {problem}
        </small>
      )}
    </div>
  );
}

// The Tape drawer: a terminal's paper tape reader and punch, with their tapes seen from above.
import './tape.css';
import {
  PUNCH_BUTTONS,
  READER_LEVER,
  type PunchButton,
  type PunchStatus,
  type ReaderStatus,
  type TapeInSight,
  type TapeReport,
} from '../../electron/protocol/tape.ts';
import { loadTape } from '../actions/tape.ts';
import { chooseFiles } from '../actions/upload.ts';
import { send } from '../backend/port.ts';
import { currentModel, kiosk, status } from '../backend/session.ts';
import { Button, Section, SliderField } from '../controls/fields.tsx';
import { TAPE_WIDTH, TapeStrip } from '../controls/tape-strip.tsx';
import { timeFor } from '../status/tape.tsx';
import { NamedSettings } from './setting.tsx';

/** So many rows are seen, and so much on each side of the tape. */
const SEEN = { rows: 52, beside: 1.5 };

const inRows = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}`;

/** The tape moves to the left, and `past` of its rows have gone by the head. */
function Strip({ tape, past, label, endless }: { tape?: TapeInSight; past: number; label: string; endless?: boolean }) {
  const [top, height] = [-SEEN.beside, TAPE_WIDTH + 2 * SEEN.beside];
  return (
    <svg class="tape" role="img" aria-label={label} viewBox={`${-past} ${top} ${SEEN.rows} ${height}`}>
      <g transform="rotate(90)">
        {tape && <TapeStrip tape={tape} above={SEEN.rows - past} below={past} endless={endless} />}
      </g>
      <rect class="tape-lid" x="-2.5" y={top + 0.5} width="5" height={height - 1} rx="0.5" />
      <path class="tape-head" d={`M0 ${top + 1.3}l-0.6 -0.8h1.2ZM0 ${top + height - 1.3}l-0.6 0.8h1.2Z`} />
    </svg>
  );
}

function Named({ name, length, format, fault }: TapeReport & { name: string; length: number }) {
  return (
    <p class="tape-name">
      <code>{name}</code> {format === undefined ? 'has' : `is ${format}, of`} {inRows(length)}.{' '}
      {fault !== undefined && (
        <span class="failure" role="alert">
          {fault}
        </span>
      )}
    </p>
  );
}

function whereItIs({ tape, moving, standstill }: ReaderStatus): string {
  if (!tape) return 'Drop a file here, or load one.';
  const left = tape.length - tape.position;
  if (left === 0) return moving ? 'The last rows are on their way.' : 'The tape has run out.';
  return `${inRows(left)} to go, which takes ${timeFor(left)}. ${standstill ?? ''}`;
}

function Reader({ reader }: { reader: ReaderStatus }) {
  const { tape, lever } = reader;
  return (
    <div data-takes-tape>
      <Section title="Reader">
        <Strip label="Tape in the reader" tape={tape ?? undefined} past={SEEN.rows / 2} />
        <div class="buttons even" role="group" aria-label="Lever">
          {READER_LEVER.map((place) => (
            <Button key={place} pressed={lever === place} onClick={() => send({ type: 'reader', lever: place })}>
              {place.toUpperCase()}
            </Button>
          ))}
        </div>
        {tape && <Named {...tape} />}
        <small>{whereItIs(reader)}</small>
        {tape && lever === 'free' && (
          <SliderField
            label="Pull the tape"
            remark={`Row ${tape.position.toLocaleString('en')}`}
            max={tape.length}
            step={1}
            value={tape.position}
            onChange={(position) => send({ type: 'pull-tape', position })}
          />
        )}
        <div class="buttons">
          <Button onClick={() => chooseFiles(false, loadTape)}>Load a tape…</Button>
          {tape && <Button onClick={() => send({ type: 'load-tape', file: null })}>Take it out</Button>}
        </div>
      </Section>
    </div>
  );
}

function Saving({ punch: { path, torn } }: { punch: PunchStatus }) {
  return (
    <>
      <small>
        {path === null ? (
          'A tape is saved as it is punched, in your Downloads folder unless you name a file. REL. tears it off.'
        ) : (
          <>
            It is going to <code>{path}</code>
          </>
        )}
      </small>
      <div class="buttons">
        <Button onClick={() => send({ type: 'punch-to' })}>Punch to a file…</Button>
      </div>
      {torn && (
        <>
          <Named {...torn} />
          <div class="buttons">
            <Button onClick={() => send({ type: 'torn-tape', action: 'read' })}>Put it in the reader</Button>
            <Button
              disabled={torn.trimmed === torn.length || torn.trimmed === 0}
              onClick={() => send({ type: 'torn-tape', action: 'trim' })}
            >
              Save it with leader and trailer trimmed
            </Button>
          </div>
        </>
      )}
    </>
  );
}

function Punch({ punch }: { punch: PunchStatus }) {
  const { on, tape } = punch;
  const latched: Partial<Record<PunchButton, boolean>> = { on, off: !on };
  return (
    <Section title="Punch">
      <Strip label="Tape from the punch" tape={tape} past={SEEN.rows - 6} endless />
      <div class="buttons even" role="group" aria-label="Punch buttons">
        {(Object.keys(PUNCH_BUTTONS) as PunchButton[]).map((button) => (
          <Button key={button} pressed={latched[button]} onClick={() => send({ type: 'punch', button })}>
            {PUNCH_BUTTONS[button]}
          </Button>
        ))}
      </div>
      <small>
        {tape.length > 0 ? `${inRows(tape.length)} punched.` : 'For leader, turn the knob to LOCAL and press HERE IS.'}
      </small>
      {!kiosk.value && <Saving punch={punch} />}
    </Section>
  );
}

export function TapePanel() {
  const { tape } = status;
  if (!tape) return <small>A replay shows no tape. The live terminal’s reader and punch go on behind it.</small>;
  return (
    <>
      {!kiosk.value && <Reader reader={tape.reader} />}
      <Punch punch={tape.punch} />
      <Section title="Switches">
        <NamedSettings names={currentModel.value.roles.tape ?? []} />
      </Section>
    </>
  );
}

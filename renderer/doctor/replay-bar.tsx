// The controls of a replay: pause, seek, speed and close.
import './strip.css';
import { useState } from 'preact/hooks';
import type { ReplayStatus } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { focusTube } from '../controls/focus.ts';
import { CROSS, Icon } from '../controls/icon.tsx';

const PLAY = 'M6.5 4.5v11l9-5.5z';
const PAUSE = 'M7 5v10M13 5v10';
const SPEEDS = [0.25, 0.5, 1, 2, 4, 16, 64];
/** The seek bar's steps, so that an arrow key moves by a useful part of any recording. */
const STEPS = 200;

function clockOf(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const twoDigits = (count: number) => String(count % 60).padStart(2, '0');
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`}:${twoDigits(seconds)}`;
}

function describeIndexing({ reachedMs, soughtMs }: NonNullable<ReplayStatus['indexing']>): string {
  const reached = `Indexed as far as ${clockOf(reachedMs)}`;
  return soughtMs === null ? `${reached}…` : `${reached}, on the way to ${clockOf(soughtMs)}…`;
}

function close(): void {
  send({ type: 'close-replay' });
  focusTube();
}

export function ReplayBar() {
  // A seek takes a moment and repaints the whole tube, so a drag seeks only when it is let go.
  const [draggedToMs, setDraggedToMs] = useState<number>();
  if (!status.replay) return null;
  const { name, paused, speed, durationMs, indexing } = status.replay;
  const positionMs = draggedToMs ?? status.replay.positionMs;
  const msAt = ({ valueAsNumber }: HTMLInputElement) => (durationMs * valueAsNumber) / STEPS;

  return (
    <section class="strip replay" aria-label="Replay">
      <button
        class="icon-button"
        aria-label={paused ? 'Play the replay' : 'Pause the replay'}
        onClick={() => send({ type: 'replay', paused: !paused })}
      >
        <Icon path={paused ? PLAY : PAUSE} />
      </button>
      <p>
        <span title={name}>
          <b>Replay</b> {name}
        </span>
        <small>{indexing ? describeIndexing(indexing) : 'Keys do nothing until it is closed.'}</small>
      </p>
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={`${clockOf(positionMs)} of ${clockOf(durationMs)}`}
        max={STEPS}
        value={durationMs === 0 ? STEPS : Math.round((STEPS * positionMs) / durationMs)}
        onInput={({ currentTarget }) => setDraggedToMs(msAt(currentTarget))}
        onPointerUp={() => setTimeout(() => setDraggedToMs(undefined))}
        onChange={({ currentTarget }) => {
          send({ type: 'replay', positionMs: msAt(currentTarget) });
          setDraggedToMs(undefined);
        }}
      />
      <code>
        {clockOf(positionMs)} / {clockOf(durationMs)}
      </code>
      <select
        aria-label="Replay speed"
        value={speed}
        onChange={({ currentTarget }) => send({ type: 'replay', speed: Number(currentTarget.value) })}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
      <button class="icon-button" aria-label="Close the replay" onClick={close}>
        <Icon path={CROSS} />
      </button>
    </section>
  );
}

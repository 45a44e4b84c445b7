// A tape reader that has been started, and a punch that is on, in the status line.
import { characterMs } from '../../electron/protocol/framing.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { inWords } from './transfer.tsx';

/** At the line's rate. */
export const timeFor = (rows: number): string => inWords(Math.ceil((rows * characterMs(status.framing)) / 1000));

function Reading() {
  const { lever, tape } = status.tape?.reader ?? {};
  if (lever !== 'start' || !tape) return null;
  const { name, position, length } = tape;
  return (
    <div class="status-group">
      <span class="status-title">Reading {name}</span>
      <progress aria-label={`Reading ${name}`} value={position} max={length} />
      <span>
        {position.toLocaleString('en')} of {length.toLocaleString('en')}
        {!status.fast && `, ${timeFor(length - position)} left`}
      </span>
      <Button name="Stop the reader" onClick={() => send({ type: 'reader', lever: 'stop' })}>
        Stop
      </Button>
    </div>
  );
}

export function TapeState() {
  return (
    <>
      <Reading />
      {status.tape?.punch.on && <span class="caution">Punching</span>}
    </>
  );
}

// A job in the status line: its progress while it runs, and afterwards how it ended.
import type { TransferStatus } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { CROSS, Icon } from '../controls/icon.tsx';

const OFFERS = { return: 'Send RETURN', 'go-on': 'Go on from there' };
const STYLES = { done: '', warning: 'caution', failed: 'failure' };

export const inWords = (seconds: number) => (seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`);

function figures({ done, total, retries, perSecond, secondsLeft, paused, stopping }: TransferStatus): string {
  const moving = !paused && !stopping;
  return [
    done.toLocaleString('en') + (total === undefined ? ' bytes' : ` of ${total.toLocaleString('en')}`),
    retries > 0 && `${retries} ${retries === 1 ? 'retry' : 'retries'}`,
    moving && perSecond !== undefined && `${perSecond.toLocaleString('en')} bytes/s`,
    moving && secondsLeft !== undefined && `${inWords(secondsLeft)} left`,
    paused && 'paused',
    stopping && 'finishing the line',
  ]
    .filter(Boolean)
    .join(', ');
}

/** For one that has no progress to show. */
function Job({ name }: { name: string }) {
  return (
    <div class="status-group">
      <span class="status-title">The line is in use by {name}</span>
      <Button name={`Cancel ${name}`} onClick={() => send({ type: 'cancel-transfer' })}>
        Cancel
      </Button>
    </div>
  );
}

export function Transfer() {
  const { transfer, job } = status;
  // A tape reader takes the line for a row at a time, and has words of its own.
  if (!transfer) return job === null || status.tape?.reader.moving ? null : <Job name={job} />;
  const { title, done, total, paused, stopping } = transfer;
  return (
    <div class="status-group">
      <span class="status-title">{title}</span>
      {total !== undefined && <progress aria-label={title} value={done} max={total} />}
      <span>{figures(transfer)}</span>
      {paused !== undefined && (
        <Button onClick={() => send({ type: 'pause-transfer', on: !paused })}>{paused ? 'Resume' : 'Pause'}</Button>
      )}
      <Button onClick={() => send({ type: 'cancel-transfer' })}>{stopping ? 'Cancel now' : 'Cancel'}</Button>
    </div>
  );
}

export function LastTransfer() {
  const last = status.lastTransfer;
  if (!last) return null;
  return (
    <div class="status-notice" role={last.verdict === 'failed' ? 'alert' : 'status'}>
      <p class={`status-message ${STYLES[last.verdict]}`}>{last.text}</p>
      {last.offer && <Button onClick={() => send({ type: 'go-on' })}>{OFFERS[last.offer]}</Button>}
      <button class="icon-button" aria-label="Dismiss the result" onClick={() => send({ type: 'dismiss-transfer' })}>
        <Icon path={CROSS} />
      </button>
    </div>
  );
}

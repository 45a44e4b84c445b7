// Find baud: starting a search, how each rate scored, and taking the result.
import './find-baud.css';
import { useState } from 'preact/hooks';
import type { BaudSearch, RateTrial } from '../../electron/protocol/doctor.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { Option } from './option.tsx';

const end = (take: boolean) => () => send({ type: 'end-find-baud', take });

function outcomeOf({ bytes, score }: RateTrial): string {
  if (score === null) return 'refused';
  return bytes === 0 ? 'silent' : `${Math.round(score * 100)}%`;
}

function summaryOf({ tried, total, trying, found }: BaudSearch): string {
  if (trying !== null) return `Listening at ${trying} baud, ${tried.length + 1} of ${total}…`;
  if (found !== null) return `The host is at ${found} baud.`;
  return tried.some(({ bytes }) => bytes > 0)
    ? 'No rate made sense. Check the cable, and try again.'
    : 'Nothing was heard. Reset the host meanwhile, or let it be sent RETURN.';
}

function Search({ search }: { search: BaudSearch }) {
  const { tried, trying, found } = search;
  return (
    <>
      <div class="buttons">
        <span role="status">{summaryOf(search)}</span>
        {found !== null && (
          <Button primary onClick={end(true)}>
            Use {found} baud
          </Button>
        )}
        <Button onClick={end(false)}>{trying !== null ? 'Cancel' : found === null ? 'Done' : 'Leave as it was'}</Button>
      </div>
      <ul class="rates" aria-label="How much sense each rate made">
        {tried.map((trial) => (
          <li key={trial.baud} data-found={trial.baud === found}>
            <b>{trial.baud}</b> {outcomeOf(trial)}
          </li>
        ))}
      </ul>
    </>
  );
}

export function FindBaud() {
  const [sendReturn, setSendReturn] = useState(false);
  const { canFindBaud, search } = status.doctor;
  return (
    <Section title="Baud rate">
      {search ? (
        <Search search={search} />
      ) : (
        <div class="buttons">
          {canFindBaud ? (
            <Option label="Send RETURN at each rate, to draw a prompt" value={sendReturn} onChange={setSendReturn} />
          ) : (
            <span>
              <small>Needs an open serial port, or an RFC 2217 link.</small>
            </span>
          )}
          <Button disabled={!canFindBaud} onClick={() => send({ type: 'find-baud', sendReturn })}>
            Find baud
          </Button>
        </div>
      )}
    </Section>
  );
}

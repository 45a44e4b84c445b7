// The test of an adapter: how to join its pins, the user's consent to sending, and the findings.
import './adapter-check.css';
import { useState } from 'preact/hooks';
import type { AdapterCheckStatus } from '../../electron/protocol/doctor.ts';
import { describeFraming } from '../../electron/protocol/framing.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';

const PINS = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) =>
  number <= 5
    ? { number, x: 22 + 36 * number, y: 50, labelY: 38 }
    : { number, x: 36 * number - 140, y: 80, labelY: 100 },
);
const MARKS = { passed: '✓', failed: '✗', remark: '–' };
const WORDS = { passed: 'Good', failed: 'Fault', remark: 'Note' };

/** A male DE-9, as on every RS-232 adapter, seen from the front. */
function Plug() {
  return (
    <svg
      class="plug"
      viewBox="0 0 260 124"
      role="img"
      aria-label="A nine-pin plug, with the second and third pins of its long row joined"
    >
      <rect class="flange" x="1" y="6" width="258" height="112" rx="10" />
      <circle class="screw" cx="17" cy="62" r="7" />
      <circle class="screw" cx="243" cy="62" r="7" />
      <path class="shell" d="M48 18H212Q228 18 225 34L214 94Q212 107 199 107H61Q48 107 46 94L35 34Q32 18 48 18Z" />
      <path class="join" d="M94 50H130" />
      {PINS.map(({ number, x, y, labelY }) => (
        <g key={number} data-joined={number === 2 || number === 3}>
          <circle cx={x} cy={y} r="4.5" />
          <text x={x} y={labelY}>
            {number}
          </text>
        </g>
      ))}
    </svg>
  );
}

const isPort = () => status.link.traits?.wire === 'settable';

function Instructions({ onDone }: { onDone: () => void }) {
  const start = () => {
    send({ type: 'check-adapter' });
    onDone();
  };
  return (
    <>
      <Plug />
      <p>
        Unplug the computer, and join pins 2 and 3 of the adapter. A paper clip will do. To test a cable too, join them
        at its far end.
      </p>
      <small>
        The test sends two seconds of every kind of byte at {describeFraming(status.framing)}, and moves DTR and RTS.
        That could upset a computer that is still connected.
      </small>
      <div class="buttons">
        <Button primary onClick={start}>
          Send the test pattern
        </Button>
        <Button onClick={onDone}>Cancel</Button>
      </div>
    </>
  );
}

function Findings({ check: { subject, findings, mayRepeat }, ask }: { check: AdapterCheckStatus; ask: () => void }) {
  const failed = findings?.some(({ verdict }) => verdict === 'failed');
  return (
    <>
      <p role="status" class={failed ? 'failure' : undefined}>
        {findings ? `${subject} ${failed ? 'did not pass' : 'works'}.` : `Testing ${subject}…`}
      </p>
      {findings && (
        <ul class="findings">
          {findings.map(({ verdict, text }) => (
            <li key={text} data-verdict={verdict}>
              <b role="img" aria-label={WORDS[verdict]}>
                {MARKS[verdict]}
              </b>
              {text}
            </li>
          ))}
        </ul>
      )}
      <div class="buttons">
        {findings && (
          <Button disabled={!isPort()} onClick={mayRepeat ? () => send({ type: 'check-adapter' }) : ask}>
            Test again
          </Button>
        )}
        <Button onClick={() => send({ type: 'end-check' })}>{findings ? 'Done' : 'Stop the test'}</Button>
      </div>
    </>
  );
}

function Offer({ ask }: { ask: () => void }) {
  return (
    <div class="buttons">
      <span>
        <small>{isPort() ? 'For when nothing appears' : 'Choose a port first'}</small>
      </span>
      <Button disabled={!isPort()} onClick={ask}>
        Test this adapter
      </Button>
    </div>
  );
}

export function AdapterCheck() {
  const { adapterCheck, link } = status;
  // Consent is for one port.
  const [askingOf, setAskingOf] = useState<string>();
  const ask = () => setAskingOf(link.address);
  const shown = adapterCheck ? <Findings check={adapterCheck} ask={ask} /> : <Offer ask={ask} />;
  return (
    <Section title="Adapter">
      {askingOf === link.address ? <Instructions onDone={() => setAskingOf(undefined)} /> : shown}
    </Section>
  );
}

// The Doctor drawer: the analyser, Find baud, recording and replay.
import { useState } from 'preact/hooks';
import { chooseFileToPlay } from '../actions/play.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { Analyser } from './analyser.tsx';
import { EchoWarning } from './echo-warning.tsx';
import { FindBaud } from './find-baud.tsx';
import { Option } from './option.tsx';

function Record() {
  const [unechoed, setUnechoed] = useState(false);
  const { recording } = status;
  return (
    <Section title="Recording">
      <div class="buttons">
        {recording === null ? (
          <Option label="Include what is not echoed, such as passwords" value={unechoed} onChange={setUnechoed} />
        ) : (
          <span>
            <small>
              Both directions are going to <code>{recording}</code>
            </small>
          </span>
        )}
        <Button onClick={() => send({ type: 'record', on: recording === null, unechoed })}>
          {recording === null ? 'Record…' : 'Stop recording'}
        </Button>
        <Button onClick={chooseFileToPlay}>Replay…</Button>
      </div>
      <EchoWarning />
    </Section>
  );
}

export function DoctorPanel() {
  return (
    <>
      <Analyser />
      <FindBaud />
      <Record />
    </>
  );
}

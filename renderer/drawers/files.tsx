// The Files drawer: text and programs to and from the far end, and plots and captures to play.
import { useState } from 'preact/hooks';
import type { ReceiveMethod, SendMethod } from '../../electron/protocol/messages.ts';
import { runCommand } from '../actions/commands.ts';
import { chooseAndSend } from '../actions/files.ts';
import { chooseFileToPlay, playAtOnce } from '../actions/play.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, CheckField, Section, SelectField } from '../controls/fields.tsx';
import { NamedSettings } from './setting.tsx';

const SPEEDS = [
  ['period', 'Period speed'],
  ['at-once', 'At once'],
] as const;

function Protocol({ title, by, sendBy }: { title: string; by: ReceiveMethod; sendBy: SendMethod }) {
  const busy = status.job !== null;
  return (
    <div class="buttons">
      <span>{title}</span>
      <Button name={`Send by ${title}`} disabled={busy} onClick={() => chooseAndSend(sendBy)}>
        Send…
      </Button>
      <Button name={`Receive by ${title}`} disabled={busy} onClick={() => send({ type: 'receive', by })}>
        Receive…
      </Button>
    </div>
  );
}

function Transfers() {
  const [longBlocks, setLongBlocks] = useState(false);
  const busy = status.job !== null;
  return (
    <Section title="Transfer">
      <small>Start the program at the far end first.</small>
      <Protocol title="ZMODEM" by="zmodem" sendBy="zmodem" />
      <Protocol title="YMODEM" by="ymodem" sendBy="ymodem" />
      <Protocol title="Kermit" by="kermit" sendBy="kermit" />
      <div class="buttons">
        <span>Kermit server</span>
        <Button
          name="Get from a Kermit server"
          disabled={busy}
          onClick={() => send({ type: 'receive', by: 'kermit-get' })}
        >
          Get…
        </Button>
        <Button name="Finish the Kermit server" disabled={busy} onClick={() => send({ type: 'finish-kermit' })}>
          Finish
        </Button>
      </div>
      <Protocol title="XMODEM" by="xmodem" sendBy={longBlocks ? 'xmodem-1k' : 'xmodem'} />
      <CheckField label="Send XMODEM in 1K blocks" value={longBlocks} onChange={setLongBlocks} />
    </Section>
  );
}

function BareMachine() {
  const busy = status.job !== null;
  return (
    <Section title="Bare machine">
      <div class="buttons even">
        <Button disabled={busy} onClick={() => chooseAndSend('raw')}>
          Send raw…
        </Button>
      </div>
      <div class="buttons even">
        <Button disabled={busy} onClick={() => chooseAndSend('cpm')}>
          Send to CP/M…
        </Button>
        <Button disabled={busy} onClick={() => send({ type: 'receive', by: 'cpm' })}>
          Fetch from CP/M…
        </Button>
      </div>
      <small>
        Raw is for a loader that reads paper tape. CP/M must be at its prompt, with the programs of its system disk in a
        drive.
      </small>
    </Section>
  );
}

function Capture() {
  const { capture, rawCapture, traffic } = status;
  const [rewind, setRewind] = useState(false);
  return (
    <Section title="Capture">
      {traffic.received > 0 && (
        <CheckField
          label="Begin with what has already arrived"
          remark="Up to the last ten minutes"
          value={rewind}
          onChange={setRewind}
        />
      )}
      <NamedSettings names={['capture-times']} />
      <div class="buttons even">
        <Button onClick={() => send({ type: 'capture', on: capture === null, rewind })}>
          {capture === null ? 'Capture to a text file…' : 'Stop capturing'}
        </Button>
        <Button onClick={() => send({ type: 'capture', raw: true, on: rawCapture === null, rewind })}>
          {rawCapture === null ? 'Capture raw…' : 'Stop raw capture'}
        </Button>
      </div>
      {capture !== null && (
        <small>
          What is shown is going to <code>{capture}</code>
        </small>
      )}
      {rawCapture !== null && (
        <small>
          Every byte that arrives is going to <code>{rawCapture}</code>
        </small>
      )}
    </Section>
  );
}

export function FilesPanel() {
  return (
    <>
      <Section title="Play">
        <Button onClick={chooseFileToPlay}>Open a plot or capture…</Button>
        <SelectField
          label="Speed"
          remark="Also for a dropped file"
          options={SPEEDS}
          value={playAtOnce.value ? 'at-once' : 'period'}
          onChange={(speed) => (playAtOnce.value = speed === 'at-once')}
        />
      </Section>
      <Section title="Text">
        <div class="buttons even">
          <Button onClick={() => runCommand('copy')}>Copy</Button>
          <Button onClick={() => runCommand('paste')}>Paste</Button>
          <Button onClick={() => chooseAndSend('text')}>Send text file…</Button>
        </div>
        <NamedSettings names={['char-delay', 'line-delay', 'wait-for-echo', 'line-end', 'prompt']} />
      </Section>
      <BareMachine />
      <Transfers />
      <Capture />
    </>
  );
}

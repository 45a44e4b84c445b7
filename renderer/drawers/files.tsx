// The Files drawer: text and programs to and from the far end, and plots and captures to play.
import { useState } from 'preact/hooks';
import type { Request } from '../../electron/protocol/messages.ts';
import { runCommand } from '../actions/commands.ts';
import { chooseFiles, playAtOnce, playFile } from '../actions/files.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, CheckField, Section, SelectField } from '../controls/fields.tsx';
import { NamedSettings } from './setting.tsx';

type Method = Extract<Request, { type: 'send' }>['by'];

const SPEEDS = [
  ['period', 'Period speed'],
  ['at-once', 'At once'],
] as const;

function sendFiles(by: Method): void {
  chooseFiles((files) => send({ type: 'send', by, files }), by === 'kermit');
}

function Protocol({ title, by, sendBy }: { title: string; by: 'xmodem' | 'kermit'; sendBy: Method }) {
  const busy = status.transfer !== null;
  return (
    <div class="buttons">
      <span>{title}</span>
      <Button name={`Send by ${title}`} disabled={busy} onClick={() => sendFiles(sendBy)}>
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
  return (
    <Section title="Transfer">
      <small>Start the program at the far end first.</small>
      <Protocol title="Kermit" by="kermit" sendBy="kermit" />
      <Protocol title="XMODEM" by="xmodem" sendBy={longBlocks ? 'xmodem-1k' : 'xmodem'} />
      <CheckField label="Send XMODEM in 1K blocks" value={longBlocks} onChange={setLongBlocks} />
    </Section>
  );
}

function Capture() {
  const { capture } = status;
  return (
    <Section title="Capture">
      <Button onClick={() => send({ type: 'capture', on: capture === null })}>
        {capture === null ? 'Capture to a text file…' : 'Stop capturing'}
      </Button>
      {capture !== null && (
        <small>
          What arrives is going to <code>{capture}</code>
        </small>
      )}
    </Section>
  );
}

export function FilesPanel() {
  return (
    <>
      <Section title="Play">
        <Button onClick={() => chooseFiles(playFile)}>Open a plot or capture…</Button>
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
          <Button onClick={() => sendFiles('text')}>Send text file…</Button>
        </div>
        <NamedSettings names={['char-delay', 'line-delay', 'wait-for-echo']} />
      </Section>
      <Transfers />
      <Capture />
    </>
  );
}

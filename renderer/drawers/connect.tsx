// The Connect drawer: what the terminal is plugged into, and how the line is driven.
import { describeFraming } from '../../electron/protocol/framing.ts';
import { parseLine } from '../../electron/protocol/line-setting.ts';
import type { SshOptions } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, CheckField, Section } from '../controls/fields.tsx';
import { Entry, TextField } from '../controls/text-fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { LinkState } from '../status/link-state.tsx';
import { AdapterCheck } from './adapter-check.tsx';
import { PortChoices } from './ports.tsx';
import { NamedSettings } from './setting.tsx';

function connect(address: string): void {
  send({ type: 'connect', address });
  focusTube();
}

function Link() {
  const { link } = status;
  const held = link.state !== 'released' && link.state !== 'closed';
  return (
    <Section title="Link">
      <Entry
        label="Link address"
        placeholder="telnet://host:port"
        value={link.address}
        action="Open"
        link={link}
        onSubmit={(address) => send({ type: 'connect', address })}
      />
      <small>
        A port’s name, <code>telnet://HOST</code>, <code>ssh://USER@HOST</code>, <code>tcp://HOST:PORT</code>,{' '}
        <code>rfc2217://HOST:PORT</code> or <code>exec:COMMAND</code>
      </small>
      <div class="buttons">
        <LinkState link={link} />
        <Button disabled={!held} onClick={() => send({ type: 'release' })}>
          Release
        </Button>
      </div>
      <TextField
        label="Script"
        remark="A file of steps, run each time the link opens"
        constraints={{ placeholder: '~/login.txt' }}
        value={status.script ?? ''}
        onChange={(path) => send({ type: 'script', path: path || null })}
      />
    </Section>
  );
}

function objectionToLine(text: string): string | undefined {
  try {
    if (text !== '') parseLine(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** As much of the framing as is not left to the switches. */
function overridingLine(): string {
  const { baudOverride, framing, switches } = status;
  const [, frame] = describeFraming(framing).split(' ');
  const frameSet = ['frame', 'stop-bits'].some((name) => switches[name]?.value !== 'auto');
  return [baudOverride, frameSet && frame].filter(Boolean).join(',');
}

function Line() {
  const { fast } = status;
  return (
    <Section title="Line">
      <TextField
        label="Rate and frame"
        remark="Overrides the switches, as 115200 or 9600,7E1"
        constraints={{ placeholder: 'As switched' }}
        objection={objectionToLine}
        value={overridingLine()}
        onChange={(text) => send({ type: 'line', text })}
      />
      <NamedSettings names={['stop-bits']} />
      <CheckField
        label="Fast"
        remark="No pacing and no period delays"
        value={fast}
        onChange={(on) => send({ type: 'fast', on })}
      />
      <NamedSettings names={['flow', 'dtr', 'rts']} />
    </Section>
  );
}

function Ssh() {
  const { ssh } = status;
  const change = (changes: SshOptions) => send({ type: 'ssh', changes });
  const text = (name: 'identity' | 'knownHosts' | 'startup', label: string, placeholder: string) => (
    <TextField
      label={label}
      constraints={{ placeholder }}
      value={ssh[name] ?? ''}
      onChange={(value) => change({ [name]: value })}
    />
  );
  return (
    <Section title="SSH">
      {text('identity', 'Key file', 'Agent or usual keys')}
      {text('knownHosts', 'Known hosts file', '~/.ssh/known_hosts')}
      {text('startup', 'Start-up command', 'stty tab3')}
      <CheckField
        label="Old algorithms"
        remark="Weaker, for servers that know no others"
        value={ssh.oldAlgorithms ?? false}
        onChange={(oldAlgorithms) => change({ oldAlgorithms })}
      />
    </Section>
  );
}

export function ConnectPanel() {
  return (
    <>
      <Section title="Ports">
        <PortChoices onChoose={connect} />
      </Section>
      <Link />
      <AdapterCheck />
      <Line />
      <Ssh />
    </>
  );
}

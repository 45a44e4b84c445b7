// The Switches drawer: each bank as its parts and in words, and the means to make the terminal read them.
import './switches.css';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { tap } from '../keys/held.ts';
import { DipSwitch } from './dip-switch.tsx';
import { chordInWords, isPending, SettingField } from './setting.tsx';
import { TwoWaySwitches } from './two-way.tsx';

function Pending() {
  const waiting = currentModel.value.banks
    .flatMap(({ settings }) => settings)
    .filter(({ name }) => isPending(status.switches[name]));
  const chords = [...new Set(waiting.flatMap(({ readAt }) => readAt ?? []))];
  return chords.map((chord) => (
    <div key={chord} class="pending buttons">
      <span role="status">The terminal has yet to read what you moved.</span>
      <Button primary onClick={() => tap(parseChord(chord))}>
        Apply with {chordInWords(chord)}
      </Button>
    </div>
  ));
}

function setClock(): void {
  const now = new Date();
  send({ type: 'clock', secondsSinceMidnight: now.getHours() * 3600 + now.getMinutes() * 60 + now.getSeconds() });
}

export function SwitchesPanel() {
  const { banks, features } = currentModel.value;
  return (
    <>
      {features.includes('clock') && (
        <Section title="Clock">
          <Button onClick={setClock}>Set the clock from this computer</Button>
        </Section>
      )}
      {banks.map((bank) => (
        <Section key={bank.label} title={bank.label}>
          {bank.poles.length > 0 && <DipSwitch bank={bank} />}
          <TwoWaySwitches bank={bank} />
          {bank.settings.map((setting) => (
            <SettingField key={setting.name} setting={setting} />
          ))}
        </Section>
      ))}
      <Pending />
    </>
  );
}

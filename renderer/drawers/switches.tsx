// The Switches drawer: each bank as its parts and in words, and the means to make the terminal read them.
import './switches.css';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { DipSwitch } from './dip-switch.tsx';
import { isPending, SettingField } from './setting.tsx';
import { TwoWaySwitches } from './two-way.tsx';

function Pending() {
  const { resetClears } = currentModel.value;
  if (!Object.values(status.switches).some(isPending)) return null;
  const consequence = resetClears
    ? `Apply resets it, which clears ${resetClears}. The text is kept in History.`
    : 'Apply sends nothing and clears nothing.';
  return (
    <div class="pending buttons">
      <span role="status">
        The terminal has yet to read what you moved.
        <small>{status.power ? consequence : 'It will when it is switched on.'}</small>
      </span>
      <Button primary disabled={!status.power} onClick={() => send({ type: 'read-switches' })}>
        Apply
      </Button>
    </div>
  );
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

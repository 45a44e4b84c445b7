// A bank's two-way settings that are not DIP poles, as the parts themselves: rockers on a panel, or straps on a board.
import './two-way.css';
import type { ChoiceSetting, Setting, SwitchBank } from '../../electron/protocol/switches.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { isPending, wordsFor } from './setting.tsx';

const isTwoWay = (setting: Setting): setting is ChoiceSetting =>
  'choices' in setting && !setting.poles && !setting.fixed && setting.choices.length === 2;

function TwoWay({ setting }: { setting: ChoiceSetting }) {
  const { name, label, help } = setting;
  const state = status.switches[name];
  const values = setting.choices.map(({ value }) => value);
  // Where neither position is called on, the one that departs from the usual counts as on.
  const on = values.includes('on') ? 'on' : values.find((value) => value !== setting.default);
  const off = values.find((value) => value !== on);
  if (!state || on === undefined || off === undefined) return null;
  const isOn = state.value === on;

  return (
    <button
      class="two-way"
      role="switch"
      aria-label={`${label}: ${wordsFor(setting, on)}`}
      aria-checked={isOn}
      aria-description={isPending(state) ? 'Pending' : undefined}
      title={help}
      data-pending={isPending(state)}
      onClick={() => send({ type: 'set', name, value: isOn ? off : on })}
    >
      <b>{label}</b>
      <span data-chosen={!isOn}>{wordsFor(setting, off)}</span>
      <span class="two-way-part" />
      <span data-chosen={isOn}>{wordsFor(setting, on)}</span>
    </button>
  );
}

export function TwoWaySwitches({ bank }: { bank: SwitchBank }) {
  const settings = bank.settings.filter(isTwoWay);
  if (!bank.twoWays || settings.length === 0) return null;
  return (
    <div class={`two-ways ${bank.twoWays}`}>
      {settings.map((setting) => (
        <TwoWay key={setting.name} setting={setting} />
      ))}
    </div>
  );
}

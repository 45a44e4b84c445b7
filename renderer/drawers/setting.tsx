// A setting in words, as the Switches drawer shows it and as other drawers borrow it.
import { describeFraming } from '../../electron/protocol/framing.ts';
import type { Setting, SwitchState } from '../../electron/protocol/switches.ts';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button, FixedField, SelectField, SliderField } from '../controls/fields.tsx';
import { TextField } from '../controls/text-fields.tsx';

/** A range with more steps than this is typed, since a slider could not hit each one. */
const MOST_SLIDER_STEPS = 100;

export const isPending = (state: SwitchState | undefined) => state !== undefined && state.value !== state.latched;

/** `SHIFT+RESET` as it is said of the keyboard. */
export const chordInWords = (chord: string) => chord.replaceAll('_', ' ');

export function wordsFor(setting: Setting, value: string): string {
  if ('maxLength' in setting) return value;
  if (!('choices' in setting)) return `${value} ${setting.unit}`;
  return setting.choices.find((choice) => choice.value === value)?.label ?? value;
}

function remarkOn(setting: Setting, state: SwitchState): string | undefined {
  const { baud } = status.framing;
  const { rate, transmitRate, parity, word } = currentModel.value.roles;
  const otherRate =
    [rate, transmitRate].includes(setting.name) && Number(state.value) > 0 && baud !== Number(state.value);
  const otherFrame = [parity, word].includes(setting.name) && status.switches.frame?.value !== 'auto';
  const inForce = otherRate ? baud : otherFrame && describeFraming(status.framing).split(' ')[1];
  if (inForce) return `${isPending(state) ? 'Pending: ' : ''}${inForce} in force`;
  return isPending(state) ? `Pending: still ${wordsFor(setting, state.latched)}` : undefined;
}

export function SettingField({ setting }: { setting: Setting }) {
  const { name, label, help } = setting;
  const state = status.switches[name];
  if (!state) return null;
  if (setting.fixed) return <FixedField label={label} help={help} value={wordsFor(setting, state.value)} />;
  const remark = remarkOn(setting, state);
  const set = (value: string | number) => send({ type: 'set', name, value: String(value) });
  // A switch with one position cannot be moved, which is what ends an override.
  const restores = 'choices' in setting && setting.choices.length === 1;
  const caution = remark && (
    <span class="caution">
      {remark} {restores && <Button onClick={() => set(state.value)}>Use {state.value}</Button>}
    </span>
  );
  const common = { label, help, remark: caution };

  if ('choices' in setting) {
    const values = [...new Set(setting.choices.map(({ value }) => value))];
    // Rates are declared in the order of their pole patterns.
    if (values.every((value) => Number(value) > 0)) values.sort((a, b) => Number(a) - Number(b));
    const options = values.map((value) => [value, wordsFor(setting, value)] as const);
    return <SelectField {...common} options={options} value={state.value} onChange={set} />;
  }
  if ('maxLength' in setting) {
    return (
      <TextField
        {...common}
        keepsSpaces
        constraints={{ maxLength: setting.maxLength }}
        value={state.value}
        onChange={set}
      />
    );
  }
  const { min, max, unit } = setting;
  if (max - min <= MOST_SLIDER_STEPS) {
    return <SliderField {...common} min={min} max={max} step={1} value={Number(state.value)} onChange={set} />;
  }
  return (
    <TextField
      {...common}
      label={`${label} (${unit})`}
      numeric
      constraints={{ min, max, required: true }}
      value={state.value}
      onChange={set}
    />
  );
}

export function NamedSettings({ names }: { names: readonly string[] }) {
  const settings = currentModel.value.banks.flatMap((bank) => bank.settings);
  return settings
    .filter(({ name }) => names.includes(name))
    .map((setting) => <SettingField key={setting.name} setting={setting} />);
}

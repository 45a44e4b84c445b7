// A bank of poles as the part itself, on its legend plate.
import './dip-switch.css';
import type { SwitchBank } from '../../electron/protocol/switches.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { isPending } from './setting.tsx';

/** The setting that a pole belongs to, and its place among that setting's poles. */
function ownerOf({ settings }: SwitchBank, index: number): { name: string; pole: number } | undefined {
  for (const setting of settings) {
    const pole = 'choices' in setting ? (setting.poles?.indexOf(index) ?? -1) : -1;
    if (pole >= 0) return { name: setting.name, pole };
  }
  return undefined;
}

export function DipSwitch({ bank }: { bank: SwitchBank }) {
  const poles = bank.poles.map((pole, index) => {
    const owner = ownerOf(bank, index);
    const state = owner && status.switches[owner.name];
    const movable = bank.settings.some(({ name, fixed }) => name === owner?.name && !fixed);
    return {
      ...pole,
      owner,
      movable,
      isOn: owner !== undefined && state?.poles[owner.pole] === '1',
      pending: isPending(state),
    };
  });

  const legends = (side: 'on' | 'off') => (
    <div class="dip-legends" data-side={side} aria-hidden="true">
      {poles.map((pole, index) => (
        <span
          key={index}
          data-upright={pole[side]?.length === 1}
          data-chosen={pole.owner !== undefined && pole.isOn === (side === 'on')}
        >
          {pole[side]}
        </span>
      ))}
    </div>
  );

  return (
    <div class="dip-plate" style={{ '--poles': poles.length }}>
      {legends('on')}
      <div class="dip-body">
        {poles.map(({ name, number, owner, movable, isOn, pending }, index) => (
          <button
            key={index}
            class="dip-pole"
            role="switch"
            aria-label={name}
            aria-checked={isOn}
            aria-disabled={!movable}
            aria-description={pending ? 'Pending' : undefined}
            title={name}
            data-pending={pending}
            onClick={owner && movable ? () => send({ type: 'flip', ...owner }) : undefined}
          >
            <span class="dip-slot" />
            {number}
          </button>
        ))}
      </div>
      {poles.some(({ off }) => off) && legends('off')}
    </div>
  );
}

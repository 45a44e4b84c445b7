// The terminal itself: the tube in its cabinet, and under it the badge, lamps, knobs and power switch.
import './cabinet.css';
import { send } from '../backend/port.ts';
import { currentModel, prefer, status } from '../backend/session.ts';
import { Lamp } from '../controls/lamp.tsx';
import { mountedTube } from '../tube/attach.ts';
import { Glass } from './glass.tsx';
import { Knob } from './knob.tsx';

function Badge() {
  const { title } = currentModel.value;
  const [firstWord, ...rest] = title.split(' ');
  return (
    <h1 class="badge">
      <b>{firstWord}</b> {rest.join(' ')}
    </h1>
  );
}

function Lamps() {
  const { lamps, power } = status;
  return (
    <div class="cabinet-lamps">
      {currentModel.value.lamps.map(({ name, legend }) => (
        <Lamp key={name} legend={legend} state={name === 'power' && power ? 'on' : (lamps[name] ?? 'off')} />
      ))}
    </div>
  );
}

function Controls() {
  const { preferences, power } = status;
  return (
    <div class="cabinet-controls">
      <Knob legend="Brightness" value={preferences.brightness} onTurn={(brightness) => prefer({ brightness })} />
      <Knob legend="Contrast" value={preferences.contrast} onTurn={(contrast) => prefer({ contrast })} />
      <button class="power" aria-pressed={power} onClick={() => send({ type: 'power', on: !power })}>
        <span class="rocker" aria-hidden="true" />
        Power
      </button>
    </div>
  );
}

export function Cabinet() {
  return (
    <div class="stage">
      <div class="cabinet" style={{ '--aspect': mountedTube.value?.aspect }}>
        <Glass />
        <div class="fascia">
          <Badge />
          <Lamps />
          <Controls />
        </div>
      </div>
    </div>
  );
}

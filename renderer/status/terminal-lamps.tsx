// The terminal's own lamps, and its power switch, for when the view leaves them out or the real one had them out of sight.
import { currentView, keyboardIsOut } from '../actions/view.ts';
import { send } from '../backend/port.ts';
import { currentModel, lampState, status } from '../backend/session.ts';
import { Icon } from '../controls/icon.tsx';
import { Lamp } from '../controls/lamp.tsx';

const POWER_ICON = 'M10 2.5v7M6 5a6.3 6.3 0 1 0 8 0';

/** Screen readers have them all. To the eye, only those that have something to say are shown. */
export function TerminalLamps() {
  const { lamps, cabinet } = currentModel.value;
  const deckShown = currentView.value === 'whole' || keyboardIsOut.value;
  const all = lamps.map(({ name, legend, usuallyOn }) => {
    const state = lampState(name);
    const onDeck = deckShown && cabinet.deck.lamps?.some((lamp) => lamp.name === name);
    const says = state !== (usuallyOn && status.power ? 'on' : 'off') && !onDeck;
    return (
      <span key={name} class={says ? 'saying' : 'unseen'} style={{ '--lamp': cabinet.deck.colours.lamps }}>
        <Lamp legend={legend} state={state} />
      </span>
    );
  });
  return <div class="status-group status-lamps terminal-lamps">{all}</div>;
}

export function PowerButton() {
  const { power } = status;
  return (
    <button class="power" aria-pressed={power} onClick={() => send({ type: 'power', on: !power })}>
      <Icon path={POWER_ICON} />
      Power
    </button>
  );
}

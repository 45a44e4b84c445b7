// The doctor's hint, on a line of its own under the terminal. It never takes the focus.
import './screen-choice.css';
import './strip.css';
import type { Hint } from '../../electron/protocol/doctor.ts';
import { copyText } from '../actions/clipboard.ts';
import { openDrawer } from '../actions/open-drawer.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { CROSS, Icon } from '../controls/icon.tsx';

export const PULSE = 'M2 10.5h4l2-6 4 11 2-5h4';

const ROWS_SHOWN = 24;

/** The button is about to go, and the focus must not go with it. */
function answer(action: 'take' | 'dismiss', { id }: Pick<Hint, 'id'>): void {
  send({ type: 'hint', action, id });
  focusTube();
}

function takeRemedy(hint: Hint): void {
  if (hint.command !== undefined) void copyText(hint.command);
  else if (hint.findBaud) openDrawer.value = 'doctor';
  else answer('take', hint);
}

export function HintLine() {
  const hint = status.replay ? null : status.doctor.hint;
  const orCommand = hint?.orCommand;
  return (
    <div aria-live="polite">
      {hint && (
        <section class="strip" aria-label="Hint">
          <Icon path={PULSE} />
          <p>{hint.text}</p>
          <div class="buttons">
            {hint.choices?.map(({ id, remedy, screen }) => (
              <button key={id} class="button screen-choice" onClick={() => answer('take', { id })}>
                <pre aria-hidden="true">{screen.slice(0, ROWS_SHOWN).join('\n')}</pre>
                {remedy}
              </button>
            )) ?? <Button onClick={() => takeRemedy(hint)}>{hint.remedy}</Button>}
            {orCommand !== undefined && <Button onClick={() => void copyText(orCommand)}>Copy the command</Button>}
            <button class="icon-button" aria-label="Dismiss the hint" onClick={() => answer('dismiss', hint)}>
              <Icon path={CROSS} />
            </button>
          </div>
        </section>
      )}
    </div>
  );
}

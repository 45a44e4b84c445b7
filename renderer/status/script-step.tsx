// The step that the link's script has in hand.
import { send } from '../backend/port.ts';
import { kiosk, status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';

export function ScriptStep() {
  const step = status.scriptStep;
  if (!step) return null;
  return (
    <div class="status-group">
      <span class="caution" role="status">
        {kiosk.value ? (
          step.text
        ) : (
          <>
            Script, line {step.line}: <code>{step.text}</code>
          </>
        )}
      </span>
      {!kiosk.value && <Button onClick={() => send({ type: 'stop-script' })}>Take over</Button>}
    </div>
  );
}

// Says that the host still takes this for the terminal that it was when the link opened, and offers to tell it.
import { useState } from 'preact/hooks';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { CROSS, Icon } from '../controls/icon.tsx';

export function OtherTerminal() {
  const command = status.termCommand;
  const [dismissed, setDismissed] = useState<string | null>(null);
  if (dismissed !== null && dismissed !== command) setDismissed(null);
  if (command === null || command === dismissed) return null;
  return (
    <>
      <p class="status-message" role="status">
        The host was told of another terminal. Reconnect, or give it "{command}".
      </p>
      <Button onClick={() => send({ type: 'reconnect' })}>Reconnect</Button>
      <button
        class="icon-button"
        aria-label="Stay connected"
        title="Stay connected"
        onClick={() => setDismissed(command)}
      >
        <Icon path={CROSS} />
      </button>
    </>
  );
}

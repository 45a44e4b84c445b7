// Warns that a terminal which shows its own keys puts them in a recording, passwords and all.
import { currentModel, status } from '../backend/session.ts';

export function EchoWarning() {
  const duplex = status.switches[currentModel.value.roles.duplex ?? ''];
  if (duplex?.value !== 'half' && duplex?.latched !== 'half') return null;
  return (
    <small class="caution" role="note">
      In half duplex the terminal shows all that you type, so a recording holds your passwords too.
    </small>
  );
}

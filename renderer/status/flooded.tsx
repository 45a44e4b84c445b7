// Says how to clear a storage tube that has come up flooded, as it does when it is switched on.
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { faceFlooded } from '../backend/picture.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { tap } from '../keys/held.ts';

export function Flooded() {
  const erase = currentModel.value.faceKeys?.erase;
  if (!faceFlooded.value || !status.power || erase === undefined) return null;
  return (
    <div class="status-group">
      <span class="caution">{erase} clears the flood</span>
      <Button onClick={() => tap(parseChord(erase))}>Press {erase}</Button>
    </div>
  );
}

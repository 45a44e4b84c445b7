// Says which key restores a storage tube that has come up flooded, as it does at power-on, or has dimmed to Hold.
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { faceDimmed, faceFlooded } from '../backend/picture.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { tap } from '../keys/held.ts';

function Remedy({ chord, does }: { chord: string; does: string }) {
  return (
    <div class="status-group">
      <span class="caution">
        {chord} {does}
      </span>
      <Button onClick={() => tap(parseChord(chord))}>Press {chord}</Button>
    </div>
  );
}

export function FaceState() {
  const { faceKeys } = currentModel.value;
  if (!faceKeys || !status.power) return null;
  if (faceFlooded.value) return <Remedy chord={faceKeys.erase} does="clears the flood" />;
  return faceDimmed.value ? <Remedy chord={faceKeys.wake} does="wakes the picture from Hold" /> : null;
}

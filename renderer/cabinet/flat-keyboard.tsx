// The terminal's own deck from above, to be clicked or just consulted, for the views that leave it out.
import { currentModel } from '../backend/session.ts';
import { DeckArt } from './deck-art.tsx';
import { DeckButtons } from './deck-buttons.tsx';
import { FLAT_UNIT, FROM_ABOVE } from './slope.ts';

export function FlatKeyboard() {
  const model = currentModel.value;
  const [width, height] = [model.cabinet.deck.width * FLAT_UNIT, model.cabinet.deck.depth * FLAT_UNIT];
  return (
    <div class="flat-keyboard" style={{ '--deck-width': width, '--deck-height': height }}>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        <DeckArt model={model} slope={FROM_ABOVE} live fronts={false} />
      </svg>
      <DeckButtons slope={FROM_ABOVE} labelled />
    </div>
  );
}

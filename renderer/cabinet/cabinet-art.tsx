// Draws a cabinet, with an empty opening where its glass goes. The page, its screenshots and the Terminal drawer all use it.
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Rectangle } from '../../electron/protocol/cabinet.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { outlineOfGlass } from '../tube/glass.ts';
import { DeckArt } from './deck-art.tsx';
import { FittingsArt } from './fittings.tsx';
import { glassOf } from './framing.ts';
import { inPerspective } from './slope.ts';

/** Close up, the room is darker, so that a pale shell does not dazzle beside the text. */
const DIMMED = 0.7;

interface Props {
  readonly model: ModelDescriptor;
  /** The part of it that is shown, in the units of the art. */
  readonly part: Rectangle;
  /** Without its deck, the cabinet ends where that would begin. */
  readonly deck: 'live' | 'still' | 'none';
  /** Whether the fronts of its caps are lettered. */
  readonly fronts?: boolean;
  /** They are drawn over the opening. */
  readonly children?: ComponentChildren;
}

export function CabinetArt({ model, part: { x, y, width, height }, deck, fronts = false, children }: Props) {
  const { cabinet, tube } = model;
  const art = useMemo(() => `data:image/svg+xml,${encodeURIComponent(cabinet.art)}`, [cabinet]);
  const drawnDeck = useMemo(
    () =>
      deck !== 'none' && (
        <DeckArt model={model} slope={inPerspective(cabinet.deck)} live={deck === 'live'} fronts={fronts} />
      ),
    [model, deck, fronts],
  );
  const bottom = deck === 'none' ? cabinet.deck.back.y : cabinet.height;
  const glass = glassOf(model);
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      class="cabinet-art"
      viewBox={`${x} ${y} ${width} ${height}`}
      aria-hidden="true"
    >
      <svg width={cabinet.width} height={bottom}>
        <image href={art} width={cabinet.width} height={cabinet.height} opacity={deck === 'none' ? DIMMED : 1} />
      </svg>
      {drawnDeck}
      {deck !== 'none' && <FittingsArt {...cabinet} live={deck === 'live'} />}
      {tube.kind !== 'paper' && (
        <path d={outlineOfGlass(tube.faceplate, glass)} stroke="#050505" stroke-width={glass.width / 110} />
      )}
      {children}
    </svg>
  );
}

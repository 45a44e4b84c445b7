// The tube in its opening, its text for screen readers, and the hidden field that holds the focus while typing.
import './glass.css';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Rectangle } from '../../electron/protocol/cabinet.ts';
import { printoutSelection } from '../backend/paper.ts';
import { crosshairShown, screenText, selectableRows, selection } from '../backend/picture.ts';
import { currentModel, currentTube } from '../backend/session.ts';
import { focusTube, TYPING_FIELD_ID } from '../controls/focus.ts';
import { describeWayOut } from '../keys/shortcuts.ts';
import { typeComposed } from '../keys/typing.ts';
import { attachTube, mountedTube } from '../tube/attach.ts';
import { aiming, bringCrosshairToPointer, selecting } from './pointer.ts';

function TypingField() {
  useLayoutEffect(focusTube, []);
  return (
    <textarea
      id={TYPING_FIELD_ID}
      class="typing-field"
      aria-label="Type here"
      aria-description={describeWayOut(currentModel.value.keyboard)}
      autocapitalize="off"
      autocomplete="off"
      spellcheck={false}
      onInput={(event) => {
        if (!event.isComposing) typeComposed(event.currentTarget);
      }}
      onCompositionEnd={(event) => typeComposed(event.currentTarget)}
    />
  );
}

export function Glass({ place: { x, y, width, height } }: { place: Rectangle }) {
  const description = currentTube.value;
  const tube = mountedTube.value;
  const opening = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (opening.current ? attachTube(opening.current, description) : undefined), [description]);
  const pointer = useMemo(
    () => tube && { ...(tube.select && selecting(tube, selectableRows, selection)), ...(tube.view && aiming(tube)) },
    [tube],
  );
  const isAiming = crosshairShown.value;
  useLayoutEffect(() => {
    if (tube && isAiming) bringCrosshairToPointer(tube);
  }, [tube, isAiming]);

  return (
    <div class="opening" style={{ left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` }}>
      <div
        class="glass"
        role="region"
        aria-label="Screen"
        data-pointer={isAiming ? 'aiming' : description.kind}
        {...pointer}
        onMouseDown={(event) => {
          event.preventDefault();
          printoutSelection.value = undefined;
          focusTube();
        }}
      >
        <div ref={opening} aria-hidden="true" />
        <pre class="unseen">{screenText}</pre>
      </div>
      <TypingField />
    </div>
  );
}

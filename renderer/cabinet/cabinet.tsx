// The terminal itself: the tube in as much of its cabinet as the view shows.
import './cabinet.css';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { screenshotTaker } from '../actions/commands.ts';
import { currentView } from '../actions/view.ts';
import { currentModel, status } from '../backend/session.ts';
import { mountedTube } from '../tube/attach.ts';
import { CabinetArt } from './cabinet-art.tsx';
import { DeckButtons } from './deck-buttons.tsx';
import { FittingButtons } from './fittings.tsx';
import { frame } from './framing.ts';
import { Glass } from './glass.tsx';
import { screenshotOf } from './screenshot.tsx';
import { inPerspective } from './slope.ts';
import { Spill } from './spill.tsx';

export function Cabinet() {
  const [model, view] = [currentModel.value, currentView.value];
  const stage = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 1, height: 1 });
  useLayoutEffect(() => {
    const element = stage.current;
    if (!element) return undefined;
    const measure = () => setSize({ width: element.clientWidth || 1, height: element.clientHeight || 1 });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const tube = mountedTube.value;
  useLayoutEffect(() => {
    screenshotTaker.value = tube && (() => screenshotOf(tube, model, view));
  }, [tube, model, view]);
  const slope = useMemo(() => inPerspective(model.cabinet.deck), [model]);

  const { scale, x, y, glass } = frame(model, view, size);
  const part = { x: -x / scale, y: -y / scale, width: size.width / scale, height: size.height / scale };
  const { width, height } = model.cabinet;
  return (
    <div ref={stage} class="stage">
      <h1 class="unseen">{model.title}</h1>
      {view !== 'glass' && (
        <CabinetArt
          model={model}
          part={part}
          deck={view === 'whole' ? 'live' : 'none'}
          fronts={!status.preferences.keyboard}
        >
          <Spill />
        </CabinetArt>
      )}
      <Glass place={glass} />
      {view === 'whole' && (
        <div
          class="over-cabinet"
          style={{
            '--scale': `${scale}px`,
            left: `${x}px`,
            top: `${y}px`,
            width: `${width * scale}px`,
            height: `${height * scale}px`,
          }}
        >
          <DeckButtons slope={slope} labelled={status.preferences.keyboard} />
          <FittingButtons />
        </div>
      )}
    </div>
  );
}

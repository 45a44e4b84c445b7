// A small picture of a model, drawn from its descriptor: its colours, its keys, and its name in its own dots.
import './portrait.css';
import { useMemo } from 'preact/hooks';
import { parseFont } from '../../electron/picture/font.ts';
import type { Keyboard } from '../../electron/protocol/keyboard.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { cabinetStyle } from '../cabinet/colours.ts';
import { keyboardWidth, placeCaps } from '../keys/layout.ts';

/** The lettering's box on the glass, in the picture's units. */
const LETTERING = { x: 29, y: 15, width: 62, columns: 9 };

/** A damped wave on its axes, as a storage tube would show it. */
const PLOT = `M30 28V53M30 41H90M${Array.from({ length: 61 }, (_, step) => {
  const y = 41 - 13 * Math.exp(-step / 28) * Math.sin(step / 2.6);
  return `${30 + step} ${y.toFixed(1)}`;
}).join('L')}`;

/** What each kind of tube shows, given the words of the model's title. */
function subjectOf(tube: ModelDescriptor['tube'], words: readonly string[]) {
  switch (tube.kind) {
    case 'raster':
      return { lines: [...words, '>_'].slice(0, 3), drawing: '', phosphor: tube.phosphor };
    case 'storage':
      return { lines: words.slice(-1), drawing: PLOT, phosphor: 'P1' };
  }
}

function lettering(tube: ModelDescriptor['tube'], lines: readonly string[]): string {
  const font = parseFont(tube.font);
  const columns = Math.max(LETTERING.columns, ...lines.map(({ length }) => length));
  const advance = LETTERING.width / columns;
  const dotWidth = advance / (font.width + 1.5);
  const dotHeight = 11 / font.height;
  return lines
    .flatMap((line, row) =>
      Array.from(line).flatMap((character, column) =>
        (font.glyphs.get(tube.glyphText.indexOf(character)) ?? []).map(([x, y]) => {
          const left = LETTERING.x + column * advance + x * dotWidth;
          const top = LETTERING.y + row * 13 + y * dotHeight;
          return `M${left.toFixed(2)} ${top.toFixed(2)}h${dotWidth.toFixed(2)}`;
        }),
      ),
    )
    .join('');
}

/** The rows widen towards the viewer. */
function Keys({ keyboard }: { keyboard: Keyboard }) {
  const caps = placeCaps(keyboard);
  const columns = keyboardWidth(caps);
  const pitch = 14 / keyboard.rows.length;
  return caps.map(({ cap, x, y, width }, index) => {
    const span = 88 + y * pitch * 0.9;
    const unit = span / columns;
    return (
      <rect
        key={index}
        class="portrait-key"
        style={{ fill: cap.colour }}
        x={60 - span / 2 + x * unit}
        y={69 + y * pitch}
        width={width * unit - 0.6}
        height={pitch - 0.6}
        rx="0.5"
      />
    );
  });
}

export function Portrait({ model }: { model: ModelDescriptor }) {
  const { tube, title, colours, keyboard } = model;
  const { lines, drawing, phosphor } = subjectOf(tube, title.toUpperCase().split(' '));
  const trace = useMemo(() => lettering(tube, lines) + drawing, [model]);
  return (
    <svg
      class="portrait"
      viewBox="0 0 120 92"
      style={cabinetStyle(colours)}
      data-phosphor={phosphor}
      aria-hidden="true"
    >
      <rect class="portrait-cabinet" x="12" y="1" width="96" height="70" rx="7" />
      <rect class="portrait-bezel" x="17" y="5" width="86" height="56" rx="5" />
      <path
        class="portrait-glass"
        d="M27 9Q60 6.5 93 9Q98 9.5 98 14Q100 33 98 52Q98 56.5 93 57Q60 59.5 27 57Q22 56.5 22 52Q20 33 22 14Q22 9.5 27 9z"
      />
      <path class="portrait-glow" d={trace} />
      <path class="portrait-trace" d={trace} />
      <path class="portrait-front" d="M2 85h116v3a3 3 0 0 1-3 3H5a3 3 0 0 1-3-3z" />
      <path class="portrait-deck" d="M12 65h96l10 20.5H2z" />
      <Keys keyboard={keyboard} />
    </svg>
  );
}

// A long run of lines that grows at the bottom. Only its end is laid out, and more of it on request.
// One that starts again needs a new key, or a reader who has scrolled back would go on seeing the old lines.
import './roll.css';
import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from './fields.tsx';

const LINES_AT_A_TIME = 500;
/** What a drawer of the usual width can show. */
const NARROW_COLUMNS = 40;

export const needsWidth = (lines: readonly string[]) => lines.some((line) => line.trimEnd().length > NARROW_COLUMNS);

interface RollProps<Line> {
  readonly label: string;
  readonly lines: readonly Line[];
  /** Draws the lines that are shown, each ended by a line feed. */
  readonly show: (lines: readonly Line[]) => ComponentChildren;
  readonly class?: string;
  /** Widens the drawer for eighty columns, at the tube's expense. */
  readonly wide?: boolean;
  /** A line of more characters than this is shown on several rows, though it is copied as one. */
  readonly foldAt?: number;
}

export function Roll<Line>({ label, lines, show, wide, foldAt, class: look = '' }: RollProps<Line>) {
  const roll = useRef<HTMLDivElement>(null);
  const [limit, setLimit] = useState(LINES_AT_A_TIME);
  // While the reader has scrolled back or selected some of it, what they are reading is held still.
  const [held, setHeld] = useState<readonly Line[]>();
  const fromBottom = useRef(0);
  const shown = held ?? lines;

  const holdOrFollow = (): void => {
    const selection = document.getSelection();
    const selected = selection?.type === 'Range' && roll.current?.contains(selection.anchorNode);
    setHeld(fromBottom.current > 0 || selected ? shown : undefined);
  };
  useEffect(() => {
    document.addEventListener('selectionchange', holdOrFollow);
    return () => document.removeEventListener('selectionchange', holdOrFollow);
  });

  useLayoutEffect(() => {
    const element = roll.current;
    if (element) element.scrollTop = element.scrollHeight - element.clientHeight - fromBottom.current;
  }, [shown, limit]);

  return (
    <div
      ref={roll}
      class={`roll ${look}`}
      data-wide={wide}
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        const distance = scrollHeight - clientHeight - scrollTop;
        fromBottom.current = distance < 2 ? 0 : distance;
        holdOrFollow();
      }}
    >
      {shown.length > limit && <Button onClick={() => setLimit(limit + LINES_AT_A_TIME)}>Show earlier lines</Button>}
      <pre data-folded={foldAt !== undefined} style={{ '--fold': foldAt }}>
        {show(shown.slice(-limit))}
      </pre>
    </div>
  );
}

// Puts the host's question to the user: a path, a password, which files to fetch, or whether to trust a host key.
import './question.css';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { CPM_DRIVES, type Question } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { letGoOfAll } from '../keys/held.ts';

interface Ticks {
  readonly choices: NonNullable<Question['choices']>;
  /** A 1 or a 0 for each choice. */
  readonly ticks: string;
  readonly onChange: (ticks: string) => void;
}

/** The list is one stop for Tab, and the arrow keys move within it. */
function TickList({ choices, ticks, onChange }: Ticks) {
  const [current, setCurrent] = useState(0);
  const last = choices.length - 1;
  const moves: Record<string, number> = { ArrowUp: current - 1, ArrowDown: current + 1, Home: 0, End: last };
  return (
    <>
      <div
        class="ticks"
        role="group"
        aria-labelledby="question-detail"
        onKeyDown={(event) => {
          const to = moves[event.key];
          if (to === undefined) return;
          event.preventDefault();
          event.currentTarget.querySelectorAll('input')[to]?.focus();
        }}
      >
        {choices.map(({ label, detail }, at) => (
          <label key={at}>
            <input
              type="checkbox"
              autofocus={at === 0}
              tabIndex={at === current ? 0 : -1}
              checked={ticks[at] === '1'}
              onFocus={() => setCurrent(at)}
              onChange={({ currentTarget }) =>
                onChange(ticks.slice(0, at) + (currentTarget.checked ? '1' : '0') + ticks.slice(at + 1))
              }
            />
            <code>{label}</code>
            <small>{detail}</small>
          </label>
        ))}
      </div>
      <div class="buttons">
        <span role="status">
          {ticks.replaceAll('0', '').length} of {choices.length} ticked
        </span>
        <Button onClick={() => onChange('1'.repeat(choices.length))}>Select all</Button>
        <Button onClick={() => onChange('0'.repeat(choices.length))}>Select none</Button>
      </div>
    </>
  );
}

/** A drive is listed only at the button, since stepping through the letters must not start each drive in turn. */
function OtherDrive({ drive, onList }: { drive: string; onList: (drive: string) => void }) {
  const [chosen, setChosen] = useState(drive);
  return (
    <div class="buttons">
      <span id="question-drive">Drive</span>
      <select
        aria-labelledby="question-drive"
        value={chosen}
        onChange={({ currentTarget }) => setChosen(currentTarget.value)}
      >
        {CPM_DRIVES.map((letter) => (
          <option key={letter}>{letter}</option>
        ))}
      </select>
      <Button onClick={() => onList(chosen)}>List this drive</Button>
    </div>
  );
}

function Asking({ question }: { question: Question }) {
  const { id, title, detail, input, choices = [], drive, suggestion = '' } = question;
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState(input === 'tick' ? '0'.repeat(choices.length) : suggestion);
  const unanswered = input === 'tick' && !text.includes('1');
  useLayoutEffect(() => {
    const shown = dialog.current;
    letGoOfAll();
    // The first control takes the focus. For a confirmation that is Cancel, so a stray RETURN trusts nothing.
    shown?.showModal();
    return () => {
      shown?.close();
      focusTube();
    };
  }, []);
  const answer = (given: string | null) => send({ type: 'answer', id, text: given });
  const decline = () => answer(null);

  return (
    <dialog ref={dialog} class="question" aria-labelledby="question-title" onCancel={decline}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!unanswered) answer(text);
        }}
      >
        <h2 id="question-title">{title}</h2>
        <p id="question-detail">{detail}</p>
        {choices.length > 0 && <TickList choices={choices} ticks={text} onChange={setText} />}
        {drive !== undefined && <OtherDrive drive={drive} onList={answer} />}
        {(input === 'text' || input === 'secret') && (
          <input
            {...(input === 'secret' ? { type: 'password' } : { type: 'text' })}
            aria-labelledby="question-title"
            aria-describedby="question-detail"
            autocomplete="off"
            spellcheck={false}
            value={text}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
        )}
        <div class="buttons">
          <span />
          <Button onClick={decline}>Cancel</Button>
          <button class="button primary" aria-disabled={unanswered}>
            {input === 'confirm' ? 'Yes' : 'OK'}
          </button>
        </div>
      </form>
    </dialog>
  );
}

export function QuestionDialog() {
  const { question } = status;
  return question && <Asking key={question.id} question={question} />;
}

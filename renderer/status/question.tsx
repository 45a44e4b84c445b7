// Puts the host's question to the user: a path, a password, or whether to trust a host key.
import './question.css';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Question } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { letGoOfAll } from '../keys/held.ts';

function Asking({ question: { id, title, detail, input, suggestion = '' } }: { question: Question }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState(suggestion);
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
  const decline = () => send({ type: 'answer', id, text: null });

  return (
    <dialog ref={dialog} class="question" aria-labelledby="question-title" onCancel={decline}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          send({ type: 'answer', id, text });
        }}
      >
        <h2 id="question-title">{title}</h2>
        <p id="question-detail">{detail}</p>
        {input !== 'confirm' && (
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
          <button class="button primary">{input === 'confirm' ? 'Yes' : 'OK'}</button>
        </div>
      </form>
    </dialog>
  );
}

export function QuestionDialog() {
  const { question } = status;
  return question && <Asking key={question.id} question={question} />;
}

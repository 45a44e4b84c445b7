// The controls that text is typed into. After a refusal they have the focus, so that no correction is typed to the host.
import type { InputHTMLAttributes } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LinkStatus } from '../../electron/protocol/status.ts';
import { notify } from '../backend/notice.ts';
import { Field, useRefusal, type Editing } from './fields.tsx';
import { focusField, focusTube } from './focus.ts';

/** A failure that comes later than this after a text was reported is about something else. */
const REFUSED_WITHIN_MS = 1000;
const COMMAND_FAILS_WITHIN_MS = 300;

/** What is being typed over `value`. It outlasts a redrawing, and gives way when `value` itself changes. */
function useDraft(value: string): [string, (draft: string) => void] {
  const [draft, setDraft] = useState(value);
  useLayoutEffect(() => setDraft(value), [value]);
  return [draft, setDraft];
}

type Constraints = Pick<InputHTMLAttributes, 'placeholder' | 'min' | 'max' | 'step' | 'required' | 'maxLength'>;

interface TextRules {
  readonly numeric?: boolean;
  readonly constraints?: Constraints;
  readonly keepsSpaces?: boolean;
  /** Says what is wrong with a text, if anything is. */
  readonly objection?: (text: string) => string | undefined;
}

/** Reports a valid value at Enter, or when the focus leaves. Without the focus, it shows only what is in force. */
export function TextField(props: Editing<string> & TextRules) {
  const [draft, setDraft] = useDraft(props.value);
  const input = useRef<HTMLInputElement>(null);
  const enteredAtMs = useRef(-Infinity);
  useLayoutEffect(() => void (enteredAtMs.current = -Infinity), [props.value]);
  useRefusal(() => {
    if (performance.now() - enteredAtMs.current > REFUSED_WITHIN_MS) return;
    input.current?.focus();
    input.current?.select();
  });
  return (
    <Field {...props}>
      {(attributes) => (
        <input
          {...attributes}
          {...props.constraints}
          ref={input}
          {...(props.numeric ? { type: 'number' } : { type: 'text' })}
          spellcheck={false}
          value={draft}
          onInput={({ currentTarget }) => {
            currentTarget.setCustomValidity(props.objection?.(currentTarget.value.trim()) ?? '');
            setDraft(currentTarget.value);
          }}
          onChange={({ currentTarget: { value, validity } }) => {
            if (validity.valid) props.onChange(props.keepsSpaces ? value : value.trim());
          }}
          onKeyDownCapture={({ key }) => {
            if (key === 'Enter') enteredAtMs.current = performance.now();
          }}
          onBlur={({ currentTarget }) => {
            // It is only the window that has lost the focus.
            if (currentTarget === document.activeElement) return;
            if (!currentTarget.validity.valid)
              notify(`${props.label} is as it was. ${currentTarget.validationMessage}`, true);
            currentTarget.setCustomValidity('');
            setDraft((currentTarget.value = props.value));
          }}
        />
      )}
    </Field>
  );
}

/** A command that is not found fails only after its link has opened. */
function useProven(link: LinkStatus | null | undefined): boolean {
  const open = link?.state === 'open' ? link.address : undefined;
  const [lasting, setLasting] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setLasting(open), open === undefined ? 0 : COMMAND_FAILS_WITHIN_MS);
    return () => clearTimeout(timer);
  }, [open]);
  return link === undefined || (open !== undefined && (link?.traits?.tty !== 'live' || lasting === open));
}

interface EntryProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder: string;
  readonly action: string;
  /** For an address: its link, which must open before the text counts as taken. */
  readonly link?: LinkStatus | null;
  /** For a text that takes a second press, the button's words after the first. */
  readonly confirmation?: (text: string) => string | undefined;
  readonly onSubmit: (text: string) => void;
}

/** A line of text with the button that acts on it. It gives the focus to the tube once the text has become its `value`. */
export function Entry({ label, value, placeholder, action, link, confirmation, onSubmit }: EntryProps) {
  const form = useRef<HTMLFormElement>(null);
  const [draft, setDraft] = useDraft(value);
  const [asking, setAsking] = useState<string>();
  const [submitted, setSubmitted] = useState<{ readonly text: string; readonly over: string }>();
  const proven = useProven(link);
  const taken = proven && submitted !== undefined && (value === submitted.text || value !== submitted.over);
  const giveUpFocus = () => {
    if (form.current?.contains(document.activeElement)) focusTube();
  };
  useLayoutEffect(() => setAsking(undefined), [value]);
  useLayoutEffect(() => (taken ? giveUpFocus() : undefined), [taken, submitted]);
  useLayoutEffect(() => giveUpFocus, []);
  return (
    <form
      ref={form}
      class="entry"
      // Neither a held RETURN nor a double click is a second press.
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      onSubmit={(event) => {
        event.preventDefault();
        const text = draft.trim();
        const question = asking === undefined ? confirmation?.(text) : undefined;
        setAsking(question);
        focusField(form.current);
        if (question !== undefined) return;
        setSubmitted({ text, over: value });
        onSubmit(text);
      }}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!submitted || !(relatedTarget instanceof Node) || currentTarget.contains(relatedTarget)) return;
        setSubmitted(undefined);
        setDraft(value);
      }}
    >
      <input
        type="text"
        aria-label={label}
        placeholder={placeholder}
        required
        spellcheck={false}
        value={draft}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          setAsking(undefined);
          setSubmitted(undefined);
        }}
      />
      <button
        class="button primary"
        aria-live="polite"
        onClick={(event) => {
          if (event.detail < 2) return;
          event.preventDefault();
          if (taken || !(submitted ?? asking)) focusTube();
          else focusField(form.current);
        }}
      >
        {asking ?? action}
      </button>
    </form>
  );
}

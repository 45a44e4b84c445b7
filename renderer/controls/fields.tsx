// The plain controls that drawers are made of, each with its label.
import './fields.css';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { notice } from '../backend/notice.ts';

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="section">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

interface Labelled {
  readonly label: string;
  /** Shown when the pointer rests on the row. */
  readonly help?: string;
  /** Shown under the label. */
  readonly remark?: ComponentChildren;
}

export interface Editing<T> extends Labelled {
  readonly value: T;
  readonly onChange: (value: T) => void;
}

type Control = (attributes: { id: string; 'aria-describedby': string }) => ComponentChildren;

export function Field({ label, help, remark, children }: Labelled & { children: Control }) {
  const id = useId();
  return (
    <div class="field" title={help}>
      <div>
        <label for={id}>{label}</label>
        <small id={`${id}-remark`}>{remark}</small>
      </div>
      {children({ id, 'aria-describedby': `${id}-remark` })}
    </div>
  );
}

/** A change that the backend refuses leaves the status as it was, so the control has to go back by itself. */
export function useRefusal(goBack: () => void): void {
  const shown = notice.value;
  useLayoutEffect(() => {
    if (shown?.failure) goBack();
  }, [shown]);
}

export function SelectField<T extends string>(props: Editing<T> & { options: readonly (readonly [T, string])[] }) {
  const { value, options, onChange } = props;
  const select = useRef<HTMLSelectElement>(null);
  useRefusal(() => select.current && (select.current.value = value));
  return (
    <Field {...props}>
      {(attributes) => (
        <select
          {...attributes}
          ref={select}
          value={value}
          onChange={({ currentTarget }) => onChange(currentTarget.value as T)}
        >
          {options.map(([option, words]) => (
            <option key={option} value={option}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A value that is shown, and cannot be changed here. */
export function FixedField(props: Labelled & { readonly value: string }) {
  return (
    <Field {...props} remark="Fixed for this exhibit">
      {(attributes) => <output {...attributes}>{props.value}</output>}
    </Field>
  );
}

export function CheckField(props: Editing<boolean>) {
  return (
    <Field {...props}>
      {(attributes) => (
        <input
          {...attributes}
          type="checkbox"
          checked={props.value}
          onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
        />
      )}
    </Field>
  );
}

export function SliderField({ min = 0, max = 1, step = 0.05, ...props }: Editing<number> & SliderScale) {
  return (
    <Field {...props}>
      {(attributes) => (
        <input
          {...attributes}
          type="range"
          min={min}
          max={max}
          step={step}
          value={props.value}
          onInput={({ currentTarget }) => props.onChange(currentTarget.valueAsNumber)}
        />
      )}
    </Field>
  );
}

interface SliderScale {
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

/** Reports each keystroke, to narrow a list as the user types. */
export function SearchBox({ label, placeholder, value, onChange }: Editing<string> & { placeholder: string }) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      spellcheck={false}
      value={value}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}

interface ButtonProps {
  readonly onClick: () => void;
  readonly children: ComponentChildren;
  /** The whole name, where the words on the button lean on what is around it. */
  readonly name?: string;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  /** For one that stays down. */
  readonly pressed?: boolean;
}

/** A disabled one can still hold the focus, so that stepping to the end of something does not strand the keyboard. */
export function Button({ onClick, children, name, primary, disabled, pressed }: ButtonProps) {
  return (
    <button
      type="button"
      class={primary ? 'button primary' : 'button'}
      aria-label={name}
      aria-disabled={disabled}
      aria-pressed={pressed}
      onClick={disabled ? undefined : onClick}
    >
      {children}
    </button>
  );
}

interface ChoiceProps {
  readonly title: string;
  readonly detail: string;
  readonly chosen: boolean;
  readonly onClick: () => void;
  /** A picture, to go before the words. */
  readonly children?: ComponentChildren;
}

/** One of a list of things to pick from. */
export function Choice({ title, detail, chosen, onClick, children }: ChoiceProps) {
  const id = useId();
  return (
    <button class="choice" aria-label={title} aria-describedby={id} aria-current={chosen} onClick={onClick}>
      {children}
      <span>
        <b>{title}</b>
        <small id={id}>{detail}</small>
      </span>
    </button>
  );
}

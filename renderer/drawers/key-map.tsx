// The Key map drawer: what the arrows send, and the keys that have been given a text.
import './key-map.css';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { readMappedText, type KeyMapping } from '../../electron/protocol/key-map.ts';
import { describeChord } from '../../electron/protocol/keyboard.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { focusField, focusTube } from '../controls/focus.ts';
import { Entry } from '../controls/text-fields.tsx';
import { CROSS, Icon } from '../controls/icon.tsx';
import { escapeCarets, readCarets } from '../keys/carets.ts';
import { keyChooser, mappingOf } from '../keys/mapped.ts';
import { chordInWords, NamedSettings } from './setting.tsx';

const stopChoosing = () => void (keyChooser.value = undefined);

/** It stays until the backend has taken the text, so that one which is refused can be put right. */
function Editor({ name, onDone }: { name: string; onDone: () => void }) {
  const frame = useRef<HTMLDivElement>(null);
  const text = status.keyMap.find(({ key }) => key === name)?.text ?? '';
  const [textAtFirst] = useState(text);
  useLayoutEffect(() => focusField(frame.current), []);
  useEffect(() => {
    if (text !== textAtFirst) onDone();
  }, [text]);

  const submit = (typed: string) => {
    const written = readCarets(typed);
    if (text !== '' && readMappedText(written) === readMappedText(text)) onDone();
    else send({ type: 'map-key', key: name, text: written });
  };
  const cancelOnEscape = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    onDone();
    focusTube();
  };

  return (
    <div ref={frame} class="key-editor" onKeyDown={cancelOnEscape}>
      <div class="buttons">
        <span>
          <kbd>{chordInWords(name)}</kbd> sends
        </span>
        <Button onClick={onDone}>Cancel</Button>
      </div>
      <Entry label="Text to send" placeholder={'DIR\\r'} value={escapeCarets(text)} action="Map" onSubmit={submit} />
      <small>
        Write <code>\r</code> for RETURN, <code>\e</code> for ESC, <code>^C</code> for a control code, and{' '}
        <code>\x5e</code> (a caret) or <code>\136</code> for any code. Quotation marks keep spaces at either end.
      </small>
    </div>
  );
}

function Mapping({ mapping: { key, text, chords }, onEdit }: { mapping: KeyMapping; onEdit: () => void }) {
  const words = chordInWords(key);
  return (
    <li class="mapping">
      <kbd>{words}</kbd>
      <span>
        <code>{escapeCarets(text)}</code>
        {chords.length === 0 && <small>This terminal has no such key.</small>}
      </span>
      <Button name={`Change ${words}`} disabled={chords.length === 0} onClick={onEdit}>
        Change
      </Button>
      <button
        class="icon-button"
        aria-label={`Remove ${words}`}
        onClick={({ detail }) => detail < 2 && send({ type: 'map-key', key, text: null })}
      >
        <Icon path={CROSS} />
      </button>
    </li>
  );
}

export function KeyMapPanel() {
  const [editing, setEditing] = useState<string>();
  useEffect(() => stopChoosing, []);
  const choose = () => {
    keyChooser.value = (chord) => {
      const mapping = mappingOf(chord);
      stopChoosing();
      setEditing(mapping?.own ? mapping.key : describeChord(chord));
    };
  };

  return (
    <>
      <Section title="Editing keys">
        <NamedSettings names={['arrows', 'backspace']} />
      </Section>
      <Section title="Keys of your own">
        {editing !== undefined ? (
          <Editor key={editing} name={editing} onDone={() => setEditing(undefined)} />
        ) : keyChooser.value ? (
          <div class="key-editor buttons">
            <span role="status">Press the key, or click its cap. Esc cancels.</span>
            <Button onClick={stopChoosing}>Cancel</Button>
          </div>
        ) : (
          <Button primary onClick={choose}>
            Map a key
          </Button>
        )}
        <ul class="mappings">
          {status.keyMap
            .filter(({ own }) => own)
            .map((mapping) => (
              <Mapping key={mapping.key} mapping={mapping} onEdit={() => setEditing(mapping.key)} />
            ))}
        </ul>
        <small>A mapped key sends your text in place of its own codes. A profile keeps the map.</small>
      </Section>
    </>
  );
}

// The Profiles drawer: whole set-ups saved by name, and the ready-made ones.
import './profiles.css';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ProfileAction } from '../../electron/protocol/messages.ts';
import type { ProfileListing } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Choice, Section } from '../controls/fields.tsx';
import { Entry } from '../controls/text-fields.tsx';
import { focusField } from '../controls/focus.ts';
import { Icon } from '../controls/icon.tsx';

const PENCIL = 'M4 16l.8-3.4 8.4-8.4 2.6 2.6-8.4 8.4zM11.5 5.9l2.6 2.6';
const SHEETS = 'M4 7h9v9H4zM7 7V4h9v9h-3';
const BIN = 'M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10M8.5 9v4M11.5 9v4';

const ask = (action: ProfileAction, name: string) => send({ type: 'profile', action, name });

/** The second click of a double click is passed over, since by then something else may be under the pointer. */
function Tool({ does, name, icon, onClick }: { does: string; name: string; icon: string; onClick: () => void }) {
  return (
    <button
      class="icon-button"
      aria-label={`${does} ${name}`}
      title={does}
      onClick={({ detail }) => detail < 2 && onClick()}
    >
      <Icon path={icon} />
    </button>
  );
}

/** It goes with its row when the name is taken up, and stays if that is refused. */
function Renaming({ name, onDone }: { name: string; onDone: () => void }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => focusField(frame.current), []);
  return (
    <div ref={frame} class="profile">
      <Entry
        label={`New name for ${name}`}
        placeholder={name}
        value={name}
        action="Rename"
        onSubmit={(to) => (to === name ? onDone() : send({ type: 'rename-profile', name, to }))}
      />
      <Button onClick={onDone}>Cancel</Button>
    </div>
  );
}

function Unavailable({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="unavailable-profile">
      <b>{name}</b>
      {children}
    </div>
  );
}

function Undo({ doing, name }: { doing: string; name: string }) {
  return (
    <button
      class="button"
      aria-label={`Undo ${doing} ${name}`}
      onClick={({ detail }) => detail < 2 && ask('restore', name)}
    >
      Undo
    </button>
  );
}

function Deleted({ name }: { name: string }) {
  return (
    <div class="profile">
      <Unavailable name={name}>
        <small role="status">Deleted.</small>
      </Unavailable>
      <Undo doing="deleting" name={name} />
    </div>
  );
}

function Unsaved({ name, readyMade }: ProfileListing) {
  const parts = new Intl.ListFormat('en-GB').format(status.unsaved);
  return (
    <div class="unsaved buttons">
      <span role="status">Unsaved changes to {parts}.</span>
      <Button primary name={`Save changes to ${name}`} onClick={() => ask('save', name)}>
        Save
      </Button>
      <Button onClick={() => ask('revert', name)}>Revert</Button>
      {readyMade && <small>Saving makes a profile of your own, in place of the ready-made one.</small>}
    </div>
  );
}

function Profile(listing: ProfileListing) {
  const { name, summary, readyMade, problem, warning, deleted, replaced } = listing;
  const [renaming, setRenaming] = useState(false);
  if (deleted) return <Deleted name={name} />;
  if (renaming) return <Renaming name={name} onDone={() => setRenaming(false)} />;
  const open = name === status.profile;
  return (
    <>
      <div class="profile">
        {problem === undefined ? (
          <Choice title={name} detail={summary} chosen={open} onClick={() => ask('open', name)} />
        ) : (
          <Unavailable name={name}>
            <small class="failure">{problem}</small>
          </Unavailable>
        )}
        {!readyMade && problem === undefined && (
          <>
            <Tool does="Rename" name={name} icon={PENCIL} onClick={() => setRenaming(true)} />
            <Tool does="Duplicate" name={name} icon={SHEETS} onClick={() => ask('duplicate', name)} />
          </>
        )}
        {!readyMade && <Tool does="Delete" name={name} icon={BIN} onClick={() => ask('delete', name)} />}
      </div>
      {warning && <small class="caution">{warning}</small>}
      {replaced && (
        <div class="unsaved buttons">
          <span role="status">It has replaced the earlier {name}.</span>
          <Undo doing="replacing" name={name} />
        </div>
      )}
      {open && status.unsaved.length > 0 && <Unsaved {...listing} />}
    </>
  );
}

export function ProfilesPanel() {
  const own = status.profiles.filter(({ readyMade }) => !readyMade);
  const readyMade = status.profiles.filter((profile) => profile.readyMade);
  const belongsToAnother = (typed: string) =>
    own.some(({ name, deleted }) => !deleted && name !== status.profile && name.toLowerCase() === typed.toLowerCase());
  return (
    <>
      <Section title="Yours">
        <Entry
          label="Profile name"
          placeholder="Name this set-up"
          value={own.find(({ name }) => name === status.profile)?.name ?? ''}
          action="Save"
          confirmation={(name) => (belongsToAnother(name) ? 'Really replace' : undefined)}
          onSubmit={(name) => ask('save', name)}
        />
        <small>A profile keeps the model, its switches, the link, the key map, the tube and the paste settings.</small>
        {own.map((profile) => (
          <Profile key={profile.name} {...profile} />
        ))}
      </Section>
      <Section title="Ready-made">
        {readyMade.map((profile) => (
          <Profile key={profile.name} {...profile} />
        ))}
      </Section>
    </>
  );
}

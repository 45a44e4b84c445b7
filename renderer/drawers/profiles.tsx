// The Profiles drawer: whole set-ups saved by name, and the ready-made ones.
import './profiles.css';
import { useState } from 'preact/hooks';
import type { ProfileListing } from '../../electron/protocol/status.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Choice, Entry, Section } from '../controls/fields.tsx';

/** A profile cannot be brought back, so it takes a second press. */
function Delete({ name }: { name: string }) {
  const [armed, setArmed] = useState(false);
  const words = armed ? 'Really delete' : 'Delete';
  return (
    <span
      onFocusOut={({ currentTarget }) => setArmed(armed && currentTarget.matches(':hover'))}
      onPointerLeave={() => setArmed(false)}
    >
      <Button
        name={`${words} ${name}`}
        onClick={() => (armed ? send({ type: 'profile', action: 'delete', name }) : setArmed(true))}
      >
        {words}
      </Button>
    </span>
  );
}

function Profile({ name, summary, readyMade, problem }: ProfileListing) {
  if (problem !== undefined) {
    return (
      <div class="damaged-profile">
        <b>{name}</b>
        <small class="failure">{problem}</small>
      </div>
    );
  }
  return (
    <div class="profile">
      <Choice
        title={name}
        detail={summary}
        chosen={name === status.profile}
        onClick={() => send({ type: 'profile', action: 'open', name })}
      />
      {!readyMade && <Delete name={name} />}
    </div>
  );
}

export function ProfilesPanel() {
  const own = status.profiles.filter(({ readyMade }) => !readyMade);
  const readyMade = status.profiles.filter((profile) => profile.readyMade);
  // Names that differ only in case are one file on macOS and Windows.
  const belongsToAnother = (typed: string) =>
    own.some(({ name }) => name !== status.profile && name.toLowerCase() === typed.toLowerCase());
  return (
    <>
      <Section title="Yours">
        <Entry
          label="Profile name"
          placeholder="Name this set-up"
          value={own.find(({ name }) => name === status.profile)?.name ?? ''}
          action="Save"
          confirmation={(name) => (belongsToAnother(name) ? 'Really replace' : undefined)}
          onSubmit={(name) => send({ type: 'profile', action: 'save', name })}
        />
        <small>A profile keeps the model, its switches, the link, the tube and the paste settings.</small>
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

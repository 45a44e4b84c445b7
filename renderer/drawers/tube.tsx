// The Tube drawer: how the terminal looks and sounds, and pictures of it.
import { PHOSPHORS, type Phosphor } from '../../electron/picture/raster.ts';
import { VIEWS, type Preferences } from '../../electron/protocol/preferences.ts';
import { runCommand } from '../actions/commands.ts';
import { VIEW_NAMES } from '../actions/view.ts';
import { currentModel, ownTube, kiosk, prefer, status } from '../backend/session.ts';
import { playSound } from '../cabinet/sound.ts';
import { Button, CheckField, Section, SelectField, SliderField } from '../controls/fields.tsx';
import { describeShortcut } from '../keys/shortcuts.ts';
import { fallback } from '../tube/attach.ts';
import { PictureButtons } from './picture-buttons.tsx';

const COLOURS: Readonly<Record<Phosphor, string>> = { P4: 'White', P31: 'Green', P1: 'Slow green', P3: 'Amber' };

function Level({ name, label }: { name: 'persistence' | 'brightness' | 'contrast' | 'volume'; label: string }) {
  return <SliderField label={label} value={status.preferences[name]} onChange={(value) => prefer({ [name]: value })} />;
}

function Phosphors({ own }: { own: Phosphor }) {
  const options: [Preferences['phosphor'], string][] = [
    ['own', `As built (${own})`],
    ...PHOSPHORS.map((name): [Phosphor, string] => [name, `${COLOURS[name]} (${name})`]),
  ];
  return (
    <>
      <SelectField
        label="Phosphor"
        options={options}
        value={status.preferences.phosphor}
        onChange={(phosphor) => prefer({ phosphor })}
      />
      <Level name="persistence" label="Persistence" />
    </>
  );
}

function Views() {
  return (
    <SelectField
      label="View"
      remark={describeShortcut('view', currentModel.value.keyboard)}
      options={VIEWS.map((view) => [view, VIEW_NAMES[view]] as const)}
      value={status.preferences.view}
      onChange={(view) => prefer({ view })}
    />
  );
}

/** Paper has none of these. */
function Controls() {
  const tube = ownTube.value;
  if (tube.kind === 'paper') return null;
  return (
    <>
      {tube.kind === 'raster' && !kiosk.value && <Phosphors own={tube.phosphor} />}
      <Level name="brightness" label="Brightness" />
      <Level name="contrast" label="Contrast" />
      {!kiosk.value && (
        <CheckField
          label="Plain"
          remark={fallback.value ?? 'No glow or curvature, and light on the computer'}
          value={status.preferences.plain}
          onChange={(on) => {
            fallback.value = undefined;
            prefer({ plain: on });
          }}
        />
      )}
    </>
  );
}

export function TubePanel() {
  const { sounds } = currentModel.value;
  const { volume } = status.preferences;
  const { bell } = sounds;
  const picture = (
    <Section title="Picture">
      <Views />
      <Controls />
    </Section>
  );
  if (kiosk.value) return picture;
  return (
    <>
      {picture}
      <Section title="Sound">
        <Level name="volume" label="Volume" />
        {bell && <Button onClick={() => playSound('bell', bell, volume)}>Ring the bell</Button>}
      </Section>
      <Section title="Save">
        <Button onClick={() => runCommand('screenshot')}>Save screenshot</Button>
        <div class="buttons">
          <span>Without the glass</span>
          <PictureButtons copy={null} subject="the picture" />
        </div>
      </Section>
    </>
  );
}

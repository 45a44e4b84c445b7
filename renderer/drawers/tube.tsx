// The Tube drawer: how the terminal looks and sounds, and pictures of it.
import { PHOSPHORS, type Phosphor } from '../../electron/picture/raster.ts';
import type { Preferences } from '../../electron/protocol/preferences.ts';
import { runCommand } from '../actions/commands.ts';
import { currentModel, prefer, status } from '../backend/session.ts';
import { playSound } from '../cabinet/sound.ts';
import { Button, CheckField, Section, SelectField, SliderField } from '../controls/fields.tsx';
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

export function TubePanel() {
  const { tube, sounds } = currentModel.value;
  const { plain, volume } = status.preferences;
  const { bell } = sounds;
  return (
    <>
      <Section title="Picture">
        {tube.kind === 'raster' && <Phosphors own={tube.phosphor} />}
        <Level name="brightness" label="Brightness" />
        <Level name="contrast" label="Contrast" />
        <CheckField
          label="Plain"
          remark={fallback.value ?? 'No glow or curvature, and light on the computer'}
          value={plain}
          onChange={(on) => {
            fallback.value = undefined;
            prefer({ plain: on });
          }}
        />
      </Section>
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

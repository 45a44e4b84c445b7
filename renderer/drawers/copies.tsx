// The Copies drawer of a storage tube: its erased pages, a closer look, and the tray of hard copies.
import { runCommand } from '../actions/commands.ts';
import { pages } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { CROSS, Icon } from '../controls/icon.tsx';
import { mountedTube } from '../tube/attach.ts';
import { PictureButtons } from './picture-buttons.tsx';

const PAN_PIXELS = 80;
const PANS = [
  ['left', '←', 1, 0],
  ['up', '↑', 0, 1],
  ['down', '↓', 0, -1],
  ['right', '→', -1, 0],
] as const;

function Pages() {
  const [shown, first, last] = [pages.shown.value, pages.first.value, pages.last.value];
  const turnTo = (page: number) => send({ type: 'view-page', page: page === last ? null : page });
  return (
    <Section title="Pages">
      <div class="buttons">
        <span role="status">
          Page {shown} of {last}
          {shown === last && ', live'}
        </span>
        <Button name="Earlier page" disabled={shown <= first} onClick={() => turnTo(shown - 1)}>
          Earlier
        </Button>
        <Button name="Later page" disabled={shown >= last} onClick={() => turnTo(shown + 1)}>
          Later
        </Button>
      </div>
      {first > 1 && <small>Pages before {first} are no longer kept.</small>}
      <div class="buttons">
        <span>Save this page</span>
        <PictureButtons copy={null} subject="this page" />
      </div>
      <Button onClick={() => runCommand('copy')}>Copy the page’s text</Button>
    </Section>
  );
}

function Zoom() {
  const view = mountedTube.value?.view;
  const zoom = (factor: number) => {
    const glass = document.querySelector('.glass')?.getBoundingClientRect();
    if (glass) view?.zoom(factor, glass.x + glass.width / 2, glass.y + glass.height / 2);
  };
  return (
    <Section title="Zoom">
      <div class="buttons even">
        <Button onClick={() => zoom(2)}>Zoom in</Button>
        <Button onClick={() => zoom(1 / 2)}>Zoom out</Button>
      </div>
      <div class="buttons even">
        {PANS.map(([way, arrow, dx, dy]) => (
          <Button key={way} name={`Look ${way}`} onClick={() => view?.pan(dx * PAN_PIXELS, dy * PAN_PIXELS)}>
            {arrow}
          </Button>
        ))}
      </div>
      <small>On the tube, the wheel zooms, a drag pans, and a double click shows the whole page.</small>
    </Section>
  );
}

function Tray() {
  const { tray } = status;
  return (
    <Section title="Hard copy tray">
      {tray.length === 0 && (
        <small>
          The tray is empty. {status.plot === null ? 'The terminal’s COPY key' : 'The host’s ESC ETB'} puts a sheet
          here.
        </small>
      )}
      {tray.toReversed().map((copy) => (
        <div key={copy} class="buttons">
          <span>Copy {copy}</span>
          <PictureButtons copy={copy} subject={`copy ${copy}`} />
          <button
            class="icon-button"
            aria-label={`Discard copy ${copy}`}
            onClick={() => send({ type: 'discard-copy', copy })}
          >
            <Icon path={CROSS} />
          </button>
        </div>
      ))}
    </Section>
  );
}

export function CopiesPanel() {
  return (
    <>
      {status.plot === 'hidden' ? (
        <Section title="Pages">
          <small>The tube is showing the text.</small>
          <Button onClick={() => runCommand('change-over')}>Change over to the plot</Button>
        </Section>
      ) : (
        <>
          <Pages />
          <Zoom />
        </>
      )}
      <Tray />
    </>
  );
}

// The buttons that open the drawers and bring out the keyboard.
import './toolbar.css';
import { runCommand } from '../actions/commands.ts';
import { openDrawer, toggleDrawer } from '../actions/open-drawer.ts';
import { currentModel, kiosk, status } from '../backend/session.ts';
import { Icon } from '../controls/icon.tsx';
import { describeShortcut } from '../keys/shortcuts.ts';
import { PowerButton } from '../status/terminal-lamps.tsx';
import { offeredDrawers } from './list.ts';

const KEYBOARD_ICON = 'M2 5.5h16v9H2zM5 8.5h.1M8.3 8.5h.1M11.7 8.5h.1M15 8.5h.1M6.5 11.7h7';

export function Toolbar() {
  const { keyboard } = currentModel.value;
  return (
    <nav class="toolbar" aria-label="Panels">
      {offeredDrawers.value.map(({ id, title, icon, beckons }) => (
        <button
          key={id}
          data-beckons={beckons?.()}
          aria-expanded={openDrawer.value === id}
          title={describeShortcut(id, keyboard)}
          onClick={() => toggleDrawer(id)}
        >
          <Icon path={icon} />
          {title}
        </button>
      ))}
      <button
        class="toolbar-foot"
        aria-pressed={status.preferences.keyboard}
        title={describeShortcut('keyboard', keyboard)}
        onClick={() => runCommand('keyboard')}
      >
        <Icon path={KEYBOARD_ICON} />
        Keyboard
      </button>
      {kiosk.value && <PowerButton />}
    </nav>
  );
}

// The frame around whichever panel is open. It takes its room from the tube, and so never covers it.
import './drawer.css';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { closeDrawer, openDrawer } from '../actions/open-drawer.ts';
import { firstStart } from '../backend/session.ts';
import { CROSS, Icon } from '../controls/icon.tsx';
import { offeredDrawers, type Drawer } from './list.ts';

function Frame({ drawer: { title, wide, Panel } }: { drawer: Drawer }) {
  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // At a first start nobody has asked for the drawer, and the tube keeps the focus.
    if (!firstStart.value) frame.current?.focus();
  }, []);

  return (
    <aside ref={frame} class={wide ? 'drawer wide' : 'drawer'} aria-labelledby="drawer-title" tabIndex={-1}>
      <header>
        <h2 id="drawer-title">{title}</h2>
        <button class="icon-button" aria-label="Close" onClick={closeDrawer}>
          <Icon path={CROSS} />
        </button>
      </header>
      <div class="drawer-body">
        <Panel />
      </div>
    </aside>
  );
}

export function OpenDrawer() {
  const drawer = offeredDrawers.value.find(({ id }) => id === openDrawer.value);
  return drawer ? <Frame key={drawer.id} drawer={drawer} /> : null;
}

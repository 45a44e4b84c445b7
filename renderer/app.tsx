// The window: toolbar, drawer, terminal and status line.
import './app.css';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import { currentView, keyboardIsOut } from './actions/view.ts';
import { portState } from './backend/port.ts';
import { currentModel, kiosk, ready, status } from './backend/session.ts';
import { Cabinet } from './cabinet/cabinet.tsx';
import { FlatKeyboard } from './cabinet/flat-keyboard.tsx';
import { HintLine } from './doctor/hint-line.tsx';
import { ReplayBar } from './doctor/replay-bar.tsx';
import { DropOffer, ZmodemOffer } from './doctor/transfer-offers.tsx';
import { OpenDrawer } from './drawers/drawer.tsx';
import { Toolbar } from './drawers/toolbar.tsx';
import { playEarlyKeys } from './keys/typing.ts';
import { needsAttention } from './status/attention.ts';
import { QuestionDialog } from './status/question.tsx';
import { LOST_BACKEND, StatusLine } from './status/status-line.tsx';

function Window() {
  const { title } = currentModel.value;
  const { address } = status.link;
  useEffect(() => {
    document.title = `${title} · ${address} · Afterglow`;
  }, [title, address]);
  useLayoutEffect(playEarlyKeys, []);

  return (
    <div class="window" data-view={currentView.value}>
      <Toolbar />
      <OpenDrawer />
      <main class="desk">
        <Cabinet />
        {keyboardIsOut.value && <FlatKeyboard />}
      </main>
      <div class="strips">
        <ReplayBar />
        {!kiosk.value && <HintLine />}
        {!kiosk.value && <ZmodemOffer />}
        <DropOffer />
      </div>
      {(!kiosk.value || needsAttention.value) && <StatusLine />}
      <QuestionDialog />
    </div>
  );
}

export function App() {
  if (ready.value) return <Window />;
  return (
    <main class="starting">
      <p role="status">{portState.value === 'lost' && LOST_BACKEND}</p>
    </main>
  );
}

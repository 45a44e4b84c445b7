// Lines under the terminal that offer a transfer: when the host starts sz or rz, and when files are dropped.
import './strip.css';
import type { SendMethod } from '../../electron/protocol/messages.ts';
import { chooseAndSend, dropped, sendFiles, TAKES_SEVERAL } from '../actions/files.ts';
import { playFile } from '../actions/play.ts';
import { loadTape } from '../actions/tape.ts';
import { send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { focusTube } from '../controls/focus.ts';
import { CROSS, Icon } from '../controls/icon.tsx';

const UP_AND_DOWN = 'M7 16V4M4 7l3-3 3 3M13 4v12M10 13l3 3 3-3';

const WAYS: readonly (readonly [SendMethod, string])[] = [
  ['zmodem', 'ZMODEM'],
  ['ymodem', 'YMODEM'],
  ['xmodem', 'XMODEM'],
  ['kermit', 'Kermit'],
  ['text', 'As text'],
  ['raw', 'Raw'],
  ['cpm', 'To CP/M'],
];

export function ZmodemOffer() {
  const program = status.zmodemOffer;
  if (program === null || status.replay) return null;
  const decline = () => {
    send({ type: 'decline-zmodem' });
    focusTube();
  };
  return (
    <section class="strip" aria-label="ZMODEM" aria-live="polite">
      <Icon path={UP_AND_DOWN} />
      <p>The host {program === 'sz' ? 'wants to send you files' : 'is waiting for files'} by ZMODEM.</p>
      <div class="buttons">
        {program === 'sz' ? (
          <Button onClick={() => send({ type: 'receive', by: 'zmodem' })}>Choose a folder…</Button>
        ) : (
          <Button onClick={() => chooseAndSend('zmodem')}>Choose files…</Button>
        )}
        <Button onClick={decline}>Decline</Button>
      </div>
    </section>
  );
}

export function DropOffer() {
  const files = dropped.value;
  const [first, ...others] = files;
  if (!first) return null;
  const closing = (action?: () => Promise<void>) => () => {
    dropped.value = [];
    void action?.();
    focusTube();
  };
  // The backend says why it cannot send now, and the files stay on offer.
  const free = status.power && status.job === null && status.link.state === 'open' && !status.replay;
  const sending = (by: SendMethod) => (free ? closing(() => sendFiles(by, files)) : () => void sendFiles(by, files));
  return (
    <section class="strip" aria-label="Dropped files" aria-live="polite">
      <Icon path={UP_AND_DOWN} />
      <p>Send {others.length > 0 ? `${files.length} files` : first.name} to the host?</p>
      <div class="buttons">
        {status.tape && others.length === 0 && (
          <Button primary onClick={closing(() => loadTape(files))}>
            Put it in the reader
          </Button>
        )}
        {WAYS.filter(([by]) => others.length === 0 || TAKES_SEVERAL.includes(by)).map(([by, words]) => (
          <Button key={by} onClick={sending(by)}>
            {words}
          </Button>
        ))}
        {others.length === 0 && <Button onClick={closing(() => playFile(first))}>Play it here</Button>}
        <button class="icon-button" aria-label="Send nothing" onClick={closing()}>
          <Icon path={CROSS} />
        </button>
      </div>
    </section>
  );
}

// The foot of the window: the link and what is wrong with it, a transfer, framing, and the line's lamps.
import './status-line.css';
import { useEffect, useState } from 'preact/hooks';
import { describeFraming } from '../../electron/protocol/framing.ts';
import { describeRefusal, parseChord } from '../../electron/protocol/keyboard.ts';
import { HOLDS, type Hold } from '../../electron/protocol/status.ts';
import { dismissNotice, notice } from '../backend/notice.ts';
import { pages, showLivePage } from '../backend/picture.ts';
import { portState, send } from '../backend/port.ts';
import { currentModel, kiosk, status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { CROSS, Icon } from '../controls/icon.tsx';
import { Lamp } from '../controls/lamp.tsx';
import { tap } from '../keys/held.ts';
import { whereIs } from '../keys/pc-keys.ts';
import { rolledBack, rollToTypeHead, showWholePage, zoomed } from '../tube/attach.ts';
import { LASTING_HOLD_MS } from './attention.ts';
import { FaceState } from './face-state.tsx';
import { LinkState } from './link-state.tsx';
import { OtherTerminal } from './other-terminal.tsx';
import { PlotButton } from './plot-button.tsx';
import { ScriptStep } from './script-step.tsx';
import { TapeState } from './tape.tsx';
import { PowerButton, TerminalLamps } from './terminal-lamps.tsx';
import { LastTransfer, Transfer } from './transfer.tsx';

export const LOST_BACKEND =
  'Afterglow is not answering; trying again. If it has been started afresh, open the new address that it printed.';

/** How long TX or RX stays lit after a byte. */
const TRAFFIC_GLOW_MS = 200;
const MODEM_LINES = ['dtr', 'rts', 'cts', 'dsr', 'dcd'] as const;

function Link() {
  const { link } = status;
  if (portState.value === 'lost') {
    return (
      <p class="status-message failure" role="alert">
        {LOST_BACKEND}
      </p>
    );
  }
  const allowOldAlgorithms = () => {
    send({ type: 'ssh', changes: { oldAlgorithms: true } });
    send({ type: 'reconnect' });
  };
  return (
    <>
      <div class="status-link" role="status">
        <LinkState link={link} />
      </div>
      {link.message && (
        <p class="status-message failure" role="alert">
          {link.message}
        </p>
      )}
      {link.needsOldAlgorithms && <Button onClick={allowOldAlgorithms}>Allow old algorithms</Button>}
      {link.state !== 'open' && link.state !== 'opening' && !kiosk.value && (
        <Button onClick={() => send({ type: 'reconnect' })}>Reconnect</Button>
      )}
    </>
  );
}

function Notice() {
  const shown = notice.value;
  return (
    <div class="status-notice" aria-live="polite">
      {shown && <p class={shown.failure ? 'status-message failure' : 'status-message'}>{shown.text}</p>}
      {shown?.failure && (
        <button class="icon-button" aria-label="Dismiss" onClick={dismissNotice}>
          <Icon path={CROSS} />
        </button>
      )}
    </div>
  );
}

/** A visitor would take a dark tube for a broken exhibit. */
function SwitchedOff() {
  if (status.power || !kiosk.value) return null;
  return (
    <span class="caution" role="status">
      The terminal is switched off. Press Power.
    </span>
  );
}

function Locked() {
  const refusal = status.keyboardRefusal;
  const lamp = currentModel.value.lamps.find(({ name }) => name === refusal?.cause);
  // A lamp alone tells a visitor too little, but one that is a `stop` has words of its own.
  if (!refusal || (kiosk.value ? lamp?.stop : lamp)) return null;
  const chords = (refusal.keys ?? []).map(parseChord);
  const [first] = chords;
  return (
    <div class="status-group">
      <span class="caution" role="status">
        {describeRefusal(refusal)} {first && whereIs(first, currentModel.value.keyboard)}
      </span>
      {first && (
        <Button onClick={() => chords.forEach((chord) => tap(chord))}>
          {refusal.cause === 'locked' ? 'Unlock' : 'Go on line'}
        </Button>
      )}
    </div>
  );
}

/** A host that paces a paste by XOFF would make this flicker, so only a hold that lasts is shown. */
function Held() {
  const { hold, keyboardRefusal } = status;
  const [lasting, setLasting] = useState<Hold | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setLasting(hold), hold ? LASTING_HOLD_MS : 0);
    return () => clearTimeout(timer);
  }, [hold]);
  if (!hold || hold !== lasting || keyboardRefusal) return null;
  return (
    <span class="caution" role="status">
      {HOLDS[hold]} {hold === 'xoff' && currentModel.value.xoffRemedy}
    </span>
  );
}

function Stopped() {
  const stop = currentModel.value.lamps.find(({ name, stop }) => stop && status.lamps[name] === 'on')?.stop;
  if (!stop) return null;
  return (
    <div class="status-group">
      <span class="caution">{stop.reason}</span>
      {Object.entries(stop.remedies).map(([label, chord]) => (
        <Button key={label} onClick={() => tap(parseChord(chord))}>
          {label}
        </Button>
      ))}
    </div>
  );
}

function ErasedPage() {
  if (pages.shown.value === pages.last.value) return null;
  return (
    <div class="status-group">
      <span class="caution">Showing erased page {pages.shown}</span>
      <Button onClick={showLivePage}>Back to live</Button>
    </div>
  );
}

function Zoomed() {
  if (!zoomed.value) return null;
  return (
    <div class="status-group">
      <span class="caution">Zoomed</span>
      <Button onClick={showWholePage}>Whole page</Button>
    </div>
  );
}

function RolledBack() {
  if (!rolledBack.value) return null;
  return (
    <div class="status-group">
      <span class="caution">Rolled back</span>
      <Button onClick={rollToTypeHead}>Back to live</Button>
    </div>
  );
}

function TrafficLamp({ legend, direction }: { legend: string; direction: 'sent' | 'received' }) {
  const bytes = status.traffic[direction];
  const [settled, setSettled] = useState(bytes);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(bytes), TRAFFIC_GLOW_MS);
    return () => clearTimeout(timer);
  }, [bytes]);
  return <Lamp legend={legend} state={bytes === settled ? 'off' : 'on'} />;
}

/** The lamps of the two lines that are ours to drive are also their switches. */
function ModemLamp({ name }: { name: (typeof MODEM_LINES)[number] }) {
  const legend = name.toUpperCase();
  const lamp = <Lamp legend={legend} state={status.modem[name] ? 'on' : 'off'} />;
  const value = status.switches[name]?.value;
  if (value === undefined || kiosk.value) return lamp;
  const [verb, other] = value === 'on' ? ['Drop', 'off'] : ['Raise', 'on'];
  return (
    <button class="lamp-button" title={`${verb} ${legend}`} onClick={() => send({ type: 'set', name, value: other })}>
      {lamp}
    </button>
  );
}

function Line() {
  const { framing, fast, modem, capture, rawCapture, recording } = status;
  return (
    <div class="status-group status-lamps">
      {(capture ?? rawCapture) !== null && <span class="caution">Capturing</span>}
      {recording !== null && <span class="caution">Recording</span>}
      <code>
        {describeFraming(framing)}
        {fast && ' fast'}
      </code>
      <TrafficLamp legend="TX" direction="sent" />
      <TrafficLamp legend="RX" direction="received" />
      {MODEM_LINES.filter((name) => modem[name] !== undefined).map((name) => (
        <ModemLamp key={name} name={name} />
      ))}
    </div>
  );
}

export function StatusLine() {
  return (
    <footer class="status-line">
      <Link />
      <OtherTerminal />
      <Notice />
      <LastTransfer />
      <SwitchedOff />
      <Locked />
      <Held />
      <Stopped />
      <FaceState />
      <ErasedPage />
      <Zoomed />
      <RolledBack />
      <PlotButton />
      <ScriptStep />
      <Transfer />
      <TapeState />
      <TerminalLamps />
      <Line />
      {!kiosk.value && <PowerButton />}
    </footer>
  );
}

// The serial ports of this computer, kept up to date while they are shown, and the demo.
import { useEffect } from 'preact/hooks';
import { portState, send } from '../backend/port.ts';
import { status } from '../backend/session.ts';
import { Choice } from '../controls/fields.tsx';

const DEMO = 'demo:';

export function PortChoices({ onChoose }: { onChoose: (address: string) => void }) {
  const { ports, link } = status;
  const backendIsThere = portState.value === 'open';
  useEffect(() => {
    send({ type: 'watch-ports', on: true });
    return () => send({ type: 'watch-ports', on: false });
  }, [backendIsThere]);

  return (
    <>
      {ports.map(({ path, maker, serialNumber }) => (
        <Choice
          key={path}
          title={path}
          detail={[maker ?? 'Serial port', serialNumber && `serial number ${serialNumber}`].filter(Boolean).join(', ')}
          chosen={link.address.replace(/^serial:/, '') === path}
          onClick={() => onChoose(`serial:${path}`)}
        />
      ))}
      <Choice
        title="Demo"
        detail="A built-in host that shows off the terminal"
        chosen={link.address === DEMO}
        onClick={() => onChoose(DEMO)}
      />
      {ports.length === 0 && <small>No serial port was found. Plug in an adapter and it will appear here.</small>}
    </>
  );
}

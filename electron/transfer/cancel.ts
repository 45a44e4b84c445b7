// How either end of an XMODEM, YMODEM or ZMODEM transfer calls it off.
import { BEL, BS, CAN, CR, DEL, ESC, HT, LF, SPACE } from '../terminals/ascii.ts';
import { FarEndQuit, MAX_NOISE_BYTES, SETTLE_MS, type Wire } from './wire.ts';

/** ZMODEM needs five in a row and the others two. The backspaces rub them out if a command line gets them instead. */
export const CANCEL = [CAN, BS].flatMap((byte) => Array<number>(8).fill(byte));
const MAX_CANCELS = 5;
/** A far end that took the CANs for part of a block complains within this time. */
const COMPLAINT_MS = 2000;
const TEXT_CONTROLS = [BEL, BS, HT, LF, CR, ESC];

/** Whether a prompt or a message could hold this byte. */
export function isText(byte: number): boolean {
  return (byte & DEL) >= SPACE || TEXT_CONTROLS.includes(byte & DEL);
}

/** For XMODEM and YMODEM, whose programs empty their input after a block, and with it any CANs that came close behind. */
export function cancelBetweenBlocks(wire: Wire, error: unknown): Promise<void> {
  return wire.notifyFarEnd(error, async (uncancellable) => {
    // A receiver in the middle of a block would take the CANs for data, so let it time out and speak first.
    if (wire.unsent.length > 0) await uncancellable.read(COMPLAINT_MS);
    await uncancellable.readUntilQuiet(SETTLE_MS);
    return cancelUntilStopped(uncancellable);
  });
}

/** For ZMODEM, which heeds CANs anywhere and whose sender never falls silent by itself. */
export function cancelAtOnce(wire: Wire, error: unknown): Promise<void> {
  return wire.notifyFarEnd(error, cancelUntilStopped);
}

async function cancelUntilStopped(wire: Wire): Promise<boolean> {
  for (let sent = 0; sent < MAX_CANCELS; sent++) {
    await wire.tell(CANCEL);
    if (await hasStopped(wire)) return true;
  }
  return false;
}

/**
 * Reads until a silence, since the rest of a block would be taken for commands by the terminal. A far end has stopped
 * if it says nothing, or only text, since its own CANs if it sent any. That text is left for the terminal.
 */
async function hasStopped(wire: Wire): Promise<boolean> {
  let text: number[] = [];
  let active = false;
  let previous: number | undefined;
  // CANs alone may be the echo of ours, with a complaint still to come.
  const next = () => wire.read(active || text.length > 0 ? SETTLE_MS : COMPLAINT_MS);
  for (let byte = await next(); byte !== undefined; byte = await next()) {
    if (!isText(byte)) {
      active = byte !== CAN || previous !== CAN;
      text = [];
    } else if (text.length < MAX_NOISE_BYTES && (byte !== BS || text.length > 0)) text.push(byte);
    previous = byte;
  }
  // A receiver that is still asking for its first block says C.
  if (active || /^(CK?)+$/.test(String.fromCharCode(...text))) return false;
  wire.putBack(text);
  return true;
}

export function cancelledByFarEnd(wire: Wire): Error {
  const remedy = 'Look for its message, and check the file name and the disk space there.';
  return new FarEndQuit(`The far end cancelled the transfer. ${wire.advise(remedy)}`);
}

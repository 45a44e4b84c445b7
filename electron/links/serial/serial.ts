// The link through a serial port.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { reasonOf } from '../../system/errors.ts';
import { Lifetime } from '../lifetime.ts';
import type { InputSignals, Link, LinkContext } from '../link.ts';
import { PauseGate } from '../pause-gate.ts';
import { Port, SettingsError } from './port.ts';
import { explainFailure, findObstacle } from './refusals.ts';
import { rememberPort } from './replug.ts';

/** The binding reports neither a change of the modem lines nor, unless it is reading, an unplug. */
const SENSE_MS = 50;

export async function openSerial(name: string, context: LinkContext): Promise<Link> {
  // The binding adds the device prefix itself, and lists Windows' ports in capitals.
  const path = process.platform === 'win32' ? name.replace(/^\\\\\.\\/, '').toUpperCase() : name;
  const obstacle = await findObstacle(path);
  if (obstacle) throw obstacle;
  const port = await Port.open(path, context.port).catch(async (error: unknown) => {
    throw error instanceof SettingsError ? error : await explainFailure(path, error);
  });
  // The binding sets BREAK first, and stops if it cannot. So an adapter without BREAK, as some CDC-ACM ones are, keeps
  // the DTR and RTS that opening raised. It carries data all the same.
  const cannotSignal = (error: unknown): string =>
    `${path} cannot set BREAK, DTR or RTS (${reasonOf(error)}), so DTR and RTS stay as they are. Try another adapter.`;
  const refusal = await port.signal(context.signals).then(() => undefined, cannotSignal);
  const whenBack = await rememberPort(path, port.isWire);

  const gate = new PauseGate();
  const life = new Lifetime(context, () => port.close());
  const unplugged = (): void => {
    const remedy = whenBack ? 'Plug it in again to carry on.' : 'Connect again when it is back.';
    life.end({ message: `${path} was unplugged. ${remedy}`, failure: true });
  };

  async function receive(): Promise<void> {
    while (!life.isOver()) {
      life.deliver(await port.read());
      await life.during(gate.whenOpen());
    }
  }

  async function watch(): Promise<void> {
    let known: InputSignals | undefined;
    while (!life.isOver()) {
      const signals = await port.sense();
      if (signals && !life.isOver() && !isDeepStrictEqual(signals, known)) context.onSignals((known = signals));
      await sleep(SENSE_MS, undefined, { signal: life.signal });
    }
  }

  receive().catch(unplugged);
  watch().catch(unplugged);

  return {
    pacedByHardware: port.isWire ? 'both' : 'incoming',
    hasModemLines: port.isWire,
    hasBreak: port.isWire && refusal === undefined,
    warning: context.signals.dtr && context.signals.rts ? undefined : refusal,
    whenBack,
    over: life.signal,
    write: (bytes) => life.during(port.write(bytes).catch(unplugged)),
    pause: gate.pause,
    resume: gate.resume,
    close: () => life.close(),
    configure: (settings) => life.during(port.configure(settings)),
    signal: (signals) =>
      life.during(
        port.signal(signals).catch((error: unknown) => {
          throw new Error(cannotSignal(error));
        }),
      ),
  };
}

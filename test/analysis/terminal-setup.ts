// A terminal on a serial port, as the diagnosis is told of it.
import { benchTerminal } from '../support/bench-terminal.ts';

export function terminalSetup(name, set = {}, hasRate = true) {
  const { model, switches, cable, core, interface: framing } = benchTerminal(name, set).terminal;
  return {
    model,
    latched: switches.latched(),
    terminalType: core.terminalType,
    cable,
    framing,
    hasRate,
  };
}

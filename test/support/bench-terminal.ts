// A terminal on the test bench: everything that it puts out is kept, and its clock is turned by hand.
import { findModel } from '../../electron/terminals/catalogue.ts';
import { perform, terminalWith } from '../../electron/terminals/named-values.ts';

export function benchTerminal(model, switches = {}, { fast = false, attended = true } = {}) {
  const out = { sent: [], printed: [], breaks: [], ready: [], sounds: [], advice: [], marks: [], face: [], tape: [] };
  let held;
  const terminal = terminalWith(findModel(model), switches, {
    fast,
    attended,
    face: {
      write: (...mark) => out.marks.push(mark),
      erase: () => out.face.push('erase'),
      copy: () => out.face.push('copy'),
    },
    // As the line does, it holds keys while the terminal is stopped by XOFF.
    transmit: (codes, reply) => (reply === undefined && held ? held : out.sent).push(...codes),
    heed(stopped) {
      if (!stopped) out.sent.push(...(held ?? []));
      held = stopped ? (held ?? []) : undefined;
    },
    retune: () => undefined,
    switched: () => undefined,
    holdBreak: (on) => out.breaks.push(on),
    setReady: (ready) => out.ready.push(ready),
    print: (codes) => out.printed.push(...codes.map((code) => code & 0x7f)),
    workTape: (control) => out.tape.push(control),
    sound: (sound) => out.sounds.push(sound),
    advise: (text) => out.advice.push(text),
  });
  let nowMs = 0;
  /** What a busy terminal has not yet taken, which waits as it would in the line. */
  let waiting = new Uint8Array();

  const offer = () => {
    waiting = waiting.subarray(terminal.receive(waiting));
  };

  return {
    terminal,
    core: terminal.core,
    out,
    waiting: () => waiting,
    receive(bytes) {
      waiting = Uint8Array.from([...waiting, ...(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes)]);
      offer();
    },
    operate(operation) {
      const acted = perform(terminal, operation);
      offer();
      return acted;
    },
    wait(ms) {
      const untilMs = nowMs + ms;
      while (nowMs < untilMs) {
        const wakeAtMs = terminal.wakeAtMs ?? untilMs;
        if (wakeAtMs <= nowMs) throw new Error(`At ${nowMs} ms the terminal asks to be woken at ${wakeAtMs} ms.`);
        nowMs = Math.min(untilMs, wakeAtMs);
        terminal.advance(nowMs);
        offer();
      }
    },
  };
}

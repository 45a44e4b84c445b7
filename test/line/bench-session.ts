// A whole session in the test's own process, with the test at its keyboard.
import { onTestFinished } from 'vitest';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { SYSTEM } from '../../electron/session/environment.ts';
import { Session } from '../../electron/session/session.ts';
import { completeProfile } from '../../electron/settings/profile.ts';

export function benchSession(model, switches = {}, { fast = false } = {}) {
  const session = new Session(completeProfile({ model, switches, fast }), SYSTEM, async () => undefined);
  onTestFinished(() => session.close());
  const notices = [];
  session.on('notice', (text) => notices.push(text));
  return {
    session,
    notices,
    idle: (ms) => session.line.until(() => session.line.isIdle, ms),
    playedOut: () => session.line.until(() => session.line.backlog === 0),
    screen: () => session.emulator.text().join('\n'),
    set: (name, value) => session.operate({ type: 'set', name, value }),
    type(text) {
      for (const character of text) session.operate({ type: 'press', stroke: { character, ctrl: false } });
    },
    key(chord) {
      const stroke = parseChord(chord);
      session.operate({ type: 'press', stroke });
      session.operate({ type: 'lift', key: stroke.key });
    },
  };
}

/** A link of the test's own. `open` is for `Connection.open`, and does not finish before `gate` has. */
export function benchLink({ gate = undefined, ...overrides } = {}) {
  const far = {
    contexts: [],
    written: '',
    paused: false,
    openCount: 0,
    send: (text) => far.contexts.at(-1).onData(Buffer.from(text, 'latin1')),
    end: (end) => far.contexts.at(-1).onEnd(end),
    async open(context) {
      far.contexts.push(context);
      await gate;
      far.openCount++;
      return {
        pacedByHardware: 'neither',
        write: async (bytes) => void (far.written += Buffer.from(bytes).toString('latin1')),
        pause: () => (far.paused = true),
        resume: () => (far.paused = false),
        close: async () => void far.openCount--,
        ...overrides,
      };
    },
  };
  return far;
}

// The link to a local program, run through the user's shell as if they had logged in at this terminal.
import { constants } from 'node:os';
import { reasonOf } from '../../system/errors.ts';
import { lentEntry } from '../../terminfo/lent.ts';
import { provideTerminfo } from '../../terminfo/provide.ts';
import { Lifetime } from '../lifetime.ts';
import type { Link, LinkContext, LinkEnd } from '../link.ts';
import { ttyModes, type TtyModes } from '../tty-modes.ts';
import { provideInputrc } from './inputrc.ts';
import { Pty, type Exit } from './pty.ts';

/** These describe the terminal that Afterglow was started from. */
const OTHER_TERMINAL = /^(LINES|COLUMNS|TERMCAP|COLORTERM|TERM_PROGRAM.*|VTE_VERSION|WINDOWID|TMUX.*|STY|WINDOW)$/;

/** What a POSIX shell means by these exit statuses. */
const SHELL_COMPLAINTS: Readonly<Record<number, string>> = {
  126: 'could not be run (status 126). Check that it is a program that you may execute.',
  127: 'was not found (status 127). Check its spelling, or give its full path.',
};

/** A command that ends in a shell's name and its options. Any other program gets its keys and its tapes as they are. */
const INTERACTIVE_SHELL = /^$|(^|[\s/;])(\$SHELL|(a|ba|c|da|fi|k|mk|tc|z)?sh)(\s+(-[abd-zA-Z]+|--[\w-]+))*\s*$/;

const outputModes = ({ postProcess, expandTabs }: TtyModes): string =>
  `${postProcess ? '' : '-'}opost ${expandTabs ? '-' : ''}tabs`;

const erasing = ({ erase, hardCopy }: TtyModes): string =>
  `erase '^${String.fromCharCode(erase ^ 0x40)}'${hardCopy ? ' echoprt -echoe' : ''}`;

export async function openExec(command: string, context: LinkContext): Promise<Link> {
  if (process.platform === 'win32') {
    throw new Error('exec: needs a Unix pseudo-terminal, which Windows lacks. Reach WSL through ssh:// instead.');
  }
  const shell = process.env.SHELL || '/bin/sh';
  let tty = ttyModes(context.terminal);
  const modes = `${erasing(tty)} ${outputModes(tty)}`;
  const lowersCase = (): boolean => tty.lowersCase && INTERACTIVE_SHELL.test(command) && !context.peripheral;
  // Only Linux has this mode, so it is asked for by itself.
  const lowering = lowersCase() ? 'command -p stty iuclc 2>/dev/null; ' : '';
  const stty = `command -p stty ${context.peripheral ? 'raw -echo' : modes}`;
  // The CR says that the driver is set, so that no key arrives too early. Any other code would move its tab stops.
  const prelude = `${stty} 2>/dev/null; ${lowering}printf '\\r'; exec "$@"`;
  // An app started from the Finder has none of the user's PATH until a login shell has set it.
  const login = process.platform === 'darwin' ? ['-l'] : [];
  const args = ['-c', prelude, 'sh', shell, ...login, ...(command === '' ? [] : ['-c', command])];

  const { type, backspace } = context.terminal;
  const entry = lentEntry(type, backspace);
  const terminfo = await provideTerminfo(type, entry, process.env);
  const inputrc = await provideInputrc(entry, process.env);
  const tidyUp = (): Promise<unknown> => Promise.all([terminfo.remove(), inputrc.remove()]);
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OTHER_TERMINAL.test(name)));
  // In a UTF-8 locale, programs would draw boxes and quotation marks with codes that no model has.
  const env = { ...inherited, ...terminfo.env, ...inputrc.env, TERM: type, LC_ALL: 'C' };

  let pty: Pty;
  /** The driver was lowering capitals, and has been stopped while a file goes through it. */
  let loweringStopped = false;
  const life = new Lifetime(context, async () => {
    await pty.hangUp();
    await tidyUp();
  });
  try {
    await new Promise<unknown>((ready) => {
      let started = false;
      pty = new Pty('/bin/sh', args, env, context.terminal.size, (bytes) => {
        life.deliver(started ? bytes : bytes.subarray(1));
        started = true;
        ready(undefined);
      });
      void pty.exited.then((exit) => life.end(describeExit(command || shell, exit))).then(ready);
    });
  } catch (error) {
    await tidyUp();
    throw new Error(`Cannot get a pseudo-terminal (${reasonOf(error)}). Close some terminals and try again.`, {
      cause: error,
    });
  }

  return {
    pacedByHardware: 'neither',
    endsInPty: true,
    over: life.signal,
    // A write fails only when the program has gone, and its exit says so.
    write: (bytes) => life.during(pty.write(bytes).catch(() => pty.exited)),
    whenRead: (abort) => pty.whenRead(abort),
    pause: () => pty.pause(),
    resume: () => pty.resume(),
    close: () => life.close(),
    resize: (size) => pty.resize(size),
    setTty(terminal) {
      const [before, lowered] = [tty, lowersCase()];
      tty = ttyModes(terminal);
      if (tty.postProcess !== before.postProcess) pty.stty(outputModes(tty));
      if (tty.hardCopy !== before.hardCopy) pty.stty(`-echoprt echoe ${erasing(tty)}`);
      if (lowered !== lowersCase()) pty.stty(lowered ? '-iuclc' : 'iuclc');
      return undefined;
    },
    binary(on) {
      if (on) loweringStopped = lowersCase() && /\siuclc\b/.test(pty.stty('-a'));
      if (loweringStopped) pty.stty(on ? '-iuclc' : 'iuclc');
      return Promise.resolve();
    },
    outputStartedBy() {
      const set = pty.stty('-a');
      if (!/\sixon\b/.test(set) || !/\sstop = \^S/.test(set)) return undefined;
      return /\sixany\b/.test(set) ? 'any-key' : 'xon';
    },
  };
}

function describeExit(command: string, { exitCode, signal }: Exit): LinkEnd {
  const name = JSON.stringify(command);
  if (signal) {
    const [signalName] = Object.entries(constants.signals).find(([, number]) => number === signal) ?? [];
    // CTRL+C is the user's own way to finish a program.
    return { message: `${name} was ended by ${signalName ?? `signal ${signal}`}.`, failure: signalName !== 'SIGINT' };
  }
  if (exitCode === 0) return { message: `${name} has finished.`, failure: false };
  const complaint = SHELL_COMPLAINTS[exitCode];
  if (complaint) return { message: `${name} ${complaint}`, failure: true, neverStarted: true };
  return { message: `${name} exited with status ${exitCode}.`, failure: true };
}

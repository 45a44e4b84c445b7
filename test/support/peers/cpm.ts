// Four ways to reach the CP/M stand-in: in this process, on a line, behind `exec:`, and on a TCP port. Each takes the
// options of cpm-machine.mjs, with `files` as an object that is added to a disk with PIP and LOAD. A null leaves a file out.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../scratch.ts';
import { SYSTEM_CLOCK } from '../../../electron/system/clock.ts';
import { CpmMachine } from './cpm-machine.mjs';
import { startTcpServer } from './tcp.ts';

const PROGRAM = fileURLToPath(new URL('cpm-program.mjs', import.meta.url));

/** What else is on each system's disk. CP/M 3's programs are system files. */
const TOOLS = { 'A:DUMP.COM': 'DUMP', 'A:STAT.COM': 'STAT' };
const TOOLS_OF_3 = { 'A:PIP.COM': 'PIP', 'A:HEXCOM.COM': 'HEXCOM', 'A:DUMP.COM': 'DUMP', 'A:DIR.COM': 'DIR' };

/** The options for a machine that has all of its dialect's programs. */
export function withTools({ files, system = [], ...options } = {}) {
  return options.dialect === 'cpm3'
    ? {
        ...options,
        files: { 'A:LOAD.COM': null, ...TOOLS_OF_3, ...files },
        system: [...Object.keys(TOOLS_OF_3), ...system],
      }
    : { ...options, files: { ...TOOLS, ...files }, system };
}

function diskWith(files) {
  const entries = Object.entries({ 'A:PIP.COM': 'PIP', 'A:LOAD.COM': 'LOAD', ...files });
  return new Map(entries.filter(([, bytes]) => bytes !== null).map(([path, bytes]) => [path, Buffer.from(bytes)]));
}

/**
 * A `CpmConsole` on a simulated clock, so that no wait takes any time. `noise` is given each code on its way to the
 * machine, and returns the codes that arrive. `noiseBack` is the same for what the machine prints.
 */
export function cpmInProcess({
  files,
  baud = 9600,
  noise = (code) => [code],
  noiseBack = (code) => [code],
  ...options
} = {}) {
  const characterMs = 10_000 / baud;
  const printed = [];
  let nowMs = 0;
  let timer;
  const machine = new CpmMachine(
    { ...options, files: diskWith(files) },
    (text) => printed.push(...[...Buffer.from(text)].flatMap((code) => noiseBack(code))),
    (run, ms) => (timer = { run, atMs: nowMs + ms }),
  );
  function advance(ms, finished = () => false) {
    const endMs = nowMs + ms;
    while (!finished() && timer?.atMs <= endMs) {
      const { run, atMs } = timer;
      [nowMs, timer] = [atMs, undefined];
      run();
    }
    if (!finished()) nowMs = endMs;
  }
  const console = {
    characterMs,
    clock: { ...SYSTEM_CLOCK, nowMs: () => nowMs },
    async write(codes) {
      for (const code of codes) {
        advance(characterMs);
        for (const arrived of noise(code)) machine.receive(arrived);
      }
    },
    async read(timeoutMs, signal) {
      signal.throwIfAborted();
      advance(timeoutMs, () => printed.length > 0);
      return printed.shift();
    },
  };
  return { machine, console };
}

/** `run` is a program for the simulated session's host. It ends when nothing has been typed for `idleMs`, and `echoes`. */
export function cpmOnLine({ files: added, ...options }, idleMs) {
  const files = diskWith(added);
  async function run(line, { signal }) {
    let over = false;
    let atWork;
    const print = (text) => over || signal.aborted || line.stream(Buffer.from(text)).catch(() => undefined);
    const schedule = (resume, ms) => line.clock.after(ms, () => over || ((atWork = true), resume()));
    const machine = new CpmMachine({ ...options, files }, print, schedule);
    try {
      for (;;) {
        atWork = false;
        const code = await line.read(idleMs, signal);
        if (code !== undefined) machine.receive(code);
        else if (!atWork) return;
      }
    } finally {
      over = true;
    }
  }
  return { files, run: Object.assign(run, { echoes: true }) };
}

/** `folder` holds the files of drive A. */
export function cpmOnExec({ files, ...options } = {}) {
  const folder = scratchFolder();
  for (const [path, bytes] of diskWith(files)) writeFileSync(join(folder, path.replace(/^A:/, '')), bytes);
  return { folder, address: `exec:'${process.execPath}' '${PROGRAM}' '${folder}' '${JSON.stringify(options)}'` };
}

/** Each connection starts the machine afresh, on the same `files`, which is a Map by names such as `A:PIP.COM`. */
export async function cpmOnTcp({ files: added, ...options } = {}) {
  const files = diskWith(added);
  const server = await startTcpServer((socket) => {
    const machine = new CpmMachine({ ...options, files }, (text) => socket.write(text), setTimeout);
    socket.on('data', (chunk) => chunk.forEach((code) => machine.receive(code)));
  });
  return { files, address: `tcp://127.0.0.1:${server.port}`, stop: () => server.stop() };
}

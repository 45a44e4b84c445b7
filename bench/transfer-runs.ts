// One file sent across the relay, with Afterglow or another program at each end.
import { spawn } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { start } from '../test/support/command.ts';
import { scratchFolder } from '../test/support/scratch.ts';
import { BITS_PER_BYTE, startRelay } from './relay.ts';

const NAME = 'data';
/** The receiver is started this long before the sender, as a person would start them. */
const HEAD_START_MS = 500;
/** A run is failed after this long. A sender gets less once its receiver has gone. */
const LONGEST_RUN_MS = 120_000;
const LONGEST_ENDING_MS = 40_000;

/** An end is prepared for a terminal and a folder, and then `run` resolves with its exit status and what it said. */
const ours = (step) => async (path, cwd, baud) => {
  const { child, ended } = start(['script', '--model', 'h19', '--line', `${baud},8N1`, path], { cwd });
  // The snapshot shows that Node has started and the port is open.
  child.stdin.write('screen\n');
  await Promise.race([once(child.stdout, 'data'), ended]);
  return { isAfterglow: true, run: () => (child.stdin.end(`${step}\n`), ended), stop: () => child.kill() };
};

function program(launch) {
  return async (path, cwd) => {
    let child;
    const run = async () => {
      child = launch(path, cwd);
      let stderr = '';
      child.stderr.on('data', (chunk) => (stderr = (stderr + chunk).slice(-200)));
      const [status] = await once(child, 'exit');
      return { status, stderr };
    };
    return { run, stop: () => child?.kill() };
  };
}

/** lrzsz flushes a terminal that it is given, and so loses bytes of its own accord. Behind socat it cannot. */
const lrzsz = (command) =>
  program((path, cwd) =>
    spawn('socat', [`OPEN:${path},rawer`, `EXEC:${command}`], { cwd, stdio: ['ignore', 'ignore', 'pipe'] }),
  );

/** A Kermit wants the terminal to be its controlling one. */
const kermit = (command) =>
  program((path, cwd) => {
    const terminal = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
    const child = spawn('setsid', ['--ctty', ...command], { cwd, stdio: [terminal, terminal, 'pipe'] });
    closeSync(terminal);
    return child;
  });

const gkermit = (...words) => kermit(['gkermit', '-q', '-S', '-P', '-i', ...words]);
const ckermit = (command) =>
  kermit([
    'kermit',
    '-Y',
    '-H',
    '-q',
    '-i',
    '-C',
    `set reliable off, set streaming off, set file names literal, ${command}, exit`,
  ]);
const afterglow = (protocol, target) => ({
  send: ours(`${protocol}-send ${NAME}`),
  receive: ours(`${protocol}-receive ${target}`),
});

export const PROTOCOLS = {
  xmodem: {
    title: 'XMODEM-128',
    programs: ['sx', 'rx'],
    ours: afterglow('xmodem', NAME),
    peer: { name: 'lrzsz', send: lrzsz(`sx -q ${NAME}`), receive: lrzsz(`rx -q -c ${NAME}`) },
  },
  ymodem: {
    title: 'YMODEM',
    programs: ['sb', 'rb'],
    ours: afterglow('ymodem', '.'),
    peer: { name: 'lrzsz', send: lrzsz(`sb -q -k ${NAME}`), receive: lrzsz('rb -q') },
  },
  zmodem: {
    title: 'ZMODEM',
    programs: ['sz', 'rz'],
    ours: afterglow('zmodem', '.'),
    peer: { name: 'lrzsz', send: lrzsz(`sz -q ${NAME}`), receive: lrzsz('rz -q') },
  },
  gkermit: {
    title: 'Kermit',
    programs: ['gkermit', 'setsid'],
    ours: afterglow('kermit', '.'),
    peer: { name: 'G-Kermit', send: gkermit('-s', NAME), receive: gkermit('-r') },
  },
  'gkermit-200': {
    title: 'Kermit',
    programs: ['gkermit', 'setsid'],
    ours: afterglow('kermit', '.'),
    peer: { name: 'G-Kermit -e 200', send: gkermit('-e', '200', '-s', NAME), receive: gkermit('-e', '200', '-r') },
  },
  ckermit: {
    title: 'Kermit',
    programs: ['kermit', 'setsid'],
    ours: afterglow('kermit', '.'),
    peer: { name: 'C-Kermit', send: ckermit(`send /binary ${NAME}`), receive: ckermit('receive') },
  },
};

/** The sender and the receiver of each of the three runs that are compared. */
export const pairsOf = ({ ours, peer }) => ({
  sending: [ours.send, peer.receive],
  receiving: [peer.send, ours.receive],
  peers: [peer.send, peer.receive],
});

/** The same for the same seed. */
const randomBytes = (length, seed) =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(length));

/**
 * Resolves with `complete` if the file arrived whole and Afterglow agreed, `wrong` if a file that was taken for whole
 * differs, and otherwise `failed`. `share` is of the line rate, from the sender's first byte to its last.
 */
export async function runTransfer([sender, receiver], line, length) {
  const data = randomBytes(length, line.seed ?? 0);
  const [from, to] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(from, NAME), data);
  const relay = await startRelay(line);
  const ends = await Promise.all([sender(relay.ends[0], from, line.baud), receiver(relay.ends[1], to, line.baud)]);
  const within = (ms, running) => Promise.race([running, sleep(ms, { stderr: 'It did not end.' }, { ref: false })]);
  const receiving = ends[1].run();
  await sleep(HEAD_START_MS);
  const sending = ends[0].run();
  const received = await within(LONGEST_RUN_MS, receiving);
  const seconds = (relay.span.lastMs - relay.span.firstMs) / 1000;
  const sent = await within(received.status === undefined ? 0 : LONGEST_ENDING_MS, sending);
  for (const end of ends) end.stop();
  await relay.stop();

  const stored = existsSync(join(to, NAME));
  const same = stored && data.equals(readFileSync(join(to, NAME)));
  // Another program's status is lost behind socat, so it is judged by the file alone.
  const statuses = [sent, received].filter((_, at) => ends[at].isAfterglow).map(({ status }) => status);
  const agreed = statuses.every((status) => status === 0);
  const takenForWhole = (agreed && statuses.length > 0) || (stored && ends[1].isAfterglow);
  return {
    verdict: same && agreed ? 'complete' : !same && takenForWhole ? 'wrong' : 'failed',
    share: (100 * length * BITS_PER_BYTE) / line.baud / seconds,
    seconds,
    said: `${sent.stderr} ${received.stderr}`.replace(/\s+/g, ' ').trim(),
  };
}

/** Runs `jobs`, so many at a time, and resolves with their results in order. */
export async function pooled(width, jobs) {
  const results = [];
  const waiting = jobs.entries();
  const worker = async () => {
    for (const [at, job] of waiting) results[at] = await job();
  };
  await Promise.all(Array.from({ length: width }, worker));
  return results;
}

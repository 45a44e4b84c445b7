// A program on a pseudo-terminal, with every byte that it wrote delivered before its exit is.
import { spawnSync } from 'node:child_process';
import { readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn, type IPty } from '@lydell/node-pty';
import type { Grid } from '../../picture/raster.ts';
import { hasOnlyZombies } from '../../system/processes.ts';
import { writeWhenRoom } from '../descriptor.ts';
import { Linger } from '../linger.ts';
import { whenRead } from './unread.ts';

/** More than a kernel holds for one terminal. Past it, what a background job is still writing is dropped. */
const MAX_LAST_OUTPUT_BYTES = 262_144;
const READ_BYTES = 4096;
/** How long the program has to tidy up after a hang-up, before it is killed. */
const HANG_UP_GRACE_MS = 1000;
const HANG_UP_POLL_MS = 5;
const STTY_MS = 2000;

/** What node-pty's Unix class has beyond its published types. */
interface UnixPty extends IPty {
  readonly fd: number;
  readonly ptsName: string;
  readonly _socket: Socket;
}

export interface Exit {
  readonly exitCode: number;
  /** Zero or absent unless a signal ended it. */
  readonly signal?: number;
}

export class Pty {
  readonly exited: Promise<Exit>;
  readonly #pty: UnixPty;
  readonly #linger = new Linger();
  #running = true;

  constructor(file: string, args: string[], env: NodeJS.ProcessEnv, size: Grid, onData: (bytes: Uint8Array) => void) {
    this.#pty = spawn(file, args, { cols: size.columns, rows: size.rows, env, encoding: null }) as UnixPty;
    this.exited = new Promise((resolve) => this.#pty.onExit(resolve));
    void this.exited.then(() => (this.#running = false));
    const { _socket: socket, fd } = this.#pty;
    socket.on('data', onData);
    // Any error closes the socket, and the exit follows. Without a second listener node-pty would throw it.
    socket.on('error', () => undefined);

    // node-pty destroys the socket 200 ms after the exit, read or not, and libuv takes a short read after a hang-up
    // for the end of the data. Both come through here, which is the last chance to read the rest.
    const destroy = socket.destroy.bind(socket);
    socket.destroy = (error) => {
      socket.destroy = destroy;
      while (socket.readableLength > 0) socket.read();
      readRest(fd, onData);
      return destroy(error);
    };
  }

  /** Waits while the program's input queue is full. Rejects if the program has gone. */
  async write(bytes: Uint8Array): Promise<void> {
    // Whoever sends much waits for `whenRead`.
    this.#linger.wrote(0);
    const isOpen = (): boolean => !this.#pty._socket.destroyed;
    await writeWhenRoom(this.#pty.fd, bytes, isOpen);
    if (!isOpen()) throw new Error('The pseudo-terminal has closed.');
  }

  whenRead(abort: AbortSignal): Promise<boolean> {
    return this.#pty._socket.destroyed ? Promise.resolve(true) : whenRead(this.#pty.ptsName, abort);
  }

  resize({ columns, rows }: Grid): void {
    if (!this.#pty._socket.destroyed) this.#pty.resize(columns, rows);
  }

  /** It is done before this returns, so that it holds for the answer to the next key. Returns what it printed. */
  stty(modes: string): string {
    const args = ['-c', `command -p stty ${modes} < "$0"`, this.#pty.ptsName];
    return this.#running ? String(spawnSync('/bin/sh', args, { timeout: STTY_MS }).stdout) : '';
  }

  pause(): void {
    this.#pty.pause();
  }

  resume(): void {
    this.#pty.resume();
  }

  /** Ends the program and its process group, unless it has ended by itself. */
  async hangUp(): Promise<void> {
    await this.#linger.wait(() => !this.#running);
    if (!this.#running) return;
    this.#pty._socket.destroy();
    this.#signalGroup('SIGHUP');
    this.#signalGroup('SIGCONT');
    const deadline = performance.now() + HANG_UP_GRACE_MS;
    while ((await this.#groupIsAtWork()) && performance.now() < deadline) await sleep(HANG_UP_POLL_MS);
    this.#signalGroup('SIGKILL');
    await this.exited;
  }

  /** An orphan that has ended stays in its group until init reaps it, which in a container may be late or never. */
  async #groupIsAtWork(): Promise<boolean> {
    return this.#running || (this.#signalGroup(0) && !(await hasOnlyZombies(this.#pty.pid)));
  }

  /** False when nobody is left in the group. */
  #signalGroup(signal: NodeJS.Signals | 0): boolean {
    try {
      return process.kill(-this.#pty.pid, signal);
    } catch {
      return false;
    }
  }
}

function readRest(fd: number, onData: (bytes: Uint8Array) => void): void {
  for (let total = 0; total < MAX_LAST_OUTPUT_BYTES;) {
    const buffer = Buffer.alloc(READ_BYTES);
    let length: number;
    try {
      length = readSync(fd, buffer);
    } catch {
      return; // EIO or EAGAIN: there is no more.
    }
    if (length === 0) return;
    total += length;
    onData(buffer.subarray(0, length));
  }
}

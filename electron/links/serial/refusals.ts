// Says why a serial port cannot be had, and what to do. It looks for itself, since the binding's errors have no codes
// and their words follow the system's language.
import { constants, type Stats } from 'node:fs';
import { access, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { codeOf, plainText, reasonOf } from '../../system/errors.ts';
import { contents, isRunning, processIds } from '../../system/processes.ts';
import { MissingPortError } from '../link.ts';
import { awaitPort } from './replug.ts';

/** Where minicom, cu and Kermit leave their process numbers. */
const LOCK_FOLDER = '/var/lock';

/** Asked before opening, because even a failed open changes the settings under a program that has the port. */
export async function findObstacle(path: string, lockFolder = LOCK_FOLDER): Promise<Error | undefined> {
  if (process.platform === 'win32') return undefined;
  let device: Stats | undefined;
  try {
    device = await stat(path);
    if (!device.isCharacterDevice()) return new Error(`${path} is not a serial port. To play a file, use file:${path}`);
    await access(path, constants.R_OK | constants.W_OK);
  } catch (error) {
    return codeOf(error) === 'EACCES' || codeOf(error) === 'EPERM' ? forbidden(path, device) : missing(path);
  }
  const holder = (await lockFileHolder(path, lockFolder)) ?? (await flockHolder(device));
  return holder === undefined ? undefined : busy(path, holder);
}

export async function explainFailure(path: string, error: unknown): Promise<Error> {
  const reason = reasonOf(error);
  // Windows denies access to a port that is in use.
  if (/Cannot lock port|busy|Access denied/i.test(reason)) return busy(path, await openHolder(path));
  if (/No such|not found|not configured/i.test(reason)) return missing(path);
  return new Error(`Cannot use ${path} as a serial port (${reason}).\nRun "afterglow ports" to list the ports.`);
}

const missing = (path: string): Error =>
  new MissingPortError(
    `There is no serial port ${path}.\nCheck that the adapter is plugged in; "afterglow ports" lists the ports.`,
    awaitPort(path),
  );

async function forbidden(path: string, device: Stats | undefined): Promise<Error> {
  const groups = (await contents('/etc/group')).split('\n').map((line) => line.split(':'));
  const group = device?.gid ? groups.find(([, , id]) => id === String(device.gid))?.[0] : undefined;
  const opensIt = group !== undefined && group !== 'tty' && ((device?.mode ?? 0) & constants.S_IWGRP) !== 0;
  const name = opensIt ? group : 'dialout';
  return new Error(
    `You do not have permission to use ${path}.\n` +
      `Join the ${name} group (sudo usermod -aG ${name} $USER), then log out and in again.`,
  );
}

async function busy(path: string, pid: number | undefined): Promise<Error> {
  const name = (pid !== undefined && plainText(await contents(`/proc/${pid}/comm`))) || 'another program';
  const holder = pid === process.pid ? 'another connection of this Afterglow' : name;
  return new Error(
    `${path} is busy: in use by ${holder}${pid ? ` (process ${pid})` : ''}.\nClose it there, then connect again.`,
  );
}

async function lockFileHolder(path: string, lockFolder: string): Promise<number | undefined> {
  const name = basename(await realpath(path).catch(() => path));
  const pid = Number.parseInt(await contents(join(lockFolder, `LCK..${name}`)), 10);
  // A lock left by a program that has gone counts for nothing.
  return pid > 0 && isRunning(pid) ? pid : undefined;
}

/** A line of /proc/locks reads `1: FLOCK ADVISORY WRITE 4242 00:05:317 0 EOF`: the process, then device and inode. */
async function flockHolder({ dev, ino }: Stats): Promise<number | undefined> {
  const [major, minor] = [(dev >> 8) & 0xfff, (dev & 0xff) | ((dev >> 12) & 0xfff00)];
  const file = [major, minor].map((number) => number.toString(16).padStart(2, '0')).join(':');
  const pid = new RegExp(`^\\d+: FLOCK .* ([1-9]\\d*) ${file}:${ino} `, 'm').exec(await contents('/proc/locks'))?.[1];
  return pid === undefined ? undefined : Number(pid);
}

/** The newest process that has the device open, among those that we may look at. */
async function openHolder(path: string): Promise<number | undefined> {
  const device = await realpath(path).catch(() => path);
  for (const pid of await processIds()) {
    const fds = await readdir(`/proc/${pid}/fd`).catch(() => []);
    const files = await Promise.all(fds.map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => '')));
    if (files.includes(device)) return pid;
  }
  return undefined;
}

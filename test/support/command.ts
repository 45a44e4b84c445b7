// Runs the built `afterglow` command as a user would, with a configuration folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { jsonLines } from './json-lines.ts';
import { scratchFolder } from './scratch.ts';

export const BIN = fileURLToPath(new URL('../../dist/afterglow.js', import.meta.url));

export function start(args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...process.env, AFTERGLOW_CONFIG: scratchFolder(), ...env },
  });
  const output = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => output[name].push(chunk));
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([status]) => {
    const bytes = Buffer.concat(output.stdout);
    return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(output.stderr).toString() };
  });
  return { child, ended };
}

export function afterglow(args, { input = '', ...options } = {}) {
  const { child, ended } = start(args, options);
  child.stdin.end(input);
  return ended;
}

/** Runs script steps, and gives the snapshot of each `screen` among them. Throws if the script fails. */
export async function script(args, steps, options = {}) {
  const { status, stdout, stderr } = await afterglow(['script', ...args], { input: steps.join('\n'), ...options });
  if (status !== 0) throw new Error(`afterglow script exited with ${status}: ${stderr}`);
  return jsonLines(stdout);
}

export async function serve(args, options = {}) {
  const { child, ended } = start(['serve', '--port', '0', ...args], options);
  const firstLine = once(createInterface(child.stdout), 'line');
  const [url] = await Promise.race([firstLine, ended.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
  return {
    url,
    child,
    stop() {
      child.kill();
      return ended;
    },
  };
}

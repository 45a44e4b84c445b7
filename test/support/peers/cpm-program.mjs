// Runs the CP/M stand-in on standard input and output: `node cpm-program.mjs FOLDER [OPTIONS AS JSON]`.
// The folder is drive A.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CpmMachine } from './cpm-machine.mjs';

const [folder, options = '{}'] = process.argv.slice(2);
const onDisk = (path) => join(folder, path.replace(/^A:/, ''));
const files = {
  get: (path) => readFileSync(onDisk(path)),
  set: (path, bytes) => writeFileSync(onDisk(path), bytes),
  has: (path) => existsSync(onDisk(path)),
  delete: (path) => rmSync(onDisk(path)),
  keys: () => readdirSync(folder).map((name) => `A:${name}`),
};

if (process.stdin.isTTY) execFileSync('stty', ['raw', '-echo'], { stdio: 'inherit' });
const machine = new CpmMachine({ ...JSON.parse(options), files }, (text) => process.stdout.write(text), setTimeout);
process.stdin.on('data', (chunk) => chunk.forEach((code) => machine.receive(code)));

// Text and files in and out through `afterglow script`, over real links and with the parity switch at even.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { plugCable } from '../support/cable.ts';
import { afterglow, script } from '../support/command.ts';
import { cpmOnExec, withTools } from '../support/peers/cpm.ts';
import { findProgram, needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from './relay.ts';
import { slowHost } from './slow-host.ts';

const OPTIONS = ['--model', 'hz1500', '--set', 'parity=even', '--fast'];
/** Whole blocks, so that XMODEM adds nothing, and with the sequences that telnet treats specially. */
const DATA = Buffer.concat([Buffer.from('\r\0\r\n\r\xff\xff\0', 'latin1'), sampleBytes(3064)]);

/** Serves one connection on loopback, and gives the port. */
async function listen(context, serve) {
  const server = createServer({ noDelay: true }, (socket) => serve(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void server.close());
  return server.address().port;
}

/** A program on a terminal of its own, as socat addresses it. */
const onTerminal = (command) => `SYSTEM:${command},pty,rawer,setsid,ctty`;

/** Each gives the address of a link with `command` at its far end. */
const LINKS = {
  exec: (_, command) => `exec:${command}`,
  async serial(context, command) {
    const cable = await plugCable({ far: onTerminal(`${command}; sleep 5`) });
    context.onTestFinished(() => cable.unplug());
    return cable.path;
  },
  async tcp(context, command) {
    const port = await listen(context, (socket) => {
      const host = spawn('socat', ['STDIO', onTerminal(command)], { stdio: ['pipe', 'pipe', 'ignore'] });
      context.onTestFinished(() => void host.kill());
      host.stdin.on('error', () => undefined);
      socket.pipe(host.stdin);
      host.stdout.pipe(socket);
    });
    return `tcp://127.0.0.1:${port}`;
  },
  async telnet(context, command) {
    const path = await LINKS.serial(context, command);
    const probe = createServer();
    await once(probe.listen(0, '127.0.0.1'), 'listening');
    const { port } = probe.address();
    await once(probe.close(), 'close');
    const config = join(scratchFolder(), 'ser2net.yaml');
    writeFileSync(
      config,
      `connection: &host\n  accepter: telnet,tcp,127.0.0.1,${port}\n  connector: serialdev,${path},9600n81,local\n`,
    );
    const server = spawn(findProgram('ser2net'), ['-n', '-u', '-c', config], { stdio: 'ignore' });
    context.onTestFinished(() => void server.kill());
    const listening = () => execFileSync(findProgram('ss'), ['-Hltn', `sport = :${port}`]).length > 0;
    await vi.waitUntil(listening, { timeout: 20_000 });
    return `telnet://127.0.0.1:${port}`;
  },
};

describe.for(Object.keys(LINKS))('over %s', (kind) => {
  /** The far end starts `command` on a RETURN, as a shell would, and afterwards prints 555, whose parity is even. */
  async function transfer(context, command, step, ending = ['expect 555']) {
    needs(context, 'socat', 'sx', 'rx', 'gkermit', 'ser2net', 'ss');
    const [here, there] = [scratchFolder(), scratchFolder()];
    for (const folder of [here, there]) writeFileSync(join(folder, 'data'), DATA);
    const host = join(scratchFolder(), 'host');
    writeFileSync(host, `stty raw -echo; head -c 1 >/dev/null; cd ${there}; ${command}; echo; echo 555; sleep 5`);
    await script([...OPTIONS, await LINKS[kind](context, `sh ${host}`)], ['wait 0.3', 'key RETURN', step, ...ending], {
      cwd: here,
    });
    return { here: (name) => readFileSync(join(here, name)), there: (name) => readFileSync(join(there, name)) };
  }

  test.concurrent('xmodem-send', async (context) => {
    expect((await transfer(context, 'rx -c copy', 'xmodem-send data', ['wait 0.5'])).there('copy')).toEqual(DATA);
  });

  test.concurrent('xmodem-receive', async (context) => {
    expect((await transfer(context, 'sx -k data', 'xmodem-receive copy')).here('copy')).toEqual(DATA);
  });

  test.concurrent('zmodem-send', async (context) => {
    expect((await transfer(context, 'rm data; rz', 'zmodem-send data', ['wait 0.5'])).there('data')).toEqual(DATA);
  });

  test.concurrent('zmodem-receive', async (context) => {
    expect((await transfer(context, 'sz data', 'zmodem-receive .')).here('data-1')).toEqual(DATA);
  });

  test.concurrent('kermit-send', async (context) => {
    expect((await transfer(context, 'gkermit -p e -r -a copy', 'kermit-send data')).there('copy')).toEqual(DATA);
  });

  test.concurrent('kermit-receive', async (context) => {
    expect((await transfer(context, 'gkermit -p e -P -s data', 'kermit-receive .')).here('data-1')).toEqual(DATA);
  });
});

test.concurrent.for([
  ['sx', 'xmodem-receive data'],
  ['gkermit -P -s', 'kermit-receive .'],
])(
  'with the cable pulled while %s is sending, the old file stays and what came is left beside it',
  async ([command, step], context) => {
    needs(context, 'socat', 'sx', 'gkermit');
    const [here, source] = [scratchFolder(), join(scratchFolder(), 'data')];
    writeFileSync(source, sampleBytes(100_000));
    writeFileSync(join(here, 'data'), 'old');
    const cable = await plugCable();
    const host = spawn('socat', ['STDIO', onTerminal(`${command} ${source}`)], { stdio: ['pipe', 'pipe', 'ignore'] });
    context.onTestFinished(() => void host.kill());
    cable.farEnd.input.pipe(host.stdin);
    let passed = 0;
    host.stdout.on('data', (chunk) => ((passed += chunk.length) > 9000 ? cable.unplug() : cable.send(chunk)));

    const { status, stderr } = await afterglow(['script', ...OPTIONS, cable.path], { input: step, cwd: here });
    expect([status, stderr]).toEqual([1, expect.stringContaining('The link was lost during the transfer')]);
    expect([readdirSync(here), readFileSync(join(here, 'data'), 'utf8')]).toEqual([['data', 'data.partial'], 'old']);
  },
);

test.concurrent('over telnet to a port that never negotiated, a failure says to use tcp://', async (context) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'data'), DATA);
  const port = await listen(context, (socket) =>
    socket.on('data', ({ length }) => socket.write(length > 100 ? '\x18\x18' : '\x15')),
  );
  const link = `telnet://127.0.0.1:${port}`;
  const { status, stderr } = await afterglow(['script', ...OPTIONS, link], { input: 'xmodem-send data', cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('Connect with tcp://')]);
});

describe('pasting to a host with a one-character buffer', () => {
  async function pasteListing(context, lineCount, settings) {
    const lines = Array.from({ length: lineCount }, (_, at) => `${at + 1}0 ?“A”`);
    const path = join(scratchFolder(), 'listing.bas');
    writeFileSync(path, `\ufeff${lines.join('\r\n')}\r\n`, 'utf16le');
    let host;
    const port = await listen(context, (socket) => (host = slowHost({ input: socket, output: socket }, 2)));
    await script([...OPTIONS, ...settings, `tcp://127.0.0.1:${port}`], [`paste ${path}`]);
    return { kept: host.kept(), listing: `${lines.join('\r')}\r`.replace(/[“”]/g, '"') };
  }

  test('loses characters with no pacing', async (context) => {
    const { kept, listing } = await pasteListing(context, 200, ['--set', 'wait-for-echo=off']);
    expect(kept.length).toBeLessThan(listing.length);
  });

  test.for(['auto', 'on'])('loses none of 200 lines with wait-for-echo=%s', async (value, context) => {
    const { kept, listing } = await pasteListing(context, 200, ['--set', `wait-for-echo=${value}`]);
    expect(kept).toBe(listing);
  });

  // The delay is long so that a busy test machine cannot outlast it, and the listing short to match.
  test('loses none with a character delay', async (context) => {
    const { kept, listing } = await pasteListing(context, 2, ['--set', 'char-delay=250']);
    expect(kept).toBe(listing);
  });
});

test('a character that cannot be sent stops a paste before it starts', async () => {
  const path = join(scratchFolder(), 'listing.bas');
  writeFileSync(path, '10 A=1\n20 PRINT "\xa35"\n', 'latin1');
  const { status, stderr } = await afterglow(['script', ...OPTIONS, 'demo:'], { input: `paste ${path}` });
  expect([status, stderr]).toEqual([1, expect.stringContaining('"£" (U+00A3), at line 2, column 11')]);
});

describe('on CP/M', () => {
  async function run(...steps) {
    const [cwd, { address, folder }] = [scratchFolder(), cpmOnExec(withTools({ files: { 'A:OLD.COM': 'old' } }))];
    for (const name of ['old.com', 'new.com']) writeFileSync(join(cwd, name), DATA);
    const ended = await afterglow(['script', '--fast', address], { input: ['await A>', ...steps].join('\n'), cwd });
    return {
      ...ended,
      here: (name) => readFileSync(join(cwd, name)),
      there: (name) => readFileSync(join(folder, name)),
    };
  }

  test('cpm-send skips a file that is there, sends the rest, and exits 1', async () => {
    const { status, stderr, there } = await run('cpm-send old.com new.com');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Sent NEW.COM .* OLD.COM is already .* skipped/)]);
    expect([String(there('OLD.COM')), there('NEW.COM')]).toEqual(['old', DATA]);
  });

  test('cpm-replace replaces it, and cpm-receive brings it back', async () => {
    const { status, here, there } = await run('cpm-replace old.com', 'cpm-receive . a:o*.*');
    expect([status, there('OLD.COM'), here('OLD.COM')]).toEqual([0, DATA, DATA]);
  });

  test.for([
    ['cpm-receive .', 2, 'needs a folder, and then the names'],
    ['cpm-receive . a;b', 2, 'not the name of a CP/M file'],
    ['cpm-receive . none.txt', 1, 'no file A:NONE.TXT'],
  ])('%s exits %i', async ([step, status, words]) => {
    expect(await run(step)).toMatchObject({ status, stderr: expect.stringContaining(words) });
  });
});

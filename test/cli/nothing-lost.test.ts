// The built command never harms a file, and never says that something was sent or written when it was not.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, linkSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { afterglow, BIN, start } from '../support/command.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from '../transfer/relay.ts';

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (args, ...steps) => afterglow(['script', ...args], { input: steps.join('\n'), cwd });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name)) };
}

test.for(['log.txt', './log.txt', 'link.txt'])('render refuses to write over its input, as %s', async (output) => {
  const { cwd, read } = folderWith({ 'log.txt': 'A\r\nB\r\n' });
  linkSync(join(cwd, 'log.txt'), join(cwd, 'link.txt'));
  const { status, stderr } = await afterglow(['render', 'log.txt', '-o', output], { cwd });
  expect([status, stderr, read('log.txt').toString()]).toEqual([
    2,
    expect.stringContaining('being read'),
    'A\r\nB\r\n',
  ]);
});

test.runIf(existsSync('/dev/full')).for([['models'], ['terminfo', 'h19'], ['--help'], ['script', 'demo:']])(
  'a full disk on standard output fails %s',
  (args) => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, [BIN, ...args], {
      input: 'screen',
      stdio: ['pipe', full, 'pipe'],
    });
    closeSync(full);
    expect([status, stderr.toString()]).toEqual([1, expect.stringContaining('the disk is full')]);
  },
);

test.runIf(existsSync('/dev/full'))(
  'a failed capture is reported though the script fails for another cause',
  async () => {
    const { run } = folderWith({ in: 'TEXT\r\n' });
    const { status, stderr } = await run(['file:in'], 'capture /dev/full', 'expect NEVER');
    expect([status, stderr]).toEqual([1, expect.stringContaining('The capture has stopped')]);
  },
);

test.for(['capture off # done', 'capture log # for later', 'xmodem-receive a.bin # the game'])(
  '%s is refused',
  async (step) => {
    const { cwd, run } = folderWith({});
    expect([(await run(['demo:'], step)).status, readdirSync(cwd)]).toEqual([2, []]);
  },
);

test('a wait that fails names a blank at the end of its text', async () => {
  expect((await folderWith({ in: 'Ok\r\n' }).run(['file:in'], 'await Ok ')).stderr).toContain('ends in a blank');
});

test.for([
  ['bzip2', 'BZh91AY&SY\x01\x02'],
  ['xz', '\xfd7zXZ\0\0\x04\xe6\xd6\xb4F'],
  ['zstd', '\x28\xb5\x2f\xfd\x24\x05\x29\0\0hello'],
])('a file that is packed with %s is refused by that name', async ([packing, head]) => {
  const { cwd, run } = folderWith({ game: Buffer.from(head, 'latin1') });
  const named = { status: 1, stderr: expect.stringContaining(`packed with ${packing}`) };
  expect(await afterglow(['render', 'game'], { cwd })).toMatchObject(named);
  expect(await run(['file:game'], 'expect hello')).toMatchObject(named);
});

test('append: adds what is printed to a file', async () => {
  const { run, read } = folderWith({ in: 'ONE\r\nEND', printout: 'OLD\r\n' });
  expect((await run(['--aux', 'append:printout', 'file:in'], 'expect END')).status).toBe(0);
  expect(read('printout').toString()).toBe('OLD\r\nONE\r\nEND');
});

test.runIf(existsSync('/dev/full'))('printing to a full disk fails the script, and says why', async () => {
  const { status, stderr } = await folderWith({ in: 'ONE\r\nEND' }).run(
    ['--aux', 'append:/dev/full', 'file:in'],
    'expect END',
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')]);
});

test.runIf(process.platform !== 'win32')(
  'a wait that the program has slept through first reads what has come',
  async (context) => {
    const server = await startTcpServer();
    context.onTestFinished(server.stop);
    const { child, ended } = start(['script', '--timeout', '1', `tcp://127.0.0.1:${server.port}`]);
    child.stdin.end('type "RUN\\r"\nawait Ok');
    await expect.poll(() => server.received().toString()).toBe('RUN\r');
    child.kill('SIGSTOP');
    (await server.socket()).write('Ok');
    await sleep(1500);
    child.kill('SIGCONT');
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  },
);

describe('a raw send', () => {
  const tape = Buffer.from(sampleBytes(3000));
  const ready = 'exec:stty raw -echo; echo READY;';

  test('is over on exec: only when the program has read it', async (context) => {
    needs(context, 'bash');
    const { run, read } = folderWith({ tape });
    const slowly = `${ready} for n in 1 2 3 4 5 6; do sleep 0.3; dd bs=1 count=500 2>/dev/null >> got; done; sleep 9`;
    expect((await run(['--fast', slowly], 'expect READY', 'send tape')).status).toBe(0);
    expect(read('got')).toEqual(tape);
  });

  test.for(['sleep 9', 'sleep 0.5'])('fails on exec: to a program that does not read: %s', async (program, context) => {
    needs(context, 'bash');
    const { run } = folderWith({ tape });
    expect(await run(['--timeout', '0.5', `${ready} ${program}`], 'expect READY', 'send tape')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('stopped reading'),
    });
  });

  test('reaches a slow host that echoes, before the socket is closed', async (context) => {
    const { run } = folderWith({ tape: Buffer.alloc(200_000, 'A') });
    const server = await startTcpServer((socket) => {
      socket.on('data', (chunk) => {
        socket.pause();
        setTimeout(() => socket.resume().write(chunk), chunk.length / 100);
      });
    });
    context.onTestFinished(server.stop);
    expect((await run(['--fast', `tcp://127.0.0.1:${server.port}`], 'send tape')).status).toBe(0);
    expect(server.received()).toHaveLength(200_000);
  });

  test('is refused over telnet:// to a port that does not speak it', async (context) => {
    const server = await startTcpServer();
    context.onTestFinished(server.stop);
    const { status, stderr } = await folderWith({ tape: 'TAPE' }).run(
      [`telnet://127.0.0.1:${server.port}`],
      'send tape',
    );
    expect([status, stderr, server.received().includes('TAPE')]).toEqual([1, expect.stringContaining('tcp://'), false]);
  });
});

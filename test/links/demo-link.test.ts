import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { MAX_TYPE_AHEAD, runDemo } from '../../electron/demos/demo.ts';
import { bytes, connect, expectNoLeak, nearEnd } from './near-end.ts';

function run(program, options) {
  const near = nearEnd(options);
  const link = runDemo(program, near.context);
  onTestFinished(() => link.close());
  return { ...near, link };
}

test('a program knows its terminal, reads keys in order, and may time out', async () => {
  const near = run(
    async ({ type, switches, send, read, readWithin }) => {
      await send(`${type} ${switches.wrap} ${await readWithin(1)}:`);
      await send((await read()) + (await readWithin(60_000)));
    },
    { type: 'h19-a', switches: { wrap: 'on' } },
  );
  await near.sees(':');
  await near.link.write(bytes('ok'));
  expect(await near.ended).toMatchObject({ failure: false });
  expect(near.text()).toBe('h19-a on undefined:ok');
});

test('a program that only sends is held by a pause, and stopped by a close', async () => {
  const near = run(async ({ send }) => {
    for (;;) await send('x');
  });
  await near.sees('xxx');
  near.link.pause();
  const before = near.text();
  await sleep(30);
  await near.link.close();
  await sleep(10);
  expect([near.text(), near.ends]).toEqual([before, []]);
});

test('keys past the type-ahead are dropped', async () => {
  let count = 0;
  const near = run(async ({ readWithin }) => {
    while (await readWithin(1)) count++;
  });
  await near.link.write(Buffer.alloc(MAX_TYPE_AHEAD + 10, 'x'));
  await near.ended;
  expect(count).toBe(MAX_TYPE_AHEAD);
});

test('a program that throws ends the link with its reason', async () => {
  const near = run(() => Promise.reject(new Error('out of paper')));
  expect(await near.ended).toEqual({ message: expect.stringContaining('out of paper'), failure: true });
});

test('a model without a program is refused', async () => {
  await expect(connect('demo:', { type: 'vt220' })).rejects.toThrow('no demonstration for vt220');
});

test('a hundred closes leave no timer behind', async () => {
  await expectNoLeak(async () => {
    const near = run(async ({ readWithin }) => void (await readWithin(60_000)));
    await sleep(1);
    await near.link.close();
  });
});

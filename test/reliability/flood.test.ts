// Random bytes into each model, under a small heap.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { during } from '../links/near-end.ts';
import { serve, start } from '../support/command.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { FLOOD_BYTES, FLOOD_TIMEOUT_MS, noise, SMALL_HEAP, startNoisyHost } from './noise.ts';

/** The key that the operator presses while each lamp is lit. */
const KEY_FOR_LAMP = { held: { key: 'SCROLL', shift: true }, full: { key: 'PAGE', shift: false } };
/** So that the Tek does wait for PAGE. */
const OPTIONS = { tek4015: ['--set', 'margin-control=1'] };
/** So long a paper is too much for one picture. */
const FORMATS = { asr33: ['json', '"mo'] };
/** Buffers lie outside the heap, so the whole process is watched too, where the system tells. */
const MAX_RESIDENT_MB = 512;

function watchMemory({ pid }, { annotate }) {
  let peakMb = 0;
  const timer = setInterval(() => {
    try {
      peakMb = Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);
    } catch {
      clearInterval(timer);
    }
  }, 50);
  onTestFinished(() => clearInterval(timer));
  return async () => {
    await annotate(`${peakMb} MB resident at the peak`);
    expect(peakMb).toBeLessThan(MAX_RESIDENT_MB);
  };
}

async function openPage(url, { acking = true, onFrame = () => undefined } = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), { origin: new URL(url).origin });
  onTestFinished(() => socket.terminate());
  const page = Object.assign(
    pageStandIn((bytes) => socket.send(bytes)),
    { acking, close: () => socket.terminate() },
  );
  socket.on('message', (bytes) => {
    page.take(bytes);
    // The stand-in would keep them all.
    page.marks = page.history = [];
    if (page.frames.pop()) onFrame(page);
  });
  await once(socket, 'open');
  return page;
}

/** Without the H19's clock. */
const shown = (page) => page.text.slice(0, 24).join('').trim();

function attend(page) {
  for (const [lamp, chord] of Object.entries(KEY_FOR_LAMP)) {
    if (page.status.lamps[lamp] !== 'on') continue;
    page.send({ type: 'press', stroke: { ...chord, ctrl: false } });
    page.send({ type: 'lift', key: chord.key });
  }
}

describe.for(MODELS.map(({ descriptor }) => descriptor.name))(`${FLOOD_BYTES / 1e6} MB into the %s`, (model) => {
  test('through render', { timeout: FLOOD_TIMEOUT_MS }, async (context) => {
    const [format, mark] = FORMATS[model] ?? ['png', 'PNG'];
    const { child, ended } = start(['render', '--model', model, '--format', format, '-'], { env: SMALL_HEAP });
    onTestFinished(() => void child.kill());
    const checkMemory = watchMemory(child, context);
    noise(model).pipe(child.stdin);
    const { status, bytes } = await ended;
    expect([status, bytes.toString('latin1', 1, 4), child.stdin.writableFinished]).toEqual([0, mark, true]);
    await checkMemory();
  });

  test('live, with pages that stall and reload', { timeout: FLOOD_TIMEOUT_MS }, async (context) => {
    const host = await during(startNoisyHost(model));
    const args = ['--model', model, '--fast', ...(OPTIONS[model] ?? []), host.address];
    const { url, child } = await during(serve(args, { env: SMALL_HEAP }));
    const checkMemory = watchMemory(child, context);
    const page = await openPage(url, { onFrame: attend });
    const stalled = await openPage(url, { acking: false });
    let reloaded = await openPage(url);

    await host.flood();
    const playedOut = async () => {
      reloaded.close();
      reloaded = await openPage(url);
      // A key may let one page through only for the next to stop it again, with nothing to show for it.
      attend(page);
      return page.status.link.state;
    };
    await expect.poll(playedOut, { timeout: FLOOD_TIMEOUT_MS, interval: 200 }).toBe('closed');
    expect(page.status.traffic.received).toBe(FLOOD_BYTES);

    for (const on of [false, true]) page.send({ type: 'power', on });
    page.send({ type: 'tear-off' });
    page.send({ type: 'reconnect' });
    await expect.poll(page.screen).toContain('ALIVE');
    page.type('AGAIN');
    // Switching a Teletype off does not clear its paper.
    const again = model === 'asr33' ? expect.stringContaining('ALIVEAGAIN') : 'ALIVEAGAIN';
    await expect.poll(() => shown(page)).toEqual(again);
    stalled.acking = true;
    stalled.send({ type: 'ack' });
    await expect.poll(() => [stalled, reloaded].map(shown)).toEqual([again, again]);
    await checkMemory();
  });
});

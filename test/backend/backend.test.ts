import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plugCable } from '../support/cable.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

const SILENT = 'exec:sleep 60';
const bytes = (text) => Buffer.from(text, 'latin1');

describe('frames', () => {
  test.for(['hz1500', 'esprit', 'h19'])("diffs applied in order equal the backend's screen: %s", async (model) => {
    const { backend, page } = await startBackend({ model, fast: true }, SILENT);
    const piece = fc.oneof(
      fc.uint8Array({ maxLength: 40 }),
      fc.nat(40).map((rows) => bytes('line\r\n'.repeat(rows))),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(piece, fc.boolean())), async (steps) => {
        for (const [chunk, frameBetween] of steps) {
          backend.session.line.arrive(chunk);
          if (frameBetween) await turn();
        }
        await expect
          .poll(() => page.picture?.cells.join() === backend.emulator.terminal.core.picture().cells.join(), {
            interval: 1,
          })
          .toBe(true);
      }),
      { numRuns: 25 },
    );
  });

  test('a stalled page gets one frame, holds nothing up, and catches up in one more', async () => {
    const { backend, page, openPage } = await startBackend({ fast: true }, 'exec:read go; seq 12000; cat');
    const stalled = openPage();
    await expect.poll(() => stalled.status.link.state).toBe('open');
    stalled.acking = false;
    page.type('\r');
    await expect.poll(page.screen).toContain('12000');
    const { length } = stalled.frames;
    page.type('END');
    await expect.poll(page.screen).toContain('END');
    expect(stalled.frames).toHaveLength(length);

    stalled.send({ type: 'ack' });
    await expect.poll(stalled.screen).toBe(backend.emulator.text().join('\n'));
    // Rows 11978 to 12000 are still on the screen, and the 10,000 before them are kept.
    expect([stalled.history.length, stalled.history[0], stalled.history.at(-1)]).toEqual([10_000, '1978', '11977']);
    expect(stalled.frames.at(-1).history.truncated).toBe(true);
  });

  test('a page that opens later gets the same stored picture', async () => {
    const { backend, page, openPage } = await startBackend({ model: 'tek4015', fast: true }, SILENT);
    backend.session.line.arrive(bytes('\x1d\x2c\x66\x30\x40\x5f'));
    await expect.poll(() => page.marks).toEqual([0, 2048, 1560, 2172, 1560]);
    expect(openPage().marks).toEqual(page.marks);
  });
});

describe('requests', () => {
  test.for([
    [{ type: 'format-disk' }, 'refused'],
    [{ type: 'press', stroke: { character: 'two', ctrl: false } }, 'refused'],
    [{ type: 'set', name: 'baud', value: '601' }, '110, 300, 1200'],
    [{ type: 'line', text: '-1' }, 'rate'],
    [{ type: 'model', name: 'vt220' }, 'tek4015'],
    [{ type: 'connect', address: 'gopher://x' }, 'telnet://'],
    [{ type: 'profile', action: 'save', name: ' ' }, 'profile name'],
  ])('%o is refused in words, and the link stays up', async ([request, words]) => {
    const { page } = await startBackend({}, 'exec:cat');
    page.send(request);
    await expect.poll(() => page.notices.join()).toContain(words);
    await expect.poll(() => page.status.link.state).toBe('open');
  });

  test('a kiosk takes keys, and no request that reaches a link or a file', async () => {
    const { page } = await startBackend({ kiosk: true }, 'exec:cat');
    page.send({ type: 'connect', address: 'exec:echo OUT' });
    page.type('IN');
    await expect.poll(page.screen).toContain('IN');
    expect([page.notices, page.status.link.address]).toEqual([['That is not offered in kiosk mode.'], 'exec:cat']);
  });

  test('a page that goes away with BREAK down lets go of it', async () => {
    const { backend, page } = await startBackend({}, 'exec:cat');
    page.send({ type: 'press', stroke: { key: 'BREAK', shift: false, ctrl: false } });
    await expect.poll(() => backend.session.line.signals.break).toBe(true);
    page.port.close();
    await expect.poll(() => backend.session.line.signals.break).toBe(false);
  });

  test('changing the model keeps the link and its rate, even one that the new switches lack', async () => {
    const { page } = await startBackend(
      { set: ['baud=19200', 'duplex=full'] },
      'exec:read a; read b; echo "$a-$b"; cat',
    );
    page.type('ONE\r');
    page.send({ type: 'model', name: 'hz1420' });
    page.type('TWO\r');
    await expect.poll(page.screen).toContain('ONE-TWO');
    expect(page.status).toMatchObject({
      model: 'hz1420',
      baudOverride: 19_200,
      framing: { baud: 19_200, stopBits: 1 },
    });
    page.send({ type: 'set', name: 'baud', value: '300' });
    // The 1420 reads its switches only now.
    for (const on of [false, true]) page.send({ type: 'power', on });
    await expect.poll(() => page.status.baudOverride).toBe(null);
  });

  test('a rate that the backend commands ends an override, even the rate of the switch', async () => {
    const { backend, page } = await startBackend({ model: 'h19', baud: 115_200 }, SILENT);
    backend.session.line.arrive(bytes('\x1brL'));
    await expect.poll(() => [page.status.framing.baud, page.status.baudOverride]).toEqual([9600, null]);
  });

  test('capture keeps the text, and no command or coordinate', async () => {
    const { backend, page } = await startBackend({ fast: true }, SILENT);
    const path = join(scratchFolder(), 'capture.txt');
    page.send({ type: 'capture', on: true });
    await expect.poll(() => page.status.question).not.toBe(null);
    page.send({ type: 'answer', id: page.status.question.id, text: path });
    await expect.poll(() => page.status.capture).toBe(path);
    backend.session.line.arrive(bytes('~\x1cONE\r\n~\x11\x0aaTWO\r\r\n\r\nTHREE\rFOUR'));
    page.send({ type: 'capture', on: false });
    await expect
      .poll(() => readFileSync(path, 'utf8').split(/\r?\n/))
      .toEqual(['ONE', '          TWO', '', 'THREE', 'FOUR']);
  });

  test('the printer pane gets what the auxiliary port is sent, until it is torn off', async () => {
    const { backend, page } = await startBackend({ model: 'esprit', fast: true }, SILENT);
    backend.session.line.arrive(bytes('\x1b?NOT\x1b/PRINTED\r\n'));
    await expect.poll(() => page.printout).toBe('PRINTED\n');
    page.send({ type: 'tear-off-printout' });
    await expect.poll(() => page.printout).toBe('');
  });

  test.for([
    ['in place of the demo', 'demo:', 'file:plot'],
    ['in front of a real link', SILENT, SILENT],
  ])('a plot played on a raster model brings up the storage tube, %s', async ([, link, linkAfter]) => {
    const { page } = await startBackend({}, link);
    const plot = bytes('\x1b\x0c\x1d\x2c\x66\x30\x40\x5f\x41\x1d\x2c\x68\x30\x40\x5f\x1fPLOT');
    page.send({ type: 'play', file: { name: 'plot', bytes: plot }, atOnce: true });
    await expect.poll(() => [page.status.model, page.screen().trim()]).toEqual(['tek4015', 'PLOT']);
    expect(page.status.link.address).toBe(linkAfter);
  });

  test('a plot in front of a real link takes the time that the line and an erase would', async () => {
    const { page } = await startBackend({ model: 'tek4015', set: ['baud=1200'] }, SILENT);
    page.send({ type: 'play', file: { name: 'plot', bytes: bytes(`\x1b\x0c${'TEXT'.repeat(30)}`) }, atOnce: false });
    // One second to erase, and one for 120 characters.
    await expect.poll(() => page.status.replay?.durationMs / 1000).toBeCloseTo(2, 1);
  });

  test("a real link does not inherit the demo's screen or modes", async () => {
    const { page } = await startBackend({ model: 'h19', fast: true }, 'demo:');
    await expect.poll(() => page.text[24]).toMatch(/[a-z]/);
    page.send({ type: 'connect', address: 'exec:echo REAL; cat' });
    await expect.poll(() => page.screen().replace(/[\d:\s]/g, '')).toBe('REAL');
  });

  test('playing a file keeps the hard copies that are in the tray', async () => {
    const { backend, page } = await startBackend({ model: 'tek4015', fast: true }, 'file:/dev/null');
    backend.session.line.arrive(bytes('FIRST\x1b\x17'));
    await expect.poll(() => page.status.tray).toHaveLength(1);
    page.send({ type: 'play', file: { name: 'a.tek', bytes: bytes('SECOND') }, atOnce: true });
    await expect.poll(page.screen).toBe('SECOND');
    page.send({ type: 'export', copy: page.status.tray[0], format: 'svg' });
    await expect.poll(() => Buffer.from(page.files[0]?.bytes ?? []).toString()).toContain('FIRST');
  });
});

test('an unplugged cable keeps the screen, and is taken back when it returns', async (context) => {
  needs(context, 'socat');
  const cable = await plugCable();
  const { page } = await startBackend({}, cable.path);
  cable.send('BEFORE ');
  await expect.poll(page.screen).toContain('BEFORE');
  await cable.unplug();
  await expect.poll(() => page.status.link.state).toBe('waiting');
  const again = await plugCable({ path: cable.path });
  context.onTestFinished(again.unplug);
  await expect.poll(() => page.status.link.state).toBe('open');
  again.send('AFTER');
  await expect.poll(page.screen).toContain('BEFORE AFTER');
});

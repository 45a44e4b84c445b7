// What has just arrived is shown again when a hint is taken, and can begin a capture.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_REWIND_BYTES, REWIND_MS } from '../../electron/session/rewind.ts';
import { inParity } from '../analysis/streams.ts';
import { simulate } from './run.ts';
import { endOfReplay } from './seen.ts';

const inWindow = (launch, use, shell = 'bare') =>
  simulate({ shell, link: '/dev/ttyUSB0', host: {}, actions: [], launch }, use);
const PLOT = `\x1b\x0c${Array.from({ length: 12 }, (_, row) => `\x1d${String.fromCharCode(0x22 + row)}f0@${String.fromCharCode(0x22 + row)}f8_`).join('')}\x1d l @\x1f`;
const BANNER = 'Welcome to the machine in the attic, which has been up for a week.\r\n';

async function arrives(window, text, thenMs = 2000) {
  window.network.link.carry([...Buffer.from(text, 'latin1')]);
  await window.wait(thenMs);
}

async function takeHint(window, remedy) {
  const { page, network } = window;
  expect(page.status.doctor.hint.remedy).toMatch(remedy);
  const [written, frames] = [network.link.writes.length, page.frames.length];
  await window.act({ request: 'hint', action: 'take', thenMs: 500 });
  expect(network.link.writes.slice(written)).toEqual([]);
  expect(page.frames.slice(frames).flatMap(({ sounds }) => sounds)).toEqual([]);
}

test('changing to the Tektronix shows the plot, and answers none of its requests', () =>
  inWindow({ model: 'hz1500' }, async (window) => {
    await arrives(window, `${BANNER}${PLOT}\x07\x1b\x05\r`);
    await takeHint(window, /Tektronix/);
    expect(window.session.emulator.snapshot().pages.at(-1).vectors).toHaveLength(12);
    expect(window.page.marks.length).toBeGreaterThan(0);
  }));

test('turning plots on shows the plot, and puts the text around it right', () =>
  inWindow({ model: 'vt100' }, async (window) => {
    await arrives(window, `${BANNER}$ plot\r\n${PLOT}$ `);
    await takeHint(window, /plots/);
    const { lines, plot } = window.session.emulator.snapshot();
    expect([lines.slice(1).join('').replace(/ +/g, ' '), plot.pages.at(-1).vectors.length]).toEqual(['$ plot $ ', 12]);
    expect([window.page.status.plot, window.page.status.doctor.hint]).toEqual(['shown', null]);
  }));

test('mending the parity shows the words, and a capture does not get them twice', () =>
  inWindow({ model: 'vt100', set: ['word=7', 'parity=odd'] }, async (window) => {
    await window.act({ request: 'capture', on: true, raw: false });
    const path = window.page.status.capture;
    await arrives(window, inParity(BANNER, 'even').toString('latin1'));
    await takeHint(window, /parity/);
    expect(window.page.screen().trim()).toBe(BANNER.trim());
    await window.act({ request: 'capture', on: false, raw: false });
    expect(readFileSync(path, 'utf8')).not.toContain('Welcome');
  }));

test('an XOFF that is in force outlasts it, and one that is over does not come back', () =>
  inWindow({ model: 'vt100' }, async (window) => {
    const sent = () => Buffer.concat(window.network.link.writes.map(({ bytes }) => bytes)).toString();
    await arrives(window, `${BANNER}\x13\x1b[c`);
    for (const chord of ['SET-UP', 'SET-UP']) window.tap(chord);
    await arrives(window, `${PLOT}$ `);
    await takeHint(window, /plots/);
    await arrives(window, '\x1b[5n\x1b[7mA\x1b[27mB\x13');
    await window.act({ user: 'types', text: '1' });
    await takeHint(window, /later codes/);
    await arrives(window, '\x11');
    expect(sent().replaceAll('\x11', '').replaceAll('\x13', '')).toBe('\x1b[?1;2c\x1b[0n1');
  }));

test('a change of rate that another terminal would have obeyed is not obeyed late', () =>
  inWindow({ model: 'vt100' }, async (window) => {
    const form = Array.from(
      { length: 12 },
      (_, row) => `\x1bY${String.fromCharCode(32 + row)}"\x1bpRow\x1bq of the form`,
    );
    await arrives(window, `\x1brA\x1bE${form.join('')}`);
    await takeHint(window, /H19/);
    expect(window.page.status.framing.baud).toBe(9600);
  }));

test('parity bits are not taken for UTF-8 in what a capture begins with', () =>
  inWindow({ model: 'vt100', set: ['later-codes=on', 'word=7', 'parity=even'] }, async (window) => {
    await arrives(window, inParity('RC2014\r\n', 'even').toString('latin1'));
    await window.act({ request: 'capture', on: true, raw: false, rewind: true, thenMs: 10 });
    expect(readFileSync(window.page.status.capture, 'utf8')).toBe('RC2014\r\n');
  }));

test.for([false, true])('a capture (raw: %s) begins with the last ten minutes, with no gap and nothing twice', (raw) =>
  inWindow({ model: 'vt100', set: ['scroll=smooth'] }, async (window) => {
    const rows = Array.from({ length: 60 }, (_, row) => `Row ${row}\r\n`).join('');
    await arrives(window, 'Too old\r\n', REWIND_MS + 1000);
    // The terminal and the line are both still holding some of it.
    await arrives(window, rows, 1500);
    expect(window.session.unshown).toBeGreaterThan(70);
    await window.act({ request: 'capture', on: true, raw, rewind: true });
    const path = window.page.status[raw ? 'rawCapture' : 'capture'];
    await arrives(window, 'End', 10_000);
    await window.act({ request: 'capture', on: false, raw });
    expect(readFileSync(path, 'utf8')).toBe(`${rows}End`);
  }),
);

test('it keeps no more than its bound, and nothing of another link', () =>
  inWindow({ model: 'h19', fast: true }, async (window) => {
    window.session.path.line.arrive(new Uint8Array(MAX_REWIND_BYTES + 100));
    expect(window.backend.rewind.arrived.length).toBe(MAX_REWIND_BYTES);
    await window.act({ request: 'connect', address: 'tcp://other:1', thenMs: 100 });
    expect(window.backend.rewind.arrived.length).toBe(0);
  }));

test('a pulse drops DTR for a quarter of a second, and is no setting', () =>
  inWindow({ model: 'h19' }, async (window) => {
    const levels = [];
    for (const request of [
      { request: 'pulse-dtr', thenMs: 240 },
      { request: 'ack', thenMs: 20 },
    ]) {
      await window.act(request);
      levels.push([window.network.link.signals.dtr, window.page.status.switches.dtr.value]);
    }
    expect(levels).toEqual([
      [false, 'on'],
      [true, 'on'],
    ]);
  }));

test.for([
  ['hz1500', /Tektronix/],
  ['vt100', /plots/],
])('a recording on a %s has the pages that were begun after it, and no earlier one', ([model, remedy]) =>
  inWindow({ model }, async (window) => {
    const page = (label) => PLOT.replace('\x1d l @', `\x1f${label}$&`);
    await arrives(window, page('BEFORE').slice(0, 41));
    await window.act({ request: 'record', on: true, unechoed: false });
    const path = window.backend.commands.recording;
    await arrives(window, page('BEFORE').slice(41) + ['FIRST', 'SECOND', 'THIRD'].map(page).join(''));
    await takeHint(window, remedy);
    await window.act({ request: 'record', on: false, unechoed: false });
    const labelsIn = (snapshot) =>
      JSON.stringify((snapshot.plot ?? snapshot).pages).match(/BEFORE|FIRST|SECOND|THIRD/g);
    expect(labelsIn(window.session.emulator.snapshot())).toEqual(['BEFORE', 'FIRST', 'SECOND', 'THIRD']);
    expect(labelsIn(await endOfReplay(path, window.session.terminal.model))).toEqual(['FIRST', 'SECOND', 'THIRD']);
  }),
);

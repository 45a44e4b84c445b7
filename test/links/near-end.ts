// Stands where the line would: opens a link, and keeps all that it reports.
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';
import { openDemo } from '../../electron/demos/demo.ts';
import { openLink } from '../../electron/links/open.ts';

export const PORT = { baud: 9600, dataBits: 8, parity: 'none', stopBits: 1, rtsCts: false };
export const SIGNALS = { dtr: true, rts: true, break: false };
export const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

export const bytes = (text) => Buffer.from(text, 'latin1');
export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

/** `answers` are given to the link's questions in turn; anything else overrides part of the context. */
export function nearEnd({ type = 'hz1500', switches = {}, answers = [], ...overrides } = {}) {
  const chunks = [];
  let onEnd;
  const near = {
    prompts: [],
    signals: [],
    ends: [],
    ended: new Promise((resolve) => (onEnd = resolve)),
    received: () => Buffer.concat(chunks),
    text: () => near.received().toString('latin1'),
    sees: (text) => until(() => expect(near.text()).toContain(text)),
    context: {
      terminal: {
        model: type,
        type,
        size: { columns: 80, rows: 24 },
        switches,
        tty: 'unix',
        backspace: 'bs',
        ...switches,
      },
      port: PORT,
      signals: SIGNALS,
      ssh: {},
      abort: new AbortController().signal,
      ask: async (prompt) => answers[near.prompts.push(prompt) - 1],
      onData: (chunk) => chunks.push(chunk),
      onSignals: (signals) => near.signals.push(signals),
      onEnd(end) {
        near.ends.push(end);
        onEnd(end);
      },
      ...overrides,
    },
  };
  return near;
}

export async function connect(address, options) {
  const near = nearEnd(options);
  const link = address === 'demo:' ? openDemo(near.context) : await openLink(address, near.context);
  onTestFinished(() => link.close());
  return { ...near, link };
}

/** Stops a peer when the test is over. */
export async function during(starting) {
  const peer = await starting;
  onTestFinished(() => (peer.stop ?? peer.unplug)());
  return peer;
}

/** Connects and disconnects a hundred times, after once to load the code. */
export async function expectNoLeak(cycle) {
  const held = () => ({
    descriptors: readdirSync('/dev/fd').length,
    ...Object.fromEntries(
      ['Timeout', 'ProcessWrap', 'TCPSocketWrap', 'TTYWrap'].map((kind) => [
        kind,
        process.getActiveResourcesInfo().filter((resource) => resource === kind).length,
      ]),
    ),
  });
  await cycle();
  await sleep(20);
  const before = held();
  for (let round = 0; round < 100; round++) await cycle();
  const surplus = () => Object.entries(held()).filter(([kind, count]) => count > before[kind]);
  // A peer in this process closes its own ends a moment later, and the test runner has short timers of its own.
  for (let tries = 0; tries < 100 && surplus().length > 0; tries++) await sleep(20);
  expect(surplus()).toEqual([]);
}

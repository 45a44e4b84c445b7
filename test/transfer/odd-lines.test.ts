// Every protocol, in both directions and on a virtual clock, over lines that echo, chatter or carry another protocol.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BufferedLine } from '../../electron/line/borrowed-line.ts';
import { characterMs } from '../../electron/protocol/framing.ts';
import * as protocols from '../../electron/transfer/protocols.ts';
import { VirtualClock } from '../simulation/virtual-clock.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, EIGHT_BITS, scriptedLine, watcher } from './bench-line.ts';
import { sampleBytes } from './relay.ts';

const FILE = { name: 'A', bytes: Buffer.concat([Buffer.alloc(128, '\x06\x18\x18\x15'), sampleBytes(3968)]) };
const PROTOCOLS = {
  XMODEM: {
    send: (line, control) => protocols.sendXmodem(line, FILE, 1024, control),
    receive: (line, control, folder) => protocols.receiveXmodem(line, join(folder, 'A'), control),
  },
  ...Object.fromEntries(
    Object.entries({ YMODEM: 'Ymodem', ZMODEM: 'Zmodem', Kermit: 'Kermit' }).map(([name, suffix]) => [
      name,
      {
        send: (line, control) => protocols[`send${suffix}`](line, [FILE], control),
        receive: (line, control, folder) => protocols[`receive${suffix}`](line, folder, control),
      },
    ]),
  ),
};
const SECONDS = 1000;

/** One end of a cable. `carry` is given what it sends, once that has crossed. */
function cableEnd(clock, carry, framing = EIGHT_BITS) {
  let freeAtMs = 0;
  const lease = {
    framing,
    linkEnded: new AbortController().signal,
    recalled: new AbortController().signal,
    offer(bytes) {
      freeAtMs = Math.max(freeAtMs, clock.nowMs()) + bytes.length * characterMs(framing);
      clock.after(freeAtMs - clock.nowMs(), () => carry(bytes));
      return true;
    },
    idle: () => new Promise((resolve) => clock.after(freeAtMs - clock.nowMs(), resolve)),
    emptied: () => lease.idle(),
  };
  return new BufferedLine(lease, clock, new Uint8Array(), { holdBack() {}, telnetUnanswered: () => false });
}

function chatter(clock, line, text, everyMs) {
  line.arrive(Buffer.from(text, 'latin1'));
  clock.after(everyMs, () => chatter(clock, line, text, everyMs));
}

const CHATTER = [
  ['blocks with no control codes', `\xfe${'10 PRINT "HELLO" '.repeat(8)}`, 2000],
  ['dots', '.', 250],
];

describe.for(Object.keys(PROTOCOLS))('%s', (name) => {
  const { send, receive } = PROTOCOLS[name];

  /** `cut` ends the crossing of bytes. The receiver starts first, as it does when a user types its command. */
  function joined({ echoes = false, framing } = {}) {
    const [clock, folder] = [new VirtualClock(), scratchFolder()];
    const cable = { clock, folder, cut: false, crossed: 0 };
    const carry = (from, to) => (bytes) => {
      if (echoes) cable[from].arrive(bytes);
      cable.crossed += bytes.length;
      if (!cable.cut) cable[to].arrive(bytes);
    };
    cable.send = cableEnd(clock, carry('send', 'receive'), framing);
    cable.receive = cableEnd(clock, carry('receive', 'send'), framing);
    cable.runs = { receive: receive(cable.receive, watcher(), folder), send: send(cable.send, watcher()) };
    for (const run of Object.values(cable.runs)) run.catch(() => undefined);
    return cable;
  }

  test.for([
    ['that echoes', { echoes: true }],
    ['at 110 baud', { framing: { ...EIGHT_BITS, baud: 110 } }],
  ])('a file crosses a line %s, and nothing is left for the terminals', async ([, options]) => {
    const { clock, folder, runs, ...ends } = joined(options);
    const outcomes = await clock.finish(
      Promise.all(Object.values(runs)),
      options.echoes ? 20 * SECONDS : 900 * SECONDS,
      name,
    );
    expect([contents(folder), outcomes.map(({ warning }) => warning)]).toEqual([
      { A: FILE.bytes },
      [undefined, undefined],
    ]);
    // XMODEM's last ACK is a code that no terminal shows.
    expect([...ends.send.unread(), ...ends.receive.unread()].filter((byte) => byte !== 0x06)).toEqual([]);
  });

  describe.for(['send', 'receive'])('%s', (role) => {
    const run = (line) => PROTOCOLS[name][role](line, watcher(), scratchFolder());

    test.for(CHATTER)('%s do not hold the start past its minute', async ([, text, everyMs]) => {
      const clock = new VirtualClock();
      const line = cableEnd(clock, () => undefined);
      chatter(clock, line, text, everyMs);
      await expect(clock.finish(run(line), 75 * SECONDS, name)).rejects.toThrow(/^(The far end|No Kermit).*other data/);
    });

    test.for(CHATTER)('%s do not hold it past three minutes once it has begun', async ([, text, everyMs]) => {
      const cable = joined();
      await cable.clock.pass(60 * SECONDS, () => cable.crossed > 1500);
      cable.cut = true;
      chatter(cable.clock, cable[role], text, everyMs);
      await expect(cable.clock.finish(cable.runs[role], 180 * SECONDS, name)).rejects.toThrow(/^(?!Alive)/);
    });

    test('a line that only echoes is no far end', async () => {
      const clock = new VirtualClock();
      const line = cableEnd(clock, (bytes) => line.arrive(bytes));
      await expect(clock.finish(run(line), 80 * SECONDS, name)).rejects.toThrow(/^(The far end|No Kermit)/);
    });

    /** As lrzsz and G-Kermit open. */
    const OPENINGS = [
      ['ZMODEM', 'rz\r**\x18B00000000000000\r\x8a\x11', 'sending by ZMODEM'],
      ['ZMODEM', '**\x18B0100000023be50\r\x8a\x11', 'receiving by ZMODEM'],
      ['Kermit', '\x01# N3\r', 'receiving by Kermit'],
      ['Kermit', '\x019 S~\' @-#Y3~*!J*0+++J"U1@O\r', 'sending by Kermit'],
      ['', '\x02# N3\r', 'starts its packets with code 2'],
      ['', 'G', 'YMODEM-g'],
      ['XMODEM YMODEM', 'C', 'receiving by XMODEM or YMODEM'],
    ].filter(([speaks]) => !speaks.includes(name));

    test.for(OPENINGS)('names a far end that speaks otherwise (%#)', async ([, opening, words]) => {
      await expect(run(scriptedLine(Array(9).fill([opening, 5000]).flat(), []))).rejects.toThrow(words);
    });
  });
});

test('a sender is asked again while its host chatters', async () => {
  const line = scriptedLine(Array(40).fill(['tick\r\n', 2000]).flat(), []);
  await expect(PROTOCOLS.XMODEM.receive(line, watcher(), scratchFolder())).rejects.toThrow('sent no file');
  expect(line.writes.filter((written) => written === 'C').length).toBeGreaterThan(9);
});

test('an answer that came while the computer slept is read', async () => {
  const line = scriptedLine('C', ['\x06', '\x06']);
  let nowMs = 0;
  const sleeping = { ...line, clock: { ...line.clock, nowMs: () => (nowMs += 3600 * SECONDS) } };
  const outcome = await protocols.sendXmodem(sleeping, { name: 'A', bytes: Buffer.alloc(128) }, 128, watcher());
  expect(outcome.warning).toBeUndefined();
});

test('a line that takes nothing does not hold a transfer for ever', async () => {
  const clock = new VirtualClock();
  const line = { ...scriptedLine('C', []), clock, stream: () => new Promise(() => undefined) };
  const sending = PROTOCOLS.XMODEM.send(line, watcher());
  await expect(clock.finish(sending, 180 * SECONDS, 'XMODEM')).rejects.toThrow('stopped taking data');
});

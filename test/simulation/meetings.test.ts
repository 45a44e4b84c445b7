// Places where two features meet, each with the result that a user should get. Every run also keeps the invariants.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { OUTPUTS } from './actions.ts';
import { PROMPT, XOFF, XON } from './host.ts';
import { simulate } from './run.ts';
import { textOf } from './sent.ts';

const PORT = '/dev/ttyUSB0';
const scenario = ({ shell = 'bare', link = PORT, host = {}, actions = [], ...launch }) => ({
  ...{ shell, link, host, actions },
  launch,
});
const inWindow = (given, use) => simulate(scenario(given), use);
const inScript = (given, ...actions) => simulate(scenario({ ...given, shell: 'script', actions }));

/** Gives a request as the page would, with none of the simulated user's own expectations. */
async function ask(window, request, thenMs = 0) {
  window.page.send(request);
  await window.wait(thenMs);
}
const wire = (window, index = -1) => textOf(window.network.links.at(index).writes);
const value = (window, name) => window.page.status.switches[name].value;
const listing = (lines) => Array.from({ length: lines }, (_, line) => `${line + 1}0 PRINT\n`).join('');

describe('a job and its link', () => {
  test('a raw send ends with its link, and says how much went', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await window.act({ request: 'send', by: 'raw', size: 5000, thenMs: 500 });
      await window.act({ request: 'pause-transfer', on: true, thenMs: 200 });
      for (const request of ['release', 'reconnect']) await window.act({ request, thenMs: 100 });
      await window.act({ request: 'pause-transfer', on: false, thenMs: 10_000 });
      const went = wire(window, 0).length;
      expect(went).toBeGreaterThan(450);
      expect(went).toBeLessThan(600);
      expect(window.page.status.lastTransfer).toEqual({
        verdict: 'failed',
        text: expect.stringContaining(`stopped after ${went} of 5,000 bytes`),
      });
      expect(wire(window, 1)).toBe('');
    }));

  test.each([
    [{ request: 'connect', address: 'tcp://other:1' }],
    [{ request: 'reconnect' }],
    [{ request: 'model', name: 'vt100' }],
    [{ event: 'unplug', ms: 50 }],
  ])('the offer to go on with a paste has gone after %j', (action) =>
    inWindow({ model: 'h19', set: ['line-delay=400'], host: { echoes: true } }, async (window) => {
      await ask(window, { type: 'paste', text: listing(9) }, 600);
      await ask(window, { type: 'cancel-transfer' }, 2000);
      expect(window.page.status.lastTransfer.offer).toBe('go-on');
      await window.act({ ...action, thenMs: 500 });
      expect(window.page.status.lastTransfer.offer).toBeUndefined();
      const before = wire(window);
      await ask(window, { type: 'go-on' }, 5000);
      expect([wire(window), window.page.notices.at(-1)]).toEqual([before, 'There is nothing to go on with.']);
    }),
  );

  test.each([
    { type: 'model', name: 'vt100' },
    { type: 'set', name: 'baud', value: '300' },
    { type: 'flip', name: 'baud', pole: 0 },
    { type: 'line', text: '2400,7E1' },
    { type: 'read-switches' },
    { type: 'profile', action: 'open', name: 'vax' },
    { type: 'find-baud', sendReturn: false },
    { type: 'check-adapter' },
    { type: 'press', stroke: { character: 'x', ctrl: false } },
  ])('%j is refused during a paste, which goes on whole', (request) =>
    inWindow({ model: 'h19', set: ['line-delay=400'] }, async (window) => {
      const { framing } = window.page.status;
      await ask(window, { type: 'paste', text: listing(3) }, 5);
      await ask(window, request, 5000);
      expect(window.page.notices).toEqual([expect.stringContaining('during the paste')]);
      expect(window.page.status).toMatchObject({ model: 'h19', framing, switches: { baud: { value: '9600' } } });
      expect(wire(window)).toBe('10 PRINT\r20 PRINT\r30 PRINT\r');
    }),
  );

  test.each(['BREAK', 'SHIFT+BREAK'])('%s is refused during a raw send', (stroke) =>
    inWindow({ model: 'vt100' }, async (window) => {
      await window.act({ request: 'send', by: 'raw', size: 2000, thenMs: 100 });
      await window.act({ request: 'press', stroke, thenMs: 20 });
      expect(window.page.notices).toEqual([expect.stringContaining('during the raw send')]);
      expect(window.page.status.modem.dtr).toBe(true);
    }),
  );

  test('a reset that reads a pending rate stops a paste', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await window.act({ request: 'set', name: 'baud', value: '1200' });
      await window.act({ request: 'paste', listing: { lines: 200, ended: true }, thenMs: 100 });
      await window.act({ request: 'press', stroke: 'SHIFT+RESET', thenMs: 3000 });
      expect(window.page.status.lastTransfer).toEqual({
        verdict: 'failed',
        text: expect.stringContaining('changed its rate'),
        offer: 'go-on',
      });
    }));

  test('text that is still being shown is not taken for an echo', () =>
    inWindow({ model: 'h19', link: 'tcp://a:1', set: ['baud=2400', 'wait-for-echo=on'] }, async (window) => {
      window.network.link.host.print(listing(60));
      await window.wait(300);
      await ask(window, { type: 'paste', text: listing(1) }, 10_000);
      expect([wire(window), window.page.status.lastTransfer.verdict]).toEqual(['1', 'failed']);
    }));

  test('a script’s paste waits for a prompt that is behind a long answer', async () => {
    const floods = Array.from({ length: 8 }, () => ({ event: 'host', prints: 'flood' }));
    const given = { model: 'h19', link: 'tcp://a:1', set: ['baud=1200', `prompt=${PROMPT}`], host: { deafMs: 300 } };
    const { status, links } = await inScript(given, ...floods, { step: 'paste', listing: { lines: 2, ended: true } });
    expect([status, links[0].host.taken.match(/\r/g).length]).toEqual([0, 2]);
  });

  test('a key during Find baud is refused with its name', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await ask(window, { type: 'find-baud', sendReturn: false }, 100);
      await window.type('x');
      expect([window.page.status.job, wire(window)]).toEqual(['Find baud', '']);
      expect(window.page.notices).toEqual([expect.stringContaining('during Find baud')]);
    }));

  test('a paste that is cancelled before its prompt goes on from the same wait', () =>
    inWindow({ model: 'h19', set: [`prompt=${PROMPT}`], host: { echoes: true, deafMs: 300 } }, async (window) => {
      await ask(window, { type: 'paste', text: listing(30) }, 100);
      await ask(window, { type: 'cancel-transfer' }, 20);
      await ask(window, { type: 'go-on' }, 20_000);
      expect(window.reports.at(-1)).toMatchObject({ verdict: 'done', text: 'Sent 30 lines of text.' });
      expect(window.network.link.host.taken).toBe(listing(30).replaceAll('\n', '\r'));
    }));
});

describe('what a script lists as sent', () => {
  test('typing on a released link fails', async () => {
    const steps = [{ step: 'release' }, { step: 'type', text: 'HELLO' }, { step: 'screen' }];
    const { status, error, snapshots } = await inScript({ model: 'h19' }, ...steps);
    expect([status, snapshots]).toEqual([1, []]);
    expect(error.message).toMatch(/released/);
  });

  test.each([
    [
      'esprit',
      [
        { step: 'key', name: 'BLOCK_ON_OFF' },
        { step: 'type', text: 'HELLO' },
      ],
      'ENTER',
    ],
    ['tek4015', [{ event: 'host', prints: 'crosshair', thenMs: 700 }], 'A'],
  ])('so does a key that sends a report from the %s', async (model, steps, name) => {
    const { status, error } = await inScript({ model }, ...steps, { step: 'release' }, { step: 'key', name });
    expect([status, error?.message]).toEqual([1, expect.stringContaining('could not be sent')]);
  });

  test('a reply to held input is not taken for typing when a key lets that input in', async () => {
    const held = { event: 'noise', bytes: Buffer.from(`\x1b[${'ROW\r\n'.repeat(24)}\x1bZ`), thenMs: 1000 };
    const steps = [held, { event: 'hang-up', thenMs: 100 }, { step: 'key', name: 'SCROLL' }];
    expect((await inScript({ model: 'h19', link: 'exec:sh', fast: true }, ...steps)).error).toBeUndefined();
  });

  test('`screen` waits for what is queued', async () => {
    const steps = [{ step: 'type', text: 'HELLO' }, { step: 'screen' }];
    const { snapshots } = await inScript({ model: 'h19', set: ['baud=110', 'char-delay=200'] }, ...steps);
    expect(snapshots[0].sent).toBe('48 45 4c 4c 4f');
  });

  test('`screen` does not wait for what XOFF holds, nor list it', async () => {
    const { snapshots } = await inScript(
      { model: 'h19', set: ['flow=xon-xoff'] },
      { event: 'host', prints: 'xoff', thenMs: 50 },
      { step: 'type', text: 'A' },
      { step: 'screen' },
      { event: 'host', prints: 'xon', thenMs: 50 },
      { step: 'screen' },
    );
    expect(snapshots.map(({ sent }) => sent)).toEqual(['', '41']);
  });

  test('a report that is asked for during a raw send is not listed', async () => {
    const steps = [{ event: 'host', prints: 'queries' }, { step: 'send', size: 700 }, { step: 'screen' }];
    const { status, snapshots, links } = await inScript({ model: 'vt100' }, ...steps);
    expect([status, snapshots[0].sent, textOf(links[0].writes).length]).toEqual([0, '', 700]);
  });
});

describe('XOFF', () => {
  test('a VT100 keeps all that is typed under it, and a script waits for that to go', async () => {
    const type = { step: 'type', text: '1234567890123' };
    const [xoff, xon] = ['xoff', 'xon'].map((prints) => ({ event: 'host', prints, thenMs: 100 }));
    const freed = await inScript({ model: 'vt100' }, xoff, type, xon);
    expect([freed.status, freed.links[0].host.taken]).toEqual([0, type.text]);
    const held = await inScript({ model: 'vt100' }, xoff, type);
    expect([held.status, held.error.message]).toEqual([1, expect.stringMatching(/13 bytes unsent.*XOFF/)]);
  });

  test('a key is kept, however many replies it holds up', () =>
    inWindow({ model: 'h19', baud: 115_200, set: ['flow=xon-xoff'] }, async (window) => {
      const { host } = window.network.link;
      host.print(`\x13${'\x1bn'.repeat(17_000)}`);
      await window.wait(8000);
      expect(window.page.notices).toEqual([expect.stringContaining('queue is full')]);
      await window.type('#');
      host.print('\x11');
      await window.wait(8000);
      expect(host.taken.endsWith('#')).toBe(true);
    }));

  test.each([
    [{ request: 'model', name: 'h19' }],
    [{ request: 'profile', action: 'open', name: 'h89' }],
    [{ request: 'release' }],
    [{ request: 'connect', address: 'tcp://other:1' }],
  ])('NO SCROLL is followed by XON after %j', (action) =>
    inWindow({ model: 'vt100' }, async (window) => {
      await window.act({ request: 'press', stroke: 'NO_SCROLL', thenMs: 50 });
      await window.act({ ...action, thenMs: 500 });
      if (window.page.status.question) await window.act({ request: 'answer', accepts: true, thenMs: 500 });
      expect(wire(window, 0)).toBe(String.fromCharCode(XOFF, XON));
    }),
  );

  test.each(MODELS.map(({ descriptor }) => descriptor.name))(
    'on eight bits, a UTF-8 dash does not stop a %s',
    (model) =>
      inWindow({ model, set: ['flow=xon-xoff', 'frame=8n'] }, async (window) => {
        await window.act({ event: 'host', prints: 'dash', thenMs: 1000 });
        await window.act({ user: 'types', text: '1', thenMs: 100 });
        expect([wire(window), window.page.status.hold]).toEqual(['1', null]);
      }),
  );

  test('with even parity, 93 is XOFF', () =>
    inWindow({ model: 'h19', set: ['flow=xon-xoff', 'frame=7e'] }, async (window) => {
      await window.act({ event: 'noise', bytes: [0x93], thenMs: 100 });
      await window.act({ user: 'types', text: '1', thenMs: 100 });
      expect([wire(window), window.page.status.hold]).toEqual(['', 'xoff']);
    }));
});

describe('settings', () => {
  const names = MODELS.map(({ descriptor }) => descriptor.name);
  const pairs = names.flatMap((model) => names.filter((other) => other !== model).map((other) => [model, other]));

  test.each(pairs)('every switch of a %s, pending or not, is as it was after a %s', (model, other) =>
    inWindow({ model }, async (window) => {
      const { banks } = window.session.terminal.model.descriptor;
      for (const { name, choices, maxLength } of banks.flatMap(({ settings }) => settings)) {
        const moved = choices?.findLast((choice) => choice.value !== value(window, name))?.value;
        if (moved ?? maxLength) await ask(window, { type: 'set', name, value: moved ?? '9' });
      }
      const own = () => banks.flatMap(({ settings }) => settings.map(({ name }) => window.page.status.switches[name]));
      const [before, { framing }] = [own(), window.page.status];
      await ask(window, { type: 'model', name: other });
      expect(window.page.status.model).toBe(other);
      await ask(window, { type: 'model', name: model });
      expect([own(), window.page.status.framing]).toEqual([before, framing]);
    }),
  );

  test('a rate that the host commands is in force, and is never saved', () =>
    inWindow({ model: 'h19', baud: 115_200 }, async (window) => {
      await window.act({ event: 'noise', bytes: Buffer.from('\x1brC'), thenMs: 100 });
      await window.act({ request: 'prefer', preferences: { brightness: 0.9 }, thenMs: 2000 });
      expect([window.page.status.framing.baud, (await window.store.last()).baud]).toEqual([300, 115_200]);
    }));

  test.each([PORT, 'demo:'])(
    'a start with only %s leaves what is remembered, but for the knob that is turned',
    (link) =>
      inWindow({ shell: 'apart', link }, async (window) => {
        const before = await window.store.last();
        expect(window.page.status).toMatchObject({ model: 'hz1500', keyMap: {}, link: { address: link } });
        await window.act({ request: 'prefer', preferences: { brightness: 0.9 }, thenMs: 2000 });
        expect(await window.store.last()).toEqual({
          ...before,
          preferences: { ...before.preferences, brightness: 0.9 },
        });
      }),
  );

  test('Revert undoes a rate that the host has commanded', () =>
    inWindow({ model: 'h19', baud: 115_200 }, async (window) => {
      await window.act({ request: 'profile', action: 'save', name: 'Attic' });
      await window.act({ event: 'noise', bytes: Buffer.from('\x1brC'), thenMs: 100 });
      await window.act({ request: 'profile', action: 'revert', name: 'Attic', thenMs: 100 });
      expect([window.page.status.framing.baud, window.network.links.length]).toEqual([115_200, 1]);
    }));

  test('a rate for the link of a command line is not laid on the remembered link', () =>
    inWindow({ shell: 'apart', model: 'h19' }, async (window) => {
      const before = await window.store.last();
      await window.act({ request: 'line', text: '300,7E1', thenMs: 2000 });
      expect([window.page.status.framing.baud, await window.store.last()]).toEqual([300, before]);
    }));

  test.each([
    ['cpm', 'hz1500'],
    ['Attic', 'h19'],
  ])('the profile %s, opened after a start with options, is remembered with that link', (name, model) =>
    inWindow({ shell: 'apart', model: 'h19' }, async (window) => {
      await window.act({ request: 'profile', action: 'save', name: 'Attic' });
      await window.act({ request: 'profile', action: 'open', name, thenMs: 2000 });
      expect([await window.store.last(), await window.store.lastOpen(1)]).toMatchObject([{ model, link: PORT }, name]);
    }),
  );

  test('a link that is chosen after a start with options is remembered with the rate in force', () =>
    inWindow({ shell: 'apart', model: 'h19' }, async (window) => {
      await window.act({ request: 'line', text: '300,7E1' });
      await window.act({ request: 'connect', address: '/dev/ttyUSB1', thenMs: 2000 });
      const cable = { frame: { dataBits: 7, parity: 'even' } };
      expect(await window.store.last()).toMatchObject({ model: 'vt102', link: '/dev/ttyUSB1', baud: 300, cable });
    }));

  test('the rate that Find baud finds goes over one that the host has commanded', () =>
    inWindow({ model: 'h19' }, async (window) => {
      const { link } = window.network;
      await window.act({ event: 'noise', bytes: Buffer.from('\x1brC'), thenMs: 100 });
      await ask(window, { type: 'find-baud', sendReturn: false });
      for (let turns = 0; window.page.status.job && turns < 600; turns++) {
        if (link.port.baud === 9600) link.host.print('The quick brown fox jumps over the lazy dog.\r\n');
        await window.wait(100);
      }
      await ask(window, { type: 'end-find-baud', take: true }, 100);
      expect([window.page.status.framing.baud, link.port.baud]).toEqual([9600, 9600]);
    }));

  test('a hint that would set up one model goes when another is chosen', () =>
    inWindow({ model: 'hz1500', link: 'ssh://c' }, async (window) => {
      await window.act({ event: 'noise', bytes: Buffer.from('GNU nano 7.2'), thenMs: 1000 });
      await window.act({ request: 'press', stroke: 'BACK_SPACE', thenMs: 1000 });
      expect(window.page.status.doctor.hint.remedy).toBe('Have BACK SPACE send DEL');
      await window.act({ request: 'model', name: 'h19', thenMs: 1000 });
      expect(window.page.status.doctor.hint).toBeNull();
    }));

  test('CR LF has one line delay', () =>
    inWindow({ model: 'h19', set: ['line-end=crlf', 'line-delay=400', 'wait-for-echo=off'] }, async (window) => {
      await ask(window, { type: 'paste', text: 'A\nB\nC\n' }, 5000);
      const times = window.network.link.writes.map(({ atMs }) => atMs);
      expect(wire(window)).toBe('A\r\nB\r\nC\r\n');
      expect(times.slice(1).map((atMs, index) => Math.round((atMs - times[index]) / 400))).toEqual([
        0, 0, 1, 0, 0, 1, 0, 0,
      ]);
    }));

  test('a line delay that is set during a replay is in force after it', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await window.act({ request: 'play', what: 'recording', atOnce: false, thenMs: 100 });
      expect(window.page.status.replay).not.toBeNull();
      await ask(window, { type: 'set', name: 'line-delay', value: '400' });
      await ask(window, { type: 'close-replay' });
      await ask(window, { type: 'paste', text: 'A\nB\n' }, 5000);
      const [, lineEnd, next] = window.network.link.writes;
      expect([value(window, 'line-delay'), Math.round((next.atMs - lineEnd.atMs) / 400)]).toEqual(['400', 1]);
    }));
});

test.each([
  [{ request: 'profile', action: 'open', name: 'h89' }, 'h19'],
  [{ request: 'play', what: 'text', atOnce: true }, 'hz1500'],
  [{ request: 'play', what: 'plot', atOnce: false }, 'tek4015'],
])('a released port stays released after %j, and Reconnect opens it', (action, shown) =>
  inWindow({ model: 'hz1500' }, async (window) => {
    await window.act({ request: 'release', thenMs: 100 });
    await window.act({ ...action, thenMs: 1000 });
    expect(window.page.status).toMatchObject({ model: shown, link: { address: PORT, state: 'released' } });
    expect(window.network.links).toHaveLength(1);
    await window.act({ request: 'reconnect', thenMs: 100 });
    expect([window.page.status.link.state, window.network.link.address]).toEqual(['open', PORT]);
  }),
);

describe('a wait blames the right party', () => {
  const wait = { step: 'await', text: PROMPT };
  const prints = (...names) => names.map((name) => ({ event: 'host', prints: name }));

  test('it reads what the terminal has yet to show before it gives up', async () => {
    const given = { model: 'h19', link: 'tcp://a:1', set: ['baud=1200'] };
    expect((await inScript(given, ...prints('flood', 'flood', 'flood', 'prompt'), wait)).status).toBe(0);
  });

  test('its time starts when what was typed has gone', async () => {
    const given = { model: 'h19', set: ['char-delay=1000'], host: { deafMs: 300 } };
    const typing = [
      { step: 'type', text: '12345678' },
      { step: 'key', name: 'RETURN' },
    ];
    expect((await inScript(given, ...typing, wait)).status).toBe(0);
  });

  test.each([
    [prints('hold-screen', 'prompt'), /the terminal is still showing, or holding/],
    [
      [
        { ...prints('xoff')[0], thenMs: 100 },
        { step: 'type', text: '1' },
      ],
      /still waiting to be sent.*XOFF/,
    ],
    [[], /The host did not print "Ok" afresh within 5 s\.$/],
  ])('after %j', async (before, words) => {
    const { error } = await inScript({ model: 'h19', set: ['flow=xon-xoff'] }, ...before, wait);
    expect(error.message).toMatch(words);
  });

  test('a host that hangs up in mid-paste is said to have', () =>
    inWindow({ model: 'h19', link: 'tcp://a:1', host: { echoes: true } }, async (window) => {
      await ask(window, { type: 'paste', text: listing(99) }, 100);
      await window.act({ event: 'hang-up', thenMs: 100 });
      expect(window.page.status.lastTransfer.text).toMatch(/^The far end hung up\. It stopped .* line \d+ of 99/);
    }));
});

test('a link with no modem lines or BREAK says so, and lights no lamp for them', () =>
  inWindow({ model: 'h19', link: 'tcp://a:1' }, async (window) => {
    await ask(window, { type: 'set', name: 'dtr', value: 'off' });
    await window.act({ request: 'press', stroke: 'BREAK', thenMs: 100 });
    expect(window.page.notices).toEqual([expect.stringContaining('no DTR'), expect.stringContaining('no BREAK')]);
    expect(window.page.status.modem).toEqual({});
  }));

test.each([false, true])('a capture keeps what a replay shows (at once: %s)', (atOnce) =>
  inWindow({ model: 'h19' }, async (window) => {
    await window.act({ request: 'capture', on: true });
    const path = window.page.status.capture;
    await window.act({ request: 'play', what: 'text', atOnce, thenMs: 2000 });
    await window.act({ request: 'close-replay' });
    await window.act({ event: 'host', prints: 'prompt', thenMs: 100 });
    await window.act({ request: 'capture', on: false });
    expect(readFileSync(path, 'latin1')).toBe(`${OUTPUTS.text.repeat(4)}${PROMPT}\r\n`);
  }),
);

describe('CP/M at the far end', () => {
  const fetch = { request: 'receive', by: 'cpm', size: 3000, answered: true };
  const fetched = (window) => readdirSync(window.world.path('in')).sort();

  test('a fetch outlasts a reload and damaged bytes, and says how long is left', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await window.act({ ...fetch, thenMs: 9000 });
      await window.act({ user: 'reloads', thenMs: 1000 });
      const { secondsLeft } = window.page.status.transfer;
      await window.wait(1000 * (secondsLeft - 3));
      expect(window.page.status.transfer.title).toBe('Checking DATA.BIN from CP/M');
      await window.act({ event: 'damage', count: 3, thenMs: 20_000 });
      expect(window.page.status.lastTransfer.text).toContain('Received 1 file');
      expect(fetched(window)).toEqual(['DATA-1.BIN', 'DATA.BIN']);
    }));

  test('the list of files goes with its link', () =>
    inWindow({ model: 'h19' }, async (window) => {
      await window.act(fetch);
      expect(await window.clock.pass(9000, () => window.page.status.question?.input === 'tick')).toBe(true);
      await window.act({ event: 'unplug', ms: 3000, thenMs: 100 });
      expect(window.page.status).toMatchObject({ question: null, lastTransfer: { verdict: 'failed' } });
    }));

  test.each(['cpm-send', 'cpm-replace', 'cpm-receive'])('%s works with each version in turn', async (step) => {
    const action = { step, size: 300, answered: true };
    const { status, error } = await inScript({ model: 'vt100' }, action, action, action);
    expect([status, error]).toEqual([0, undefined]);
  });
});

describe('keys that wait for their echo', () => {
  test.each([110, 9600])('at %i baud, Cancel ends a transfer that is stuck behind them, and only they go', (baud) =>
    inWindow({ model: 'h19', baud, set: ['wait-for-echo=on'] }, async (window) => {
      await window.act({ user: 'types', text: '1234567890' });
      await window.act({ request: 'send', by: 'kermit', size: 100, answered: false, thenMs: 1000 });
      await ask(window, { type: 'cancel-transfer' }, 15_000);
      expect(window.page.status.lastTransfer.text).toContain('The far end could not be told');
      await window.wait(30_000);
      expect(wire(window)).toBe('1234567890');
    }),
  );

  test('behind keys that are slow but moving, Cancel still tells the far end', () =>
    inWindow({ model: 'h19', set: ['char-delay=500'] }, async (window) => {
      await window.act({ user: 'types', text: '1234567890' });
      await window.act({ request: 'receive', by: 'xmodem', size: 100, answered: false, thenMs: 100 });
      await ask(window, { type: 'cancel-transfer' }, 10_000);
      expect(wire(window)).toContain('\x18\x18');
    }));

  test.each([110, 1200])('at %i baud, Cancel tells the far end once CTS is back', (baud) =>
    inWindow({ model: 'h19', baud, set: ['flow=rts-cts'] }, async (window) => {
      await window.act({ request: 'send', by: 'kermit', size: 5000, answered: true, thenMs: 20_000 });
      await window.act({ event: 'cts', ms: 4000, thenMs: 1000 });
      await ask(window, { type: 'cancel-transfer' }, 30_000);
      expect(wire(window)).toContain('ECancelled at the terminal');
    }),
  );

  test('a paste whose last key ends the session has not failed', () =>
    inWindow(
      { model: 'h19', link: 'tcp://host:1', set: ['wait-for-echo=on'], host: { echoes: true } },
      async (window) => {
        window.network.link.host.answers = (key) => (key === '\r' ? '' : undefined);
        await ask(window, { type: 'paste', text: 'BYE\n' }, 500);
        await window.act({ event: 'hang-up', thenMs: 500 });
        expect(window.reports.at(-1).text).toMatch(/^Sent 1 line of text. The text could not be checked/);
      },
    ));

  test('XON does not overtake a change of rate', () =>
    inWindow({ model: 'vt100', set: ['wait-for-echo=on'] }, async (window) => {
      const { link } = window.network;
      const { configure } = link;
      let before;
      link.configure = (settings) => ((before = wire(window)), configure.call(link, settings));
      window.tap('NO_SCROLL');
      await window.act({ user: 'types', text: '1', thenMs: 100 });
      await ask(window, { type: 'set', name: 'baud', value: '1200' }, 100);
      window.tap('NO_SCROLL');
      await window.wait(4000);
      expect([before, wire(window)]).toEqual(['\x131', '\x131\x11']);
    }));

  test('a paste goes whole to a host that an H19 keeps stopping by RTS', () =>
    inWindow({ model: 'h19', set: ['wait-for-echo=on'], host: { echoes: true, obeysXoff: true } }, async (window) => {
      const { link } = window.network;
      const levels = new Set();
      link.signal = async ({ rts }) => {
        levels.add(rts);
        link.host.stopped = !rts;
        link.host.flush();
      };
      link.host.print('\x1b[\x1bx=');
      await window.wait(100);
      await ask(window, { type: 'paste', text: listing(45) }, 5000);
      for (let line = 0; line < 30; line++) {
        window.tap('SCROLL');
        await window.wait(500);
      }
      expect([levels.has(false), window.reports[0].verdict, link.host.entered.length]).toEqual([true, 'done', 45]);
    }));

  test.each([
    ['a long NO SCROLL', ['NO_SCROLL'], 20_000],
    ['Cancel', ['CTRL+C', 'CTRL+C'], 100],
  ])('a key that the host has missed is not passed over after %s', (_, keys, thenMs) => {
    const host = { echoes: true, obeysXoff: true, deafMs: 200, promptless: true };
    return inWindow({ model: 'vt100', set: ['wait-for-echo=on'], host }, async (window) => {
      await ask(window, { type: 'paste', text: '10 A\n20 B\n' }, 100);
      for (const key of keys) window.tap(key);
      await window.wait(thenMs);
      if (window.session.line.hostStopped) window.tap('NO_SCROLL');
      await ask(window, { type: 'go-on' }, 10_000);
      expect(window.page.status.lastTransfer.text).toContain('did not echo');
      await ask(window, { type: 'go-on' }, 10_000);
      expect(window.network.link.host.entered).toEqual(['10 A', '20 B']);
    });
  });

  describe('when a paste goes on', () => {
    const on = (given, use) =>
      inWindow({ model: 'vt100', set: ['wait-for-echo=on'], host: { echoes: true }, ...given }, use);
    const entered = (window) => window.network.link.host.entered;
    const cancel = (window) => ['CTRL+C', 'CTRL+C'].forEach((key) => window.tap(key));

    test.each([
      ['a busy host has echoed since is not typed again', '', []],
      ['a busy host has echoed since is not typed again, whatever the setting was meanwhile', '', ['off', 'on']],
      ['has come only in other output is typed again', 'READY AT 10\r\n', []],
    ])('a key that %s', (_, output, settings) =>
      on({}, async (window) => {
        const { host } = window.network.link;
        if (output) host.answers = () => ((host.answers = undefined), queueMicrotask(() => (host.line = '')), '');
        else host.beBusy(5000);
        await ask(window, { type: 'paste', text: '10 AB\n' }, 4000);
        expect(window.page.status.lastTransfer.text).toContain('did not echo');
        host.print(output);
        for (const value of settings) await ask(window, { type: 'set', name: 'wait-for-echo', value }, 2000);
        await window.wait(2000);
        await ask(window, { type: 'go-on' }, 5000);
        expect(entered(window)).toEqual(['10 AB']);
        expect(window.reports.at(-1).text).toContain('could not be checked');
      }),
    );

    test.each([
      ['A\n B\n', '> '],
      ['A\n\nB\n', '*'],
      ['A\nOB\n', 'Ok\r\n'],
      ['A\n# B\n', '# '],
    ])('a late prompt is not taken for the echo of a key that was missed in %j', (text, prompt) =>
      on({ host: { echoes: true, deafMs: 4000, prompt } }, async (window) => {
        await ask(window, { type: 'paste', text }, 8000);
        for (let stops = 0; stops < 2; stops++) await ask(window, { type: 'go-on' }, 8000);
        expect(entered(window)).toEqual(text.split('\n').slice(0, -1));
      }),
    );

    test.each([
      ['A\nB\n', 'A'],
      ['A\tB\n', 'A'],
      ['A\n\nB\n', '\r'],
    ])('a control key of %j that a busy host echoes late is not typed again', (text, busyAfter) =>
      on({ host: { echoes: true, prompt: '' } }, async (window) => {
        const { host } = window.network.link;
        host.answers = (key) => {
          if (key === busyAfter && host.taken.indexOf(key) === host.taken.length - 1) host.beBusy(5000);
          return key === '\t' ? '       ' : undefined;
        };
        await ask(window, { type: 'paste', text }, 8000);
        expect(window.page.status.lastTransfer.text).toContain('did not echo');
        await ask(window, { type: 'go-on' }, 8000);
        expect(window.page.status.lastTransfer.text).toContain('may be the late echo');
        await ask(window, { type: 'go-on' }, 8000);
        expect(entered(window)).toEqual(text.split('\n').slice(0, -1));
      }),
    );

    test.each([
      ['A\n\tB\n', '      ', '\t'],
      ['A\n\nB\n', '\r\n', '\r'],
    ])('in %j, the user is asked whether the prompt %j was the echo', (text, prompt, missed) =>
      on({ host: { echoes: true, deafMs: 4000, prompt } }, async (window) => {
        await ask(window, { type: 'paste', text }, 8000);
        await ask(window, { type: 'go-on' }, 1000);
        expect(window.page.status.lastTransfer.text).toContain('may be the late echo');
        await ask(window, { type: 'press', stroke: { character: missed, ctrl: false } }, 8000);
        await ask(window, { type: 'go-on' }, 8000);
        expect(entered(window)).toEqual(text.split('\n').slice(0, -1));
        expect(window.page.status.lastTransfer.text).toContain('could not be checked');
      }),
    );

    test('a late echo in mid-line with more behind it is not typed again', () =>
      on({ host: { echoes: true } }, async (window) => {
        const { host } = window.network.link;
        host.answers = (key) => (key === 'A' ? void host.beBusy(5000) : key === 'B' ? 'B\r\n' : undefined);
        await ask(window, { type: 'paste', text: 'ABC\n' }, 8000);
        await ask(window, { type: 'go-on' }, 1000);
        expect(window.page.status.lastTransfer.text).toContain('may be the late echo of "B"');
        await ask(window, { type: 'go-on' }, 1000);
        expect(entered(window)).toEqual(['ABC']);
      }));

    test('the user is warned if that doubt is about its very last key', () =>
      on({ host: { echoes: true, deafMs: 4000, prompt: '\r\n' } }, async (window) => {
        await ask(window, { type: 'paste', text: 'A\n\n' }, 8000);
        await ask(window, { type: 'go-on' }, 1000);
        expect(window.page.status.lastTransfer).toEqual({
          verdict: 'warning',
          text: expect.stringContaining('may be the late echo'),
        });
      }));

    test('the echo of a key that the user has typed meanwhile is not taken for it', () =>
      on({ host: { echoes: true, deafMs: 4000 } }, async (window) => {
        await ask(window, { type: 'paste', text: 'A\nB\n' }, 8000);
        await window.act({ user: 'types', text: '1', thenMs: 1000 });
        await ask(window, { type: 'go-on' }, 1000);
        expect(entered(window)).toEqual(['A', '1B']);
      }));

    test('a hold that has paused a program is not blamed on it', () =>
      on({ link: 'exec:basic' }, async (window) => {
        window.tap('NO_SCROLL');
        await ask(window, { type: 'paste', text: listing(200) }, 60_000);
        expect(window.page.status.lastTransfer.text).toContain('The terminal has stopped the host');
        window.tap('NO_SCROLL');
        await ask(window, { type: 'go-on' }, 60_000);
        expect(entered(window)).toEqual(listing(200).trim().split('\n'));
      }));

    test('a stop at the last key does not make it say that nothing was sent', () =>
      on({ host: { echoes: true, lagMs: 100 } }, async (window) => {
        await ask(window, { type: 'paste', text: '1\n' });
        await window.clock.pass(1000, () => wire(window).endsWith('\r'));
        cancel(window);
        await window.wait(1000);
        await ask(window, { type: 'go-on' }, 5000);
        expect(window.reports.map(({ verdict }) => verdict)).toEqual(['warning', 'done']);
        expect([window.reports[1].text, entered(window)]).toEqual(['Sent 1 line of text.', ['1']]);
      }));

    test.each(['on', 'off'])('a loss that auto had yet to judge is not passed over with %s', (value) =>
      on({ set: [] }, async (window) => {
        const { host } = window.network.link;
        host.answers = (key) => {
          if (key !== 'E') return undefined;
          host.answers = undefined;
          queueMicrotask(() => (host.line = host.line.replace('E', '')));
          return '';
        };
        await ask(window, { type: 'paste', text: '10 ABC\n20 DE\n30 F\n' });
        await window.clock.pass(9000, () => wire(window).endsWith('E'));
        await window.wait(100);
        cancel(window);
        await window.wait(100);
        await ask(window, { type: 'set', name: 'wait-for-echo', value });
        await ask(window, { type: 'go-on' }, 60_000);
        expect(entered(window)).toEqual(['10 ABC']);
        expect(window.page.status.lastTransfer.verdict).toBe('failed');
      }),
    );
  });

  test('they hear it when a transfer has begun behind them', () =>
    inWindow({ model: 'h19', set: ['wait-for-echo=on'], host: { echoes: true, lagMs: 50 } }, async (window) => {
      await window.act({ user: 'types', text: '12345' });
      await window.act({ request: 'send', by: 'kermit', size: 100, answered: false, thenMs: 2000 });
      expect(wire(window).slice(0, 5)).toBe('12345');
    }));

  test('a paste goes whole to a host that the terminal keeps stopping', () => {
    const host = { echoes: true, obeysXoff: true };
    return inWindow({ model: 'vt100', set: ['wait-for-echo=on', 'scroll=smooth'], host }, async (window) => {
      await ask(window, { type: 'paste', text: listing(60) }, 60_000);
      expect(wire(window)).toContain(String.fromCharCode(XOFF));
      expect(window.reports.at(-1).verdict).toBe('done');
      expect(window.network.link.host.entered).toHaveLength(60);
    });
  });

  test.each([
    ['on', 2990],
    ['on', 8000],
    ['auto', 8000],
  ])('with %s, a paste stands still for %i ms of NO SCROLL, and goes on by itself', (wait, heldMs) => {
    const host = { echoes: true, obeysXoff: true, lagMs: 30 };
    return inWindow({ model: 'vt100', set: [`wait-for-echo=${wait}`], host }, async (window) => {
      await ask(window, { type: 'paste', text: listing(60) }, 300);
      for (const thenMs of [heldMs, 60_000]) {
        window.tap('NO_SCROLL');
        await window.wait(thenMs);
      }
      expect(window.reports).toEqual([{ verdict: 'done', text: 'Sent 60 lines of text.' }]);
      expect(window.network.link.host.entered).toEqual(listing(60).trim().split('\n'));
    });
  });

  test.each(['on', 'auto'])('with %s, a long NO SCROLL is not blamed on the host, and no key goes twice', (wait) => {
    const host = { echoes: true, obeysXoff: true };
    return inWindow({ model: 'vt100', set: [`wait-for-echo=${wait}`], host }, async (window) => {
      await ask(window, { type: 'paste', text: listing(60) }, 300);
      window.tap('NO_SCROLL');
      await window.wait(60_000);
      expect(window.page.status.lastTransfer.text).toMatch(/The terminal (has stopped the host|is holding)/);
      window.tap('NO_SCROLL');
      await window.wait(1000);
      await ask(window, { type: 'go-on' }, 60_000);
      expect(window.network.link.host.entered).toEqual(listing(60).trim().split('\n'));
    });
  });
});

describe('a host that NO SCROLL has stopped is not blamed', () => {
  const host = { obeysXoff: true, deafMs: 200 };

  test('for a prompt', () =>
    inWindow({ model: 'vt100', set: [`prompt=${PROMPT}`, 'wait-for-echo=off'], host }, async (window) => {
      await ask(window, { type: 'paste', text: listing(9) }, 100);
      window.tap('NO_SCROLL');
      await window.wait(35_000);
      expect(window.page.status.lastTransfer.text).toContain('The terminal has stopped the host');
    }));

  test('for the text that a script awaits', async () => {
    const steps = [
      { step: 'key', name: 'NO_SCROLL' },
      { step: 'key', name: 'RETURN' },
      { step: 'await', text: PROMPT },
    ];
    const { error } = await inScript({ model: 'vt100', host }, ...steps);
    expect(error.message).toContain('the terminal has stopped the host');
  });
});

test('a paste to an Esprit in line mode is said to be sent, and not to be checked', () =>
  inWindow({ model: 'esprit', host: { echoes: true } }, async (window) => {
    window.tap('CTRL+3');
    await ask(window, { type: 'paste', text: listing(2) }, 5000);
    expect(wire(window)).toContain('20 PRINT');
    expect(window.reports.at(-1).text).toMatch(/^Sent 2 lines of text. The text could not be checked/);
  }));

test.each([
  ['the user', (window) => window.tap('BLOCK')],
  ['the host', (window) => window.network.link.host.print('\x1b#')],
])('a paste in which %s turns on block mode says that not all of it was sent', (_, turnOn) =>
  inWindow({ model: 'esprit', set: ['line-delay=100'], host: { echoes: true } }, async (window) => {
    await ask(window, { type: 'paste', text: listing(10) }, 500);
    turnOn(window);
    await window.wait(30_000);
    expect(window.network.link.host.entered.length).toBeLessThan(10);
    expect(window.reports.at(-1).text).toMatch(/^Typed 10 lines of text. Not all of it has been sent/);
  }),
);

test.each([
  ['line mode with CR LF', { key: '3', ctrl: true }, ['line-end=crlf'], 'A\nB\n', /^Sent 2 lines of text.$/],
  ['line mode with no last line end', { key: '3', ctrl: true }, [], 'A\nB', /^Sent 2 lines.*awaits RETURN.$/],
  ['line mode with a line that wraps', { key: '3', ctrl: true }, [], `${'A'.repeat(90)}\n`, /^Typed 1 line.*Not all/],
  ['line mode with LF', { key: '3', ctrl: true }, ['line-end=lf'], 'A\nB\n', /^Typed 2 lines.*Nothing has been sent/],
  ['block mode with a lead-in message', { key: 'BLOCK', ctrl: false }, [], 'AB\x1bxCD\n', /^Typed 1 line.*Not all/],
])('a paste to an Esprit in %s is reported as it went, paced or not', async (_, stroke, set, text, report) => {
  for (const fast of [false, true]) {
    await inWindow(
      { model: 'esprit', link: 'tcp://host:1', fast, set: ['wait-for-echo=off', ...set] },
      async (window) => {
        await ask(window, { type: 'press', stroke: { ...stroke, shift: false } }, 100);
        await ask(window, { type: 'paste', text }, 5000);
        expect(window.reports.at(-1).text).toMatch(report);
      },
    );
  }
});

test('a line that an Esprit in line mode could not send before the link ended is not said to be sent', () =>
  inWindow({ model: 'esprit', set: ['wait-for-echo=off', 'flow=rts-cts'] }, async (window) => {
    await ask(window, { type: 'press', stroke: { key: '3', ctrl: true, shift: false } }, 100);
    await window.act({ event: 'cts', ms: 5000, thenMs: 100 });
    await ask(window, { type: 'paste', text: 'AB\n' }, 1000);
    await window.act({ event: 'unplug', ms: 5000, thenMs: 1000 });
    expect(wire(window)).toBe('');
    expect(window.page.status.lastTransfer).toEqual({
      verdict: 'failed',
      text: expect.stringContaining('line 1 of 1, of which the terminal has been given 2 characters'),
    });
  }));

test('such a line is said to be unsent though the paste was cancelled first', () =>
  inWindow({ model: 'esprit', set: ['wait-for-echo=off', 'flow=rts-cts'] }, async (window) => {
    await ask(window, { type: 'press', stroke: { key: '3', ctrl: true, shift: false } }, 100);
    await window.act({ event: 'cts', ms: 20_000, thenMs: 100 });
    await ask(window, { type: 'paste', text: 'AB\n' }, 1000);
    for (let presses = 0; presses < 2; presses++) await ask(window, { type: 'cancel-transfer' }, 3000);
    await window.act({ event: 'unplug', ms: 5000, thenMs: 1000 });
    expect(window.page.notices).toContainEqual(expect.stringContaining('still waiting to be sent'));
  }));

test.each([8, 16, 24])('a paste that the crosshair breaks into after %i ms goes on from its first unsent key', (ms) =>
  inWindow(
    { model: 'tek4015', link: 'tcp://host:1', baud: 9600, set: ['wait-for-echo=off', 'flow=xon-xoff'] },
    async (window) => {
      const { host } = window.network.link;
      const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.repeat(3);
      await ask(window, { type: 'paste', text: `${letters}\n` }, ms);
      host.print('\x1b\x1a');
      await window.wait(6);
      host.print(String.fromCharCode(XOFF));
      await window.wait(500);
      for (let presses = 0; presses < 2; presses++) await ask(window, { type: 'cancel-transfer' }, 3000);
      host.print(String.fromCharCode(XON));
      await window.wait(500);
      await ask(window, { type: 'go-on' }, 5000);
      expect(wire(window)).toBe(`${letters}\r`);
    },
  ),
);

test.each([1200, 9600])('at %i baud, Cancel tells a Kermit that is sending with a window, and only once', (baud) =>
  inWindow({ model: 'h19', baud }, async (window) => {
    await window.act({ request: 'receive', by: 'kermit', size: 30_000, answered: true, thenMs: 9000 });
    await ask(window, { type: 'cancel-transfer' }, 15_000);
    expect(wire(window).match(/Cancelled at the terminal/g)).toHaveLength(1);
    expect(window.network.link.host.program).toBeUndefined();
    expect(window.page.status.lastTransfer.text).not.toContain('may still be running');
  }),
);

describe('what Cancel says of the far end', () => {
  const cancel = (window, thenMs = 20_000) => ask(window, { type: 'cancel-transfer' }, thenMs);
  const during = (request, by, use, host = {}) =>
    inWindow({ model: 'h19', baud: 1200, set: ['flow=rts-cts'], host }, async (window) => {
      await window.act({ request, by, size: 30_000, answered: true, thenMs: 9000 });
      await use(window, window.network.link);
    });
  const outcome = (window) => window.page.status.lastTransfer.text;
  const expectStopped = (window, { host }) => {
    expect(host.program).toBeUndefined();
    expect(outcome(window)).not.toContain('may still be running');
  };

  describe.each(['xmodem', 'ymodem', 'zmodem', 'kermit'].flatMap((by) => ['send', 'receive'].map((way) => [way, by])))(
    '%s by %s',
    (request, by) => {
      test('it is stopped once CTS is back', () =>
        during(request, by, async (window, link) => {
          await window.act({ event: 'cts', ms: 3500, thenMs: 500 });
          await cancel(window);
          expectStopped(window, link);
        }));

      test('it is stopped on a line that echoes', () =>
        during(request, by, (window, link) => cancel(window).then(() => expectStopped(window, link)), {
          loopsBack: true,
        }));

      test('it was not told if the cable is pulled first', () =>
        during(request, by, async (window) => {
          await window.act({ event: 'cts', ms: 40_000, thenMs: 10 });
          await cancel(window, 1000);
          await window.act({ event: 'unplug', ms: 5000, thenMs: 1000 });
          expect(outcome(window)).toContain('could not be told');
        }));
    },
  );

  test('it was told, though CTS dropped straight after', () =>
    during('receive', 'zmodem', async (window, link) => {
      await cancel(window, 200);
      await window.act({ event: 'cts', ms: 20_000, thenMs: 20_000 });
      expectStopped(window, link);
    }));

  test('the rest of a packet does not count as telling it', () =>
    during('send', 'kermit', async (window, { host }) => {
      host.chatter(200, window.clock.nowMs() + 15_000);
      await cancel(window);
      expect(wire(window)).not.toContain('Cancelled at the terminal');
      expect(outcome(window)).toContain('could not be told');
    }));

  test('a Kermit that has missed the Error packet was not seen to stop', () =>
    during('receive', 'kermit', async (window, link) => {
      link.toDamage = 1;
      await cancel(window);
      expect(link.host.program).toBeDefined();
      expect(outcome(window)).toContain('was not seen to stop');
    }));
});

// A paste at the default settings, to each kind of host. What counts is what the host has entered.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulate } from './run.ts';

const LINES = Array.from({ length: 20 }, (_, at) => `${at + 1}0 PRINT "LINE NUMBER ${at + 1} OF THE LISTING"`);
const UNCHECKED = { verdict: 'warning', text: expect.stringContaining('could not be checked') };
const DONE = { verdict: 'done', text: expect.any(String) };

/** `use` is given the means to paste, the host and the window. */
function withHost({ link = '/dev/ttyUSB0', model = 'vt100', set, baud, answers, ...nature }, use) {
  const scenario = {
    shell: 'bare',
    launch: { model, set, baud },
    link,
    host: { echoes: true, ...nature },
    actions: [],
  };
  return simulate(scenario, async (window) => {
    const { host } = window.network.link;
    host.answers = answers;
    const ask = async (request) => {
      const startMs = window.clock.nowMs();
      window.page.send(request);
      await window.clock.pass(600_000, () => !window.session.jobs.name);
      const seconds = (window.clock.nowMs() - startMs) / 1000;
      await window.wait(500);
      return { ...window.reports.at(-1), seconds };
    };
    const paste = (lines = LINES) => ask({ type: 'paste', text: lines.map((line) => `${line}\n`).join('') });
    await use({ paste, goOn: () => ask({ type: 'go-on' }), host, window });
    host.answers = undefined;
  });
}

describe('a listing arrives whole, and is known to have', () => {
  test.each([
    ['a buffer of 16', { room: 16, readMs: 3.3 }],
    ['a buffer of 4', { room: 4, readMs: 8 }],
    ['a UART’s single byte', { room: 1, readMs: 5 }],
    ['a single byte behind an adapter’s latency', { room: 1, readMs: 3, lagMs: 16 }],
    ['a single byte behind a bridge', { room: 1, readMs: 20, lagMs: 50, link: 'tcp://a:1' }],
    ['a BASIC that is deaf after RETURN', { deafMs: 300, promptless: true }],
    ['one that is deaf for longer', { deafMs: 2500, promptless: true }],
    ['one that then prompts', { deafMs: 300 }],
    ['one that rubs out with DEL', { deafMs: 300, set: ['backspace=del'] }],
    ['one with a single byte too', { deafMs: 300, promptless: true, room: 1, readMs: 5, model: 'hz1500' }],
  ])('at %s', (_, given) =>
    withHost(given, async ({ paste, host }) => {
      expect(await paste()).toMatchObject(DONE);
      expect(host.entered).toEqual(LINES);
    }),
  );

  test.each([[['A', '11 B', '', 'C']], [['10 A', '', '11 B']], [['10 A', '1122 B']], [['10 A', '\tB', '\tC']]])(
    'at a deaf BASIC, when it is %j',
    (lines) =>
      withHost({ deafMs: 300, promptless: true, answers: (key) => (key === '\t' ? key : undefined) }, async (bench) => {
        expect(await bench.paste(lines)).toMatchObject(DONE);
        expect(bench.host.entered).toEqual(lines);
      }),
  );

  test.each([
    ['... ', 300, ['def f():', '  a', '  b']],
    ['*', 300, ['A', '* B', '* C']],
    ['READY\r\n', 30, ['NEW', 'REM ONE', 'DIM X(3)']],
    ['\x1b[1mcmd>\x1b[m', 300, ['go', 'mem 100', 'do']],
    ['\x11', 300, ['10 A', '20 B', '30 C']],
  ])('at a host that is deaf until it prompts with %j', (prompt, deafMs, lines) =>
    withHost({ deafMs, prompt }, async ({ paste, host }) => {
      expect(await paste(lines)).toMatchObject(DONE);
      expect(host.entered).toEqual(lines);
    }),
  );

  test.each(['\x1b[K', '\x13\x11'])('at a small host that follows each echo with %j, and is busy once', (codes) => {
    const answers = (key, host) => (host.taken.length === 60 && host.beBusy(800), key >= ' ' ? key + codes : undefined);
    return withHost({ room: 16, readMs: 3, answers }, async ({ paste, host }) => {
      expect(await paste(LINES.slice(0, 4))).toMatchObject(DONE);
      expect(host.entered).toEqual(LINES.slice(0, 4));
    });
  });

  test('at a small host that is busy at the start', () =>
    withHost({ room: 16, readMs: 3 }, async ({ paste, host }) => {
      host.beBusy(1500);
      await paste();
      expect(host.entered).toEqual(LINES);
    }));

  test('at a host that never stops printing', () =>
    withHost({}, async ({ paste, host }) => {
      host.chatter(250);
      expect((await paste(['A', '', 'B'])).seconds).toBeLessThan(60);
      expect(host.entered).toEqual(['A', '', 'B']);
    }));

  test('straight after the user’s RETURN', () =>
    withHost({ deafMs: 300, promptless: true }, async ({ paste, host, window }) => {
      window.tap('RETURN');
      await paste(['REM']);
      expect(host.entered).toEqual(['', 'REM']);
    }));
});

describe('its pace', () => {
  const keys = LINES.join('\r').length + 1;

  test.each([
    [1200, 1],
    [9600, 1],
    [9600, 8],
  ])('at %i baud, through an adapter that lags %i ms, is a third of the line’s', (baud, lagMs) =>
    withHost({ baud, lagMs }, async ({ paste }) => {
      expect(keys / (await paste()).seconds).toBeGreaterThan(baud / 10 / 3);
    }),
  );

  test.each(['ssh://c', 'telnet://d'])('on %s, 100 ms there and back, is a few round trips a line', (link) =>
    withHost({ link, lagMs: 100 }, async ({ paste, host }) => {
      expect((await paste()).seconds).toBeLessThan(LINES.length * 4 * 0.1);
      expect(host.entered).toEqual(LINES);
    }),
  );

  test('keeps to the user’s delays', () =>
    withHost({ set: ['char-delay=20', 'line-delay=400'], deafMs: 300 }, async ({ paste, host }) => {
      expect((await paste()).seconds).toBeGreaterThan(keys * 0.02 + (LINES.length - 1) * 0.4);
      expect(host.taken).toBe(`${LINES.join('\r')}\r`);
    }));
});

describe('a host that echoes otherwise gets every key once, and the outcome says so', () => {
  const TEXT = ['if (a) {', '\tprint "x"\t; y', '  two ~ blanks', '', '}'];
  const tabs = (key, { line }) => (key === '\t' ? ' '.repeat(8 - (line.length % 8)) : undefined);
  const editor = (key) => (key === '\r' ? '\x1b[K\r\n    ' : key <= ' ' ? '\x1b[C' : `${key}\x1b7\x1b[24;70H3,4\x1b8`);

  test.each([
    ['in capitals', { answers: (key) => (key > ' ' ? key.toUpperCase() : undefined) }],
    ['with tabs expanded', { answers: tabs }],
    ['with tabs passed over', {}],
    ['as an editor does', { answers: editor }],
    ['as an editor does, far away', { answers: editor, link: 'ssh://c', lagMs: 100 }],
    ['with a new line at its margin', { answers: (key, { line }) => (line.length === 4 ? `\r\n${key}` : undefined) }],
    ['with asterisks', { answers: (key) => (key === '\r' ? undefined : '*') }],
    ['a line at a time', { answers: (key, { line }) => (key === '\r' ? `${line}\r\n` : '') }],
    ['in half duplex', { echoes: false, model: 'h19', set: ['duplex=half'] }],
    ['in half duplex, on a VT102', { echoes: false, model: 'vt102', set: ['duplex=half'] }],
    ['in half duplex, on a Hazeltine', { echoes: false, model: 'hz1500', set: ['duplex=half'] }],
    ['not at all', { echoes: false }],
  ])('%s', (_, given) =>
    withHost(given, async ({ paste, host }) => {
      expect(await paste(TEXT)).toMatchObject(UNCHECKED);
      expect(host.taken).toBe(`${TEXT.join('\r')}\r`);
    }),
  );

  test('vi, which echoes no command', () => {
    const TEXT = ['ihello', 'there\x1bddoagain\x1b:wq'];
    let inserting = false;
    const answers = (key) => {
      const was = inserting;
      inserting = key !== '\x1b' && (inserting || 'io'.includes(key));
      return key === '\x1b' ? '\b' : was ? undefined : '';
    };
    return withHost({ answers }, async ({ paste, host }) => {
      expect(await paste(TEXT)).toMatchObject(UNCHECKED);
      expect(host.taken).toBe(`${TEXT.join('\r')}\r`);
    });
  });
});

describe('an echo that is late or absent proves nothing', () => {
  test.each([1, 41, 42, 60])('a host that is busy for 5 s after key %i gets no key twice', (after) =>
    withHost({ answers: (_, host) => void (host.taken.length === after && host.beBusy(5000)) }, async (bench) => {
      await bench.paste();
      expect(bench.host.taken).toBe(`${LINES.join('\r')}\r`);
    }),
  );

  test('a password stops it, and going on types the rest of it once', () =>
    withHost(
      { answers: (key, { entered }) => (entered.length === 1 && key !== '\r' ? '' : undefined) },
      async (bench) => {
        const lines = ['login', 'a long secret', 'ls'];
        expect(await bench.paste(lines)).toMatchObject({
          verdict: 'failed',
          text: expect.stringMatching(/stopped echoing.*password.*in line 2 of 3/),
        });
        expect(bench.host.entered).toEqual(['login']);
        expect(await bench.goOn()).toMatchObject(UNCHECKED);
        expect(bench.host.taken).toBe(`${lines.join('\r')}\r`);
      },
    ));

  test('a key that was lost before a Cancel is still missed after it', () =>
    withHost({ deafMs: 300, promptless: true }, async ({ goOn, host, window }) => {
      window.page.send({ type: 'paste', text: '10 A\n20 B\n' });
      await window.wait(1000);
      for (let presses = 0; presses < 2; presses++) window.page.send({ type: 'cancel-transfer' });
      await window.wait(10);
      await goOn();
      expect(host.entered).toEqual(['10 A', '20 B']);
    }));

  test('a terminal that holds the echo says so', () =>
    withHost({ model: 'h19' }, async ({ paste, host, window }) => {
      host.print('\x1bx3');
      await window.wait(100);
      expect((await paste([...LINES, ...LINES])).text).toMatch(/^The terminal is holding.*line 2\d of 40/);
    }));
});

describe('a line whose echo shows a loss is never entered', () => {
  const damaging = (at, echo) => (key, host) => (host.taken.length === at ? echo : undefined);

  test.each([
    [
      'echoes BACK SPACE as data',
      { deafMs: 300, promptless: true, answers: (key) => (key === '\b' ? key : undefined) },
    ],
    ['echoes a wrong character', { answers: damaging(50, '#') }],
    ['echoes a wrong first character', { answers: damaging(41, '#') }],
    ['rings at a line that is too long', { answers: damaging(50, '\x07') }],
  ])('at a host that %s', (_, given) =>
    withHost(given, async ({ paste, goOn, host, window }) => {
      const stopped = { verdict: 'failed', text: expect.stringMatching(/Clear the line.*start of line [23] of 20/) };
      expect(await paste()).toMatchObject(stopped);
      expect(await goOn()).toMatchObject(stopped);
      expect(host.entered).toEqual(LINES.slice(0, given.deafMs ? 2 : 1));
      window.tap('CTRL+U');
      await window.wait(100);
      host.line = '';
      await goOn();
      expect(host.entered).toEqual(LINES);
    }),
  );

  test('an echo that turns up late with gaps in it fails the paste', () =>
    withHost({ room: 16, readMs: 3, baud: 1200 }, async ({ paste, host }) => {
      host.beBusy(4000);
      expect(await paste()).toMatchObject({
        verdict: 'failed',
        text: expect.stringContaining('slow to start echoing'),
      });
    }));

  test('whatever the host loses', async () => {
    const nature = fc.record({
      room: fc.constantFrom(1, 2, 5, 16, 0),
      readMs: fc.constantFrom(0, 2, 7, 30),
      deafMs: fc.constantFrom(0, 50, 300, 900),
      promptless: fc.boolean(),
      lagMs: fc.constantFrom(1, 16, 60),
      link: fc.constantFrom('/dev/ttyUSB0', 'telnet://d'),
    });
    const text = fc.array(fc.stringMatching(/^[1-9][0-9]?[ A-Z]{0,40}$/, { size: 'max' }), {
      minLength: 2,
      maxLength: 6,
    });
    const property = fc.asyncProperty(nature, text, async (given, lines) => {
      await withHost(given, async ({ paste, host }) => {
        const { verdict } = await paste(lines);
        expect(host.entered).toEqual(verdict === 'failed' ? lines.slice(0, host.entered.length) : lines);
      });
    });
    await fc.assert(property, { numRuns: 25 });
  });
});

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { compileEntry } from '../../electron/terminfo/compile.ts';
import { entryOf } from '../../electron/terminfo/entries.ts';
import { provideTerminfo } from '../../electron/terminfo/provide.ts';
import { termcapEntry, terminfoSource } from '../../electron/terminfo/source.ts';
import { lacking, needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { connect } from './near-end.ts';

vi.mock('node:fs', { spy: true });

beforeEach((context) => needs(context, 'tic', 'infocmp', 'tput'));
afterEach(() => {
  existsSync.mockRestore();
  vi.unstubAllEnvs();
});

const needsStock = (context) => spawnSync('infocmp', ['esprit']).status === 0 || lacking(context, 'ncurses-term');

function compiled(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'source'), source);
  expect(spawnSync('tic', ['-o', folder, join(folder, 'source')], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
  return folder;
}

/** From the system's entry when there is no folder. */
function capabilities(type, folder) {
  const listing = execFileSync('infocmp', ['-1', ...(folder ? ['-A', folder] : []), type], { encoding: 'utf8' });
  return Object.fromEntries(Array.from(listing.matchAll(/^\t(\w+)(.*),$/gm), ([, name, value]) => [name, value]));
}

const PLACES = Array.from({ length: 80 }, (_, column) => ({ row: column % 24, column }));

function addresses(type, folder) {
  const input = PLACES.map(({ row, column }) => `cup ${row} ${column}\n`).join('');
  const env = { ...process.env, ...(folder && { TERMINFO: folder }) };
  return execFileSync('tput', [`-T${type}`, '-S'], { input, env, encoding: 'latin1' });
}

/** Appendix II of the Hazeltine 1500 manual. Bit 8 is parity. */
function hazeltinePlaces(sent, leadIn) {
  return sent.match(/..../gs).map((command) => {
    const [first, second, x, y] = Buffer.from(command, 'latin1').map((byte) => byte & 0x7f);
    expect([first, second]).toEqual([leadIn, 0x11]);
    return { row: y % 32, column: x % 96 };
  });
}
const LEAD_INS = { hz1500: 0x7e, hz1420: 0x1b, esprit: 0x1b };

/** Moves by a count, the printer, the keypad as function keys, reports, and what can be made of other strings. */
const DEC_DEPARTURES = [
  /^cu[udfb]$/,
  /^mc\d/,
  /^[kl](f(0|[5-9]|10)|[abc]\d|ent)$/,
  /^lf/,
  /^u\d$/,
  'vt',
  'el1',
  'rs2',
  'sgr',
  'nel',
  // The stock entries make function keys of the keypad.
  'smkx',
];

/** What ours leave out of the stock entries, or spell otherwise. */
const DEPARTURES = {
  // Curses would take BACK SPACE for the left arrow.
  hz1500: ['kcub1'],
  hz1420: [],
  // These need keypad mode 2, in which the keypad no longer types digits.
  esprit: ['kcub1', 'smkx', 'rmkx', /^[kl]f\d$/],
  adm3a: ['kcub1'],
  kaypro2: [],
  kaypro: [],
  // SOH is Home in the Esprit's manual.
  regent25: ['ll'],
  // The stock status line is never switched on.
  h19: ['hs', 'eslok', 'tsl', 'fsl', 'ip', /^lf\d$/],
  // The stock arrows are not what the keys send, and its graphics are unmapped. A count of 1 can be left out.
  'h19-a': [/^kcu/, 'acsc', 'is2', /^[sr]mam$/, /^lf\d$/, /^(cu[udf]|dch|[di]l)1$/],
  // APL is no line-drawing set, and FF alone does nothing.
  tek4015: [/acs/, 'ff'],
  vt100: DEC_DEPARTURES,
  vt102: DEC_DEPARTURES,
  tty33: [],
  // The stock graphics are a real VT52's. LF and BS move as well as ESC B and ESC D do.
  vt52: [...DEC_DEPARTURES, 'acsc', 'cud1', 'cub1', 'rmkx'],
};

describe.for(Object.keys(DEPARTURES))('%s', (type) => {
  test('tic takes the source without a warning, and compiles what we do', () => {
    const folder = compiled(terminfoSource(type));
    expect(readFileSync(join(folder, type[0], type))).toEqual(compileEntry(type));
  });

  test("agrees with ncurses' entry", (context) => {
    needsStock(context);
    const departs = (name) => ['cup', ...DEPARTURES[type]].some((rule) => rule === name || rule.test?.(name));
    const bare = (entry) => Object.entries(entry).map(([name, value]) => [name, value.replace(/\$<.*?>/, '')]);
    const stock = bare(capabilities(type)).filter(([name]) => !departs(name));
    const ours = bare(capabilities(type, compiled(terminfoSource(type))));
    const spelling = ([name, value]) => [
      name,
      value.replace(/\\0(\d\d)/g, (_, octal) => `^${String.fromCharCode(64 + parseInt(octal, 8))}`),
    ];
    expect(Object.fromEntries(ours.map(spelling))).toMatchObject(Object.fromEntries(stock.map(spelling)));
  });

  test('the termcap entry fits 2.11BSD, and says the same', () => {
    const entry = termcapEntry(type);
    expect(entry.length).toBeLessThan(1024);
    expect(/:cm=([^:]*)/.exec(entry)?.[1].replace(/%(\+.|[.dri])/g, '') ?? '').not.toContain('%');
    const plain = (folder) =>
      Object.fromEntries(
        Object.entries(capabilities(type, folder))
          .filter(([name]) => name !== 'cup' && name !== 'acsc')
          .map(([name, value]) => [name, value.replace('/>', '>')]),
      );
    expect(plain(compiled(entry))).toMatchObject(plain(compiled(terminfoSource(type))));
  });
});

test.for(['adm3a', 'kaypro2', 'kaypro', 'regent25', 'h19', 'h19-a', 'vt52'])(
  'both forms address the %s as the stock entry does',
  (type, context) => {
    needsStock(context);
    for (const source of [terminfoSource(type), termcapEntry(type)]) {
      expect(addresses(type, compiled(source))).toBe(addresses(type));
    }
  },
);

test.for(Object.keys(LEAD_INS))(
  'both forms address the %s, terminfo with no code that a driver would alter',
  (type) => {
    const sent = addresses(type, compiled(terminfoSource(type)));
    expect(hazeltinePlaces(sent, LEAD_INS[type])).toEqual(PLACES);
    expect(Array.from(sent).filter((character) => '\0\x04\t\n\r\x7f'.includes(character))).toEqual([]);
    expect(hazeltinePlaces(addresses(type, compiled(termcapEntry(type))), LEAD_INS[type])).toEqual(PLACES);
  },
);

test('an unknown type is refused with the known ones', () => {
  expect(() => terminfoSource('constructor')).toThrow('Use hz1500, hz1420');
});

test('an entry that the user has installed is used in place of ours', async () => {
  const TERMINFO = compiled(terminfoSource('esprit'));
  expect((await provideTerminfo('esprit', entryOf('esprit'), { TERMINFO })).env).toEqual({});
});

test('on a machine without one, a program is lent ours until it ends', async () => {
  existsSync.mockReturnValue(false);
  vi.stubEnv('SHELL', '/bin/sh');
  const near = await connect('exec:infocmp -A "${TERMINFO_DIRS%%:*}"', { type: 'regent25' });
  await near.ended;
  existsSync.mockRestore();
  expect(near.text()).toContain('regent25|Hazeltine Esprit as a Regent 25');
  expect(existsSync(/from file: (.*)\/r\//.exec(near.text())[1])).toBe(false);
});

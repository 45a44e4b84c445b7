// Fetch from CP/M, against the stand-in on a simulated clock.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fetchFromCpm } from '../../electron/transfer/cpm/fetch.ts';
import { filePattern } from '../../electron/transfer/cpm/names.ts';
import { cpmInProcess, withTools } from '../support/peers/cpm.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from './relay.ts';

const DIALECTS = ['cpm14', 'dri', 'cpm3', 'runcpm'];
const PROGRAM = Buffer.from(sampleBytes(1024));
const EVERY_VALUE = Buffer.from(Array.from({ length: 256 }, (_, value) => value));
const SLOW = { timeout: 60_000 };

/** `onProgress` sees each update, and may cancel or press a key at the machine. */
function bench({ onProgress = () => undefined, ...options } = {}) {
  const { machine, console } = cpmInProcess(withTools({ files: { 'A:GAME.COM': PROGRAM }, ...options }));
  const [folder, control, updates] = [scratchFolder(), new AbortController(), []];
  const progress = (update) => {
    updates.push(update);
    onProgress(update, { machine, cancel: () => control.abort(new Error('Cancelled.')) });
  };
  const fetch = (wanted) =>
    fetchFromCpm(console, folder, Array.isArray(wanted) ? wanted.map(filePattern) : wanted, {
      signal: control.signal,
      progress,
    });
  const stored = () => Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const dumps = () => machine.commands.filter((command) => /^(.:)?DUMP /.test(command)).length;
  return { machine, folder, fetch, stored, updates, dumps };
}

/** Changes the code that follows `text` in what the machine prints, the `times` that are listed. */
function after(text, change, times = [1]) {
  let [heard, count] = ['', 0];
  return (code) => {
    const hit = heard === text && times.includes(++count);
    heard = (heard + String.fromCharCode(code)).slice(-text.length);
    return hit ? change(code, count) : [code];
  };
}
const otherDigit = (code) => [code === 0x30 ? 0x31 : 0x30];

describe.for(DIALECTS)('on %s', (dialect) => {
  test('files arrive exact, and nothing on the disk changes', async () => {
    const files = {
      EMPTY: Buffer.alloc(0),
      A: PROGRAM.subarray(0, 128),
      'TABS.TXT': Buffer.from('A\tB\r\nA>'.padEnd(128, '\x1a')),
      'EVERY.BIN': EVERY_VALUE,
      'LONGNAME.$$$': PROGRAM,
    };
    const onB = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`B:${name}`, bytes]));
    const marks = dialect === 'cpm14' ? {} : { system: ['B:EVERY.BIN'], readOnly: ['B:A'] };
    const { fetch, stored, machine, updates } = bench({ dialect, files: onB, ...marks });
    const before = new Map(machine.files);
    expect(await fetch(['b:'])).toEqual({ summary: expect.stringContaining('Received 5 files') });
    expect([stored(), machine.files, machine.atPrompt]).toEqual([files, before, true]);
    expect(updates.at(-1)).toMatchObject({ done: 1536, total: 1536, retries: 0 });
  });

  test('a file of over 64K arrives, though its addresses start again', SLOW, async () => {
    const story = Buffer.from(sampleBytes(84_992));
    const { fetch, stored, dumps } = bench({ dialect, files: { 'A:STORY.DAT': story } });
    await fetch(['story.dat']);
    expect([stored()['STORY.DAT'].equals(story), dumps()]).toEqual([true, 2]);
  });

  test('a stray key that ends DUMP early costs another reading', async () => {
    let pressed = false;
    const onProgress = ({ done }, { machine }) => {
      if (done === 256 && !pressed) pressed = !machine.receive(0x78);
    };
    const { fetch, stored, dumps, machine } = bench({ dialect, onProgress });
    await fetch(['game.com']);
    expect([stored(), dumps(), machine.atPrompt]).toEqual([{ 'GAME.COM': PROGRAM }, 3, true]);
  });

  test('Cancel leaves CP/M at its prompt and nothing under the real name, wherever it comes', async () => {
    const outcomes = new Set();
    for (let nth = 1; !outcomes.has('fetched'); nth += 3) {
      let seen = 0;
      const { fetch, stored, machine } = bench({ dialect, onProgress: (_, { cancel }) => ++seen === nth && cancel() });
      const outcome = await fetch(['game.com']).then(
        () => 'fetched',
        (error) => error.message.split(' ')[0],
      );
      outcomes.add(outcome);
      expect(['GAME.COM' in stored(), machine.atPrompt]).toEqual([outcome === 'fetched', true]);
    }
    expect([...outcomes]).toEqual(['Cancelled.', 'fetched']);
  });

  test('a bad sector, a missing file and a missing drive are each named, and the rest arrive', async () => {
    const files = { 'A:BAD.DAT': PROGRAM, 'A:GOOD.DAT': PROGRAM };
    const { fetch, stored, machine } = bench({ dialect, files, unreadable: ['A:BAD.DAT'] });
    await expect(fetch(['no.txt', 'h:*.*', '*.dat', 'go??.*'])).rejects.toThrow(
      /no file A:NO.TXT.*H:\*\.\* could not be listed.*select the drive.*"A:BAD.DAT" was not fetched.*could not be read.*Received 1 file/,
    );
    expect([stored(), machine.atPrompt]).toEqual([{ 'GOOD.DAT': PROGRAM }, true]);
  });
});

describe('noise on the line', () => {
  test.for([
    ['turns one hex digit into another', after('\n0120 ', otherDigit), 3],
    ['does so in the second reading', after('\n0120 ', otherDigit, [2]), 3],
    ['changes an address', after('\n01', () => [0x33]), 3],
    ['loses a digit', after('\n0120 ', () => []), 3],
    ['makes a line look like a prompt', after('\n012', () => Buffer.from('\nA>')), 3],
    ['spoils the prompt after DUMP', after(`${PROGRAM.toString('hex').slice(-2).toUpperCase()}\r\n\r\nA`, () => []), 2],
    ['shortens the length in the listing', after('Acc\r\n    ', () => [0x34]), 2],
    ['changes the name in the listing', after('R/W A:', () => [0x4e]), 2],
  ])('that %s does not reach the file', async ([, noiseBack, readings]) => {
    const { fetch, stored, dumps, machine } = bench({ noiseBack });
    await fetch(['game.com']);
    expect([stored(), dumps(), machine.atPrompt]).toEqual([{ 'GAME.COM': PROGRAM }, readings, true]);
  });

  test("that spoils CP/M 3's pause does not either", async () => {
    const { fetch, stored } = bench({ dialect: 'cpm3', noiseBack: after('Press ', () => []) });
    await fetch(['game.com']);
    expect(stored()).toEqual({ 'GAME.COM': PROGRAM });
  });

  test('that damages a line in every reading leaves only what came before it, as a partial file', async () => {
    const noiseBack = after('\n0120 ', (_, count) => [0x30 + count], [1, 2, 3, 4, 5]);
    const { fetch, stored } = bench({ noiseBack });
    await expect(fetch(['game.com'])).rejects.toThrow('No two of 5 readings agreed after 288 bytes of 1,024');
    expect(stored()).toEqual({ 'GAME.COM.partial': PROGRAM.subarray(0, 0x120) });
  });
});

test.for([
  [9, 'DUMP ended after 1,024 bytes of 1,152'],
  [7, 'DUMP gave more of it than the directory says'],
  [0, 'DUMP gave more of it than the directory says'],
])('a file of 8 records that is listed with %i is not kept under its name', async ([records, message]) => {
  const { fetch, stored } = bench({ listedRecords: { 'A:GAME.COM': records } });
  await expect(fetch(['game.com'])).rejects.toThrow(message);
  expect(Object.keys(stored())).not.toContain('GAME.COM');
});

describe("a multiple of 32K, which CP/M 3's DUMP takes for empty,", () => {
  const exact = Buffer.from(sampleBytes(32_768));
  const onB = { dialect: 'cpm3', files: { 'B:EXACT.DAT': exact }, system: ['B:EXACT.DAT'] };

  test.for([
    ['the current drive', {}, 'A'],
    ['its own drive, if the current one is full', { files: { ...onB.files, 'A:BIG': Buffer.alloc(230_000) } }, 'B'],
  ])('is read from a copy on %s', SLOW, async ([, options, drive]) => {
    const { fetch, stored, machine } = bench({ ...onB, ...options });
    const before = [...machine.files.keys()];
    expect((await fetch(['b:exact.dat'])).warning).toContain(`Drive ${drive} was used for a temporary copy`);
    expect([stored()['EXACT.DAT'].equals(exact), [...machine.files.keys()]]).toEqual([true, before]);
  });

  test('is reported if no copy can be made', async () => {
    const { fetch, stored } = bench({ ...onB, writeProtected: true });
    await expect(fetch(['b:exact.dat'])).rejects.toThrow(/needs a longer copy.*read-only/);
    expect(stored()).toEqual({});
  });

  test('leaves no copy after Cancel', async () => {
    const { fetch, machine } = bench({ ...onB, onProgress: ({ done }, { cancel }) => done > 99 && cancel() });
    await expect(fetch(['b:exact.dat'])).rejects.toThrow('Cancelled.');
    expect([[...machine.files.keys()].join(), machine.atPrompt]).toEqual([expect.not.stringContaining('AGTMP'), true]);
  });
});

test.for([
  ['dri', 'DUMP'],
  ['dri', 'STAT'],
  ['cpm3', 'DIR'],
])('on %s, %s.COM is looked for on every drive, and named if none has it', async ([dialect, program]) => {
  const files = { 'A:GAME.COM': PROGRAM, [`A:${program}.COM`]: null };
  await expect(bench({ dialect, files }).fetch(['game.com'])).rejects.toThrow(
    `no ${program}.COM on drive A or any other`,
  );
  const { fetch, stored } = bench({ dialect, drives: 'AJ', files: { ...files, [`J:${program}.COM`]: program } });
  await fetch(['game.com']);
  expect(stored()).toEqual({ 'GAME.COM': PROGRAM });
});

test('a file of the same name here is kept', async () => {
  const { fetch, stored, folder } = bench();
  writeFileSync(join(folder, 'GAME.COM'), 'mine');
  expect((await fetch(['game.com'])).warning).toBe('"A:GAME.COM" was stored as GAME-1.COM.');
  expect(stored()).toEqual({ 'GAME.COM': Buffer.from('mine'), 'GAME-1.COM': PROGRAM });
});

test('a name on the disk is never a path here, or more than a name in a command', async () => {
  const files = { 'B:/ETC/X': PROGRAM, 'B:A;ERA B': PROGRAM, 'B:lower.bas': PROGRAM };
  const { fetch, stored, machine } = bench({ files });
  await expect(fetch(['b:'])).rejects.toThrow(/"B:A;ERAB" was not fetched. Its name cannot be typed.*"B:lower.bas"/);
  expect([stored(), machine.commands.join()]).toEqual([{ _ETC_X: PROGRAM }, expect.not.stringContaining('ERA')]);
});

test.for(['', 'Q:X', 'TOOLONGNAME', 'A.LONG', 'A.B.C', 'B:=R/O', 'X $SYS', 'X[Y]', 'A!ERA', 'DSK:', 'É'])(
  '"%s" is refused as a name',
  (name) => expect(() => filePattern(name)).toThrow('is not the name of a CP/M file'),
);

test('the user is shown each drive that is asked for, and gets the files that are ticked', async () => {
  const { fetch, stored } = bench({ files: { 'B:ONE': EVERY_VALUE, 'B:TWO.COM': PROGRAM } });
  const [shown, answers] = [[], ['H', 'B', [false, true]]];
  await fetch(async (listing) => answers[shown.push(listing) - 1]);
  expect(shown.slice(1)).toEqual([
    { drive: 'H', files: [], failure: expect.stringContaining('could not select the drive') },
    {
      drive: 'B',
      files: [
        { name: 'ONE', bytes: 256 },
        { name: 'TWO.COM', bytes: 1024 },
      ],
    },
  ]);
  expect(stored()).toEqual({ 'TWO.COM': PROGRAM });
});

test('progress counts both readings, so that the time left allows for the second', async () => {
  const { fetch, updates } = bench();
  await fetch(['game.com']);
  expect(updates.findLast(({ title }) => title.startsWith('Fetching'))).toMatchObject({ done: 512, total: 1024 });
});

test('a host that falls silent part way is reported', async () => {
  let silent = false;
  const onProgress = ({ done }) => (silent ||= done > 700);
  const { fetch, stored } = bench({ onProgress, noiseBack: (code) => (silent ? [] : [code]) });
  await expect(fetch(['game.com'])).rejects.toThrow('did not answer RETURN');
  expect(Object.keys(stored())).not.toContain('GAME.COM');
});

test('a listing from which STAT has thrown names away is refused', async () => {
  const tooMany = after('Ext Acc', (code) => [...Buffer.from('\r\n** Too Many Files **'), code], [1, 2]);
  const { fetch, stored, machine } = bench({ noiseBack: tooMany });
  await expect(fetch(['a:'])).rejects.toThrow('too many files to list at once');
  expect([stored(), machine.atPrompt]).toEqual([{}, true]);
});

test('two files that STAT lists under one name are reported, and the rest are fetched', async () => {
  const files = { 'B:CD.TXT': EVERY_VALUE, 'B:C D.TXT': EVERY_VALUE, 'B:E.TXT': EVERY_VALUE };
  const { fetch, stored } = bench({ files });
  await expect(fetch(['b:'])).rejects.toThrow('Two files are listed under that name');
  expect(Object.keys(stored())).toEqual(['E.TXT']);
});

test('a slash is no folder, and a name that is on two drives says which became which', async () => {
  const { fetch, stored } = bench({ files: { 'A:CP/M.DOC': EVERY_VALUE, 'B:CP/M.DOC': PROGRAM } });
  const { warning } = await fetch(['a:*.doc', 'b:']);
  expect(warning).toBe('"B:CP/M.DOC" was stored as CP_M-1.DOC.');
  expect(stored()).toEqual({ 'CP_M.DOC': EVERY_VALUE, 'CP_M-1.DOC': PROGRAM });
});

test('a file whose text is an error message of the BDOS is fetched from CP/M 3', async () => {
  const text = Buffer.from('Bdos Err: Select'.repeat(8));
  const { fetch, stored } = bench({ dialect: 'cpm3', files: { 'A:X.DAT': text } });
  await fetch(['x.dat']);
  expect(stored()).toEqual({ 'X.DAT': text });
});

test('to close the list of files is to fetch nothing', async () => {
  expect(await bench().fetch(async () => undefined)).toEqual({ summary: 'Nothing was fetched.' });
});

// Send to CP/M, against the stand-in on a simulated clock.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';
import { intelHex } from '../../electron/transfer/cpm/intel-hex.ts';
import { cpmName } from '../../electron/transfer/cpm/names.ts';
import { sendCpm } from '../../electron/transfer/cpm/on-line.ts';
import { prepareFiles } from '../../electron/transfer/cpm/prepare.ts';
import { sendToCpm } from '../../electron/transfer/cpm/send.ts';
import { cpmInProcess, withTools } from '../support/peers/cpm.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { EIGHT_BITS, scriptedLine, sevenBits, watcher } from './bench-line.ts';
import { sampleBytes } from './relay.ts';

const PROGRAM = sampleBytes(2048);
const SOURCE = Array.from({ length: 150 }, (_, at) => `L${at}:\tMVI\tA,${at}\t;A>\r\n`).join('');

/** As CP/M holds it: filled out with Ctrl-Z to a whole record. */
function onDisk(contents) {
  const bytes = Buffer.from(contents, 'latin1');
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 127, 0x1a)]);
}

const named = (files) =>
  Object.entries(files).map(([name, contents]) => ({ name, bytes: Buffer.from(contents, 'latin1') }));

/** `disk()` is every file but CP/M's own. `onWrite` sees the machine after each write, and may cancel. */
function bench({ replace = false, onWrite = () => undefined, ...options } = {}) {
  const { machine, console } = cpmInProcess(options);
  const control = new AbortController();
  const cancel = () => control.abort(new Error('Cancelled.'));
  const asked = [];
  const updates = [];
  const watched = { ...console, write: (codes) => console.write(codes).then(() => onWrite(machine, cancel)) };
  const send = async (files) =>
    sendToCpm(
      watched,
      prepareFiles(named(files)),
      async (name) => {
        asked.push(name);
        return typeof replace === 'function' ? replace(cancel) : replace;
      },
      { signal: control.signal, progress: (update) => updates.push(update) },
    );
  const disk = () =>
    Object.fromEntries([...machine.files].filter(([path]) => !/:(PIP|LOAD|HEXCOM|DUMP|DIR)\.COM/.test(path)));
  return { machine, send, disk, asked, last: () => updates.at(-1) };
}

/** Changes the `nth` code that is sent, and no other. */
function faultAt(nth, change) {
  let count = 0;
  return (code) => (++count === nth ? change(code) : [code]);
}

const onlyLooked = (machine) => machine.commands.every((command) => command.startsWith('DIR '));

test('objcopy reads our Intel HEX back as the same bytes', (context) => {
  needs(context, 'objcopy');
  const folder = scratchFolder();
  const bytes = sampleBytes(1000);
  writeFileSync(join(folder, 'in'), intelHex(bytes, 0x100));
  execFileSync('objcopy', ['-I', 'ihex', '-O', 'binary', 'in', 'out'], { cwd: folder });
  expect(readFileSync(join(folder, 'out'))).toEqual(bytes);
});

test('a record is a count, an address, a type, the data, and what makes their sum zero', () => {
  // 03 + 01 + 00 + 00 + C3 + 00 + 00 is C7, and 100 less C7 is 39.
  expect(intelHex(Uint8Array.of(0xc3, 0, 0), 0x100)).toBe(':03010000C3000039\r\n:00000001FF\r\n');
});

test.for([
  ['mbasic.com', 'MBASIC.COM'],
  ['Makefile', 'MAKEFILE'],
  ['a long name.text', 'A-LONG-N.TEX'],
  ['a_b*.tar.gz', 'A-B--TAR.GZ'],
  ['b:x=y.c?', 'B-X-Y.C-'],
  ['.profile', 'PROFILE'],
  ['résumé.', 'RESUME'],
  ['...', 'UNNAMED'],
])('%s is called %s', ([name, expected]) => expect(cpmName(name)).toBe(expected));

describe('a program and a text arrive whole', () => {
  test.for([
    ['on CP/M 2.2', {}],
    ['on CP/M 1.4', { dialect: 'cpm14' }],
    ['on CP/M 3', withTools({ dialect: 'cpm3' })],
    ['on RunCPM', { dialect: 'runcpm' }],
    ['at 300 baud', { baud: 300 }],
    ['when the disk takes 15 s', { diskMs: 15_000 }],
    ['when the port keeps nothing while PIP writes', { keeps: 0, diskMs: 3000 }],
  ])('%s, at the first try', async ([, options]) => {
    const { send, disk, machine, last } = bench(options);
    expect((await send({ 'prog.com': PROGRAM, 'prog.asm': SOURCE })).summary).toBe(
      "Sent PROG.COM, PROG.ASM to CP/M's drive A.",
    );
    expect(disk()).toEqual({ 'A:PROG.COM': PROGRAM, 'A:PROG.ASM': onDisk(SOURCE) });
    expect([machine.atPrompt, last().retries, last().done]).toEqual([true, 0, last().total]);
  });

  test.for([
    ['the host is slower than the line', { characterMs: 5 }],
    ['the port keeps a character that was sent again', { keeps: 3, diskMs: 25_000 }],
    ['a character is changed', { noise: faultAt(700, (code) => [code ^ 1]) }],
    ['a character is lost', { noise: faultAt(700, () => []) }],
    ['a character becomes Ctrl-Z', { noise: faultAt(700, () => [0x1a]) }],
  ])('at the second try, when %s', async ([, options]) => {
    const { send, disk, last } = bench(options);
    await send({ 'prog.asm': SOURCE });
    expect([disk(), last().retries]).toEqual([{ 'A:PROG.ASM': onDisk(SOURCE) }, 1]);
  });

  test('when Ctrl-Z comes while PIP is deaf', async () => {
    const { send, disk } = bench({ keeps: 0, diskMs: 7000 });
    await send({ a: 'x'.repeat(1025), b: '' });
    expect(disk()).toEqual({ 'A:A': onDisk('x'.repeat(1025)), 'A:B': Buffer.alloc(0) });
  });

  test('on drive B, with PIP on A and LOAD hidden on B', async () => {
    const files = { 'A:LOAD.COM': null, 'B:LOAD.COM': 'LOAD' };
    const { send, disk } = bench({ drive: 'B', files, system: ['B:LOAD.COM'] });
    expect((await send({ 'my program.bin': PROGRAM })).summary).toBe(
      "Sent my program.bin as MY-PROGR.BIN to CP/M's drive B.",
    );
    expect(disk()).toEqual({ 'B:MY-PROGR.BIN': PROGRAM });
  });
});

describe('a file that is too long for LOAD', () => {
  const long = sampleBytes(84_992);
  const quick = { pipBufferBytes: 26 * 1024 };

  test.for([
    ['CP/M 2.2', {}, long],
    ['CP/M 3', withTools({ dialect: 'cpm3' }), long.subarray(0, 61_441)],
  ])('goes in pieces to a floppy disk of %s', { timeout: 60_000 }, async ([, options, bytes]) => {
    const { send, disk, last } = bench({ ...quick, ...options });
    await send({ 'story.dat': bytes });
    expect(Object.keys(disk())).toEqual(['A:STORY.DAT']);
    expect([disk()['A:STORY.DAT'].equals(onDisk(bytes)), last().done]).toEqual([true, last().total]);
  });

  test('is refused before any file goes, where PIP would damage it', async () => {
    const { send, disk } = bench({ dialect: 'cpm14' });
    await expect(send({ a: 'A', 'story.dat': long })).rejects.toThrow(/does not join.*STORY.DAT was not sent/);
    expect(disk()).toEqual({});
  });

  test('leaves no piece on a disk that fills', { timeout: 60_000 }, async () => {
    const { send, disk } = bench({ ...quick, blocks: 120 });
    await expect(send({ 'story.dat': long })).rejects.toThrow('STORY.DAT needs about 166K free');
    expect(disk()).toEqual({});
  });
});

test('PIP and LOAD are found on a far drive, past those that are empty or not there', async () => {
  const files = { 'A:PIP.COM': null, 'A:LOAD.COM': null, 'I:PIP.COM': 'PIP', 'I:LOAD.COM': 'LOAD' };
  const { send, disk } = bench({ files, drives: 'AI' });
  await send({ 'prog.com': PROGRAM });
  expect(disk()).toEqual({ 'A:PROG.COM': PROGRAM });
});

test.for([
  ['LF line ends become CR LF', 'a.txt', 'A\n\nB\n', 'A\r\n\r\nB\r\n', 'TXT'],
  ['CR line ends become CR LF', 'a.txt', 'A\rB\r', 'A\r\nB\r\n', 'TXT'],
  ['an MBASIC continuation line is kept', 'a.bas', '1 A\n\r\tB\r\n', '1 A\n\r\tB\r\n', 'TXT'],
  ['Ctrl-Z padding does not end the text early', 'a.txt', 'A\r\n\x1a\x1a', 'A\r\n', 'TXT'],
  ['an empty program is an empty file', 'a.com', '', '', 'TXT'],
  ['a form feed, which has no echo, goes as HEX', 'a.txt', 'A\n\fB\n', 'A\r\n\fB\r\n', 'HEX'],
  ['what follows a Ctrl-Z is kept', 'a.txt', 'A\x1aB\n', 'A\x1aB\n', 'HEX'],
  ['the eighth bit is kept', 'a.doc', 'A\xe5\n', 'A\xe5\n', 'HEX'],
  ['a program that looks like text is not changed', 'a.com', 'A\n', 'A\n', 'HEX'],
])('%s', async ([, name, given, expected, type]) => {
  const { send, disk, machine } = bench();
  const { summary: sentence } = await send({ [name]: given });
  expect(Object.values(disk())).toEqual([onDisk(expected)]);
  expect(machine.commands).toContain(`PIP AGTMP1.${type}=CON:`);
  expect(sentence.includes('changed to CR LF')).toBe(expected.length > given.length);
});

describe('a file that is already there', () => {
  const files = { 'A:B.TXT': 'old' };
  const untouched = { 'A:B.TXT': Buffer.from('old') };

  test.for([
    ['in view', { files }],
    ['a system file', { files, system: ['A:B.TXT'] }],
    ['a system file of CP/M 3', withTools({ dialect: 'cpm3', files, system: ['A:B.TXT'] })],
  ])('is skipped if it may not be replaced, and the rest go (%s)', async ([, options]) => {
    const { send, disk, asked, last } = bench(options);
    expect(await send({ 'a.txt': 'A', 'b.txt': 'B', 'c.txt': 'C' })).toEqual({
      summary: "Sent A.TXT, C.TXT to CP/M's drive A.",
      warning: 'B.TXT is already on the CP/M disk, and was skipped.',
      skipped: true,
    });
    expect([disk(), asked]).toEqual([{ ...untouched, 'A:A.TXT': onDisk('A'), 'A:C.TXT': onDisk('C') }, ['B.TXT']]);
    expect(last()).toMatchObject({ done: 2, total: 2 });
  });

  test('is not reported as sent when it was the only one', async () => {
    const { send, machine } = bench({ files });
    expect(await send({ 'b.txt': 'B' })).toMatchObject({ summary: 'Nothing was sent.', skipped: true });
    expect(onlyLooked(machine)).toBe(true);
  });

  test('is kept if it is read-only on CP/M 3, whose ERA asks before the temporary files go', async () => {
    const { send, disk, machine } = bench(withTools({ dialect: 'cpm3', files, replace: true, readOnly: ['A:B.TXT'] }));
    await expect(send({ 'b.txt': 'new' })).rejects.toThrow(/read-only.*SET.*B.TXT was not sent\.$/);
    expect([disk(), machine.atPrompt]).toEqual([untouched, true]);
  });

  test('is replaced if it may be', async () => {
    const { send, disk } = bench({ files, replace: true });
    await send({ 'b.txt': 'new' });
    expect(disk()).toEqual({ 'A:B.TXT': onDisk('new') });
  });

  test('is kept if it is read-only', async () => {
    const { send, disk, machine } = bench({ files, replace: true, readOnly: ['A:B.TXT'] });
    await expect(send({ 'b.txt': 'new' })).rejects.toThrow(/read-only.*STAT.*B.TXT was not sent/);
    expect([disk(), machine.atPrompt]).toEqual([untouched, true]);
  });

  test('is put back if the new one cannot take its name', async () => {
    const { send, disk } = bench({ files, replace: true, onWrite: loseNewFile });
    function loseNewFile(machine) {
      if (machine.files.has('A:AGTMP1.OLD')) machine.files.delete('A:AGTMP1.TXT');
    }
    await expect(send({ 'b.txt': 'new' })).rejects.toThrow('with "NO FILE"');
    expect(disk()).toEqual(untouched);
  });

  test('is named in the message if the link is lost while it is set aside', async () => {
    const onWrite = (machine) => {
      if (machine.files.has('A:AGTMP1.OLD')) throw new Error('Lost.');
    };
    const { send, disk } = bench({ files, replace: true, onWrite });
    await expect(send({ 'b.txt': 'new' })).rejects.toThrow('Lost. The old B.TXT may now be called AGTMP1.OLD.');
    expect(disk()['A:AGTMP1.OLD']).toEqual(Buffer.from('old'));
  });

  test('is kept if Cancel comes while the question is open', async () => {
    const { send, disk } = bench({ files, replace: (cancel) => new Promise(cancel) });
    await expect(send({ 'b.txt': 'new' })).rejects.toThrow('Cancelled.');
    expect(disk()).toEqual(untouched);
  });

  test('is old or new, with no temporary file and CP/M at its prompt, wherever Cancel comes', async () => {
    const outcomes = new Set();
    for (let nth = 1; !outcomes.has('sent'); nth++) {
      let writes = 0;
      const onWrite = (_, cancel) => ++writes === nth && cancel();
      const { send, disk, machine } = bench({ files, replace: true, onWrite });
      const outcome = await send({ 'b.txt': '\xff' }).then(
        () => 'sent',
        (error) => error.message,
      );
      outcomes.add(outcome);
      expect(disk()).toEqual(outcome === 'sent' ? { 'A:B.TXT': onDisk('\xff') } : untouched);
      expect(machine.atPrompt).toBe(true);
    }
    expect([...outcomes]).toEqual(['Cancelled.', 'sent']);
  });

  test('keeps a temporary name from being used, as does a file that is being sent', async () => {
    const { send, disk } = bench({ files: { 'A:AGTMP1.COM': 'mine' } });
    await send({ 'agtmp2.hex': 'A', 'b.com': PROGRAM });
    expect(disk()).toEqual({ 'A:AGTMP1.COM': Buffer.from('mine'), 'A:AGTMP2.HEX': onDisk('A'), 'A:B.COM': PROGRAM });
  });
});

describe('a failure names its cause, and leaves the disk as it was and CP/M at its prompt', () => {
  const files = { 'A:PROG.COM': 'old' };

  test.for([
    ['no PIP', { files: { ...files, 'A:PIP.COM': null } }, 'no PIP.COM on drive A'],
    ['no LOAD', { files: { ...files, 'A:LOAD.COM': null } }, 'no LOAD.COM or HEXCOM.COM on drive A or any other'],
    ['a disk that fills under PIP', { blocks: 5 }, /"DISK WRITE ERROR: CON:".*is full.*needs about 7K free/],
    ['a disk that fills as PIP ends', { blocks: 7 }, /"DISK WRITE ERROR: CON:".*is full/],
    ['a disk that fills under LOAD', { blocks: 9 }, /"ERROR: DISK WRITE, .*is full/],
    ['a directory too full for PIP', { directoryEntries: 3 }, 'directory is full'],
    ['a directory too full for LOAD', { directoryEntries: 4 }, 'directory is full'],
    ['a write-protected disk', { writeProtected: true }, /Bad Sector.*write-protected/],
    ['a line that always damages a colon', { noise: (code) => [code === 0x3a ? 0x3b : code] }, 'did not echo'],
    ['a line that always damages a 7', { noise: (code) => [code === 0x37 ? 0x36 : code] }, 'went wrong at line 1.'],
  ])('%s', async ([, options, message]) => {
    const { send, disk, machine } = bench({ files, replace: true, ...options });
    await expect(send({ 'prog.com': PROGRAM })).rejects.toThrow(message);
    expect([disk(), machine.atPrompt]).toEqual([{ 'A:PROG.COM': Buffer.from('old') }, true]);
  });

  test('and says which files had arrived', async () => {
    const { send, disk } = bench({ blocks: 5 });
    await expect(send({ a: 'A', b: SOURCE })).rejects.toThrow('B was not sent. 1 file arrived: A.');
    expect(disk()).toEqual({ 'A:A': onDisk('A') });
  });

  test('even where the text goes on as the message begins', async () => {
    const { send, disk, machine } = bench({ blocks: 2 });
    await expect(send({ a: `${'x'.repeat(1025)}\r\nDI\r\nERA *.*\r\n` })).rejects.toThrow('is full');
    expect([disk(), machine.commands.includes('ERA *.*')]).toEqual([{}, false]);
  });
});

test.for([
  ['two files with one name', { 'chapter-one.txt': 'A', 'chapter-two.txt': 'B' }, 'would both be called CHAPTER-.TXT'],
  ['a file too long for CP/M', { 'big.com': Buffer.alloc(8 * 2 ** 20 + 1) }, '8,388,608 bytes at most'],
])('%s is refused before anything is typed', async ([, files, message]) => {
  const { send, machine } = bench();
  await expect(send(files)).rejects.toThrow(message);
  expect(machine.commands).toEqual([]);
});

test('a half-typed command is not run', async () => {
  const { send, machine } = bench();
  for (const code of Buffer.from('ERA *.*')) machine.receive(code);
  await send({ a: 'A' });
  expect(machine.commands).not.toContain('ERA *.*');
});

test('a command that was damaged on the line is typed again, and never entered', async () => {
  const { send, machine } = bench({ noise: faultAt(4, () => [0x2a]) });
  await send({ a: 'A' });
  expect(machine.commands[0]).toBe('DIR PIP.COM');
});

test('a host that stops answering part way is reported, with what to erase', async () => {
  let sent = 0;
  const { send } = bench({ noise: (code) => (++sent > 500 ? [] : [code]) });
  await expect(send({ a: SOURCE })).rejects.toThrow(/stopped answering.*ERA AGTMP1\.\*/);
});

test.for([
  ['', 'did not answer RETURN'],
  ['\r\n\x1bOk\r\n', 'with "Ok", not with a prompt'],
])('a host that answers %j is not taken for CP/M', async ([answer, message]) => {
  const printed = [];
  const console = {
    characterMs: 1,
    clock: SYSTEM_CLOCK,
    write: async ([code]) => void (code === 0x0d && printed.push(...Buffer.from(answer))),
    read: async () => printed.shift(),
  };
  const control = { signal: new AbortController().signal, progress: () => undefined };
  const files = prepareFiles(named({ a: 'A' }));
  await expect(sendToCpm(console, files, async () => false, control)).rejects.toThrow(message);
});

describe('on a line', () => {
  const operator = ({ cursorLine = '', agrees = false } = {}) => ({
    cursorLine: () => cursorLine,
    mayReplace: async () => false,
    mayTypeWithoutPrompt: async () => agrees,
  });

  /** With `quiet`, the machine's prompt was printed before the link was opened. */
  async function send(files, { framing = EIGHT_BITS, quiet = false, heardBefore = '', seen, ...options } = {}) {
    const { machine, console } = cpmInProcess(options);
    const control = watcher();
    if (quiet) while ((await console.read(1, control.signal)) !== undefined);
    const line = { ...console, framing, heardBefore: Buffer.from(heardBefore), putBack() {} };
    const outcome = await sendCpm(line, named(files), operator(seen), control);
    return { outcome, stored: [...machine.files.values()].at(-1), retries: control.updates.at(-1).retries };
  }

  test.for([
    ['is printed as the transfer starts', {}],
    ['is on the screen', { quiet: true, seen: { cursorLine: 'A>' } }],
    ['has come, and the terminal is behind', { quiet: true, heardBefore: '\r\nA>', seen: { cursorLine: 'Ok' } }],
    ['is vouched for by the user', { quiet: true, seen: { cursorLine: '', agrees: true } }],
  ])('the file is sent when the prompt %s', async ([, options]) => {
    expect((await send({ a: 'A' }, options)).stored).toEqual(onDisk('A'));
  });

  test.for([
    ['an editor is on the screen', [], { cursorLine: 'Dear Sir' }],
    ['the cursor is at the start of a line', [], { cursorLine: '' }],
    ['a command has just been entered', 'WS\r\n\x1b[H', { cursorLine: 'A>' }],
    ['the host never stops talking', Array(999).fill(['tick', 200]).flat(), {}],
    ['the screen is blank', [], {}],
    ['a line of a document begins as a prompt does', [], { cursorLine: 'A>DIR lists them' }],
  ])('nothing is typed when %s', async ([, printing, seen]) => {
    const line = scriptedLine(printing, []);
    await expect(sendCpm(line, named({ a: 'A' }), operator(seen), watcher())).rejects.toThrow('no CP/M prompt');
    expect([line.writes.join(''), line.clock.nowMs() < 15_000]).toEqual(['', true]);
    if (typeof printing === 'string') expect(line.unread()).toBe(printing);
  });

  test.for(['one', 'even', 'odd'])('parity %s does not reach PIP through a BIOS that leaves bit 8', async (parity) => {
    const { stored, retries } = await send({ a: SOURCE }, { framing: sevenBits(parity), masks: false });
    expect([stored, retries]).toEqual([onDisk(SOURCE), 0]);
  });

  test('a host that needs its parity gets it', async () => {
    const noise = (code) => (code & 0x80 ? [code] : []);
    expect((await send({ a: SOURCE }, { framing: sevenBits('one'), noise })).stored).toEqual(onDisk(SOURCE));
  });

  const utf8 = (text) => Buffer.from(text).toString('latin1');
  const LISTING = '10 PRINT "HI"\r\n20 END\r\n';
  test.for([
    ['curly quotes', utf8('10 PRINT “HI”\n20 END\n'), LISTING, 'plain ASCII'],
    ['NULs for padding', '10 PRINT "HI"\n20 END\n\0\0\0', LISTING, 'plain ASCII'],
    [
      'a pound sign in Windows-1252',
      '10 PRINT "THE PRICE IS \xa35"\n',
      utf8('10 PRINT "THE PRICE IS £5"\r\n'),
      'UTF-8',
    ],
    ['a byte-order mark', utf8('\ufeff10 PRINT "HI"\n20 END\n'), LISTING, 'plain ASCII'],
    ["Windows's quotes", '10 PRINT \x93HI\x94\r\n20 END\r\n', LISTING, 'plain ASCII'],
    ['UTF-16', Buffer.from(`\ufeff${LISTING}`, 'utf16le').toString('latin1'), LISTING, 'plain ASCII'],
    ['an accent', utf8('10 REM é\n'), utf8('10 REM é\r\n'), 'UTF-8'],
  ])("a listing with %s gets CP/M's line ends, and the outcome says what else", async ([, given, expected, words]) => {
    const { stored, outcome } = await send({ 'a.bas': given });
    expect([stored, outcome.warning]).toEqual([onDisk(expected), expect.stringContaining(words)]);
  });

  test.for([
    ['a WordStar document', 'Thi\xf3 i\xf3 \xe1 lin\xe5 \x8d\nof text\n'],
    ['a tokenised program that begins as UTF-16 does', '\xff\xfe\x61\x0a\x00\x91 "HI"\x00\x00\x00'],
    ['data that happens to be UTF-8', '\x01\xc2\xa0\n'],
    ['a line that is overprinted', 'A\r_\r\n'],
  ])('%s goes byte for byte', async ([, given]) => {
    const { stored, outcome } = await send({ 'a.dat': given });
    expect([stored, outcome.warning]).toEqual([onDisk(given), undefined]);
  });
});

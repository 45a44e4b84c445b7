// Naming tapes. The sound ones are made by other programs where there is one, and the damaged ones are judged by SIMH.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withParity } from '../../electron/protocol/framing.ts';
import { readTape } from '../../electron/transfer/tape/formats.ts';
import { punchingTape } from '../support/peers/pdp8.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const named = (bytes) => (({ format, fault }) => [format, fault])(readTape(Uint8Array.from(bytes)));
const run = (length, row) => Array(length).fill(row);
const LISTING = '10 PRINT "HELLO, WORLD"\r\n\x7f\x7f20 FOR I=1 TO 99: GOTO 10\r\n'.repeat(3);
const punched = (text, parity) =>
  Array.from(Buffer.from(text), (code) => (code === 0x7f ? 0xff : withParity(code, parity)));

/** Whether SIMH's own loader takes it. */
function simhLoads(simulator, bytes) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.bin'), Uint8Array.from(bytes));
  writeFileSync(join(folder, 'ini'), 'load a.bin\nquit\n');
  return !/error/i.test(spawnSync(simulator, ['ini'], { cwd: folder, encoding: 'utf8', timeout: 20_000 }).stdout);
}

test.for([
  ['zero', 'text with no parity'],
  ['one', 'text with mark parity'],
  ['even', 'text with even parity'],
  ['odd', 'text with odd parity'],
])('text with %s parity is named, and its leader found', ([parity, format]) => {
  const tape = [...run(20, 0), ...run(5, 0x80), ...punched(LISTING, parity), ...run(9, 0)];
  expect(readTape(Uint8Array.from(tape))).toEqual({ format, fault: undefined, from: 25, to: 25 + LISTING.length });
});

test('a row with the wrong parity, and lines that a host would not take, are pointed out', () => {
  const tape = punched(LISTING, 'even');
  tape[40] ^= 0x80;
  expect(named(tape)).toEqual(['text with even parity', 'Row 41 has the wrong parity.']);
  expect(named(Buffer.from('10 PRINT\n20 END\n'))[1]).toContain('LF alone');
});

test('a RIM tape is named, and keeps an inch of its leader', () => {
  const tape = Uint8Array.from([0, 0, ...punchingTape(), ...run(50, 0x80), 0]);
  expect(readTape(tape)).toEqual({ format: 'a PDP-8 RIM tape', fault: undefined, from: 112, to: tape.length - 41 });
});

// Field 0, origin 0200, CLA CLL, HLT and JMP 200. The rows add up to 102 + 0 + 73 + 0 + 74 + 2 + 52 + 0 octal.
const BIN = [...run(20, 0x80), 0o300, 0o102, 0, 0o73, 0, 0o74, 2, 0o52, 0, 0o03, 0o45, ...run(20, 0x80)];

test('a BIN tape’s checksum is judged as SIMH judges it', (context) => {
  needs(context, 'pdp8');
  const damaged = BIN.with(23, 0o72);
  expect([BIN, damaged].map((tape) => simhLoads('pdp8', tape))).toEqual([true, false]);
  expect(named(BIN)).toEqual(['a PDP-8 BIN tape', undefined]);
  expect(named([...Buffer.from('TITLE'), ...BIN, ...BIN, 0x9a])).toEqual(['a PDP-8 BIN tape', undefined]);
  expect(named(damaged)).toEqual([
    'a PDP-8 BIN tape',
    'Its checksum is wrong: it is 0345, and the rows add up to 0344.',
  ]);
});

test('so is a PDP-11 absolute tape’s', (context) => {
  needs(context, 'pdp11');
  const block = (...bytes) => [...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff];
  const tape = [
    ...run(30, 0),
    ...block(1, 0, 10, 0, 0, 2, 0xa0, 0, 0, 0),
    0,
    0,
    ...block(1, 0, 6, 0, 0xf7, 2),
    ...run(9, 0),
  ];
  const damaged = tape.with(36, 0xa1);
  expect([tape, damaged].map((each) => simhLoads('pdp11', each))).toEqual([true, false]);
  // Its last checksum is 0, and is no trailer.
  expect(readTape(Uint8Array.from(tape))).toEqual({
    format: 'a PDP-11 absolute tape',
    fault: undefined,
    from: 30,
    to: 50,
  });
  expect(named(damaged)).toEqual(['a PDP-11 absolute tape', 'The checksum of block 1 is wrong.']);
  expect(named(tape.slice(0, 46))[1]).toBe('It is cut short at block 2.');
});

test('Intel HEX from objcopy is named, and a wrong digit found', (context) => {
  needs(context, 'objcopy');
  const [from, to] = ['a.bin', 'a.hex'].map((name) => join(scratchFolder(), name));
  writeFileSync(
    from,
    Uint8Array.from({ length: 100 }, (_, at) => at),
  );
  execFileSync('objcopy', ['-I', 'binary', '-O', 'ihex', from, to]);
  const hex = readFileSync(to, 'latin1');
  expect(named(Buffer.from(hex))).toEqual(['Intel HEX with no parity', undefined]);
  expect(named(punched(hex.replace('1213', '1214'), 'even'))).toEqual([
    'Intel HEX with even parity',
    'The checksum of line 2 is wrong.',
  ]);
  expect(named(Buffer.from(hex.replace('1213', '12')))[1]).toBe('Line 2 is damaged.');
});

test('random rows are given no name, and lose only blank tape to trimming', () => {
  const check = (rows) => {
    const { format, from, to } = readTape(Uint8Array.from([0, 0, 7, ...rows, 7, 0]));
    expect([format, from, to]).toEqual([undefined, 2, rows.length + 4]);
  };
  fc.assert(fc.property(fc.noBias(fc.uint8Array({ minLength: 100, maxLength: 3000 })), check));
  expect(readTape(new Uint8Array(30))).toEqual({ from: 0, to: 0 });
});

// Says what a paper tape holds, where that is certain, and whether it is sound.
import { withParity, type ParityRule } from '../../protocol/framing.ts';
import type { TapeReport } from '../../protocol/tape.ts';

export interface TapeContents extends TapeReport {
  /** The rows that are not leader or trailer. */
  readonly from: number;
  readonly to: number;
}

type Format = (rows: Buffer) => TapeContents | undefined;

const BLANK = 0x00;
/** Only the eighth hole: DEC's leader, and a NUL with mark parity. */
const LEADER = 0x80;
const RUB_OUT = 0xff;

const inFigures = (count: number): string => count.toLocaleString('en-US');
const octal = (word: number): string => word.toString(8).padStart(4, '0');

function between(rows: Buffer, isLeader: (row: number) => boolean): { from: number; to: number } {
  const to = rows.findLastIndex((row) => !isLeader(row)) + 1;
  return { from: Math.min(to, rows.findIndex((row) => !isLeader(row)) >>> 0), to };
}

/** DEC's loaders find a tape's ends by its leader, so an inch of that is part of it. */
const PDP8_LEADER_KEPT = 10;
const [ORIGIN, FIELD] = [0x40, 0xc0];
/** So many words in the right form are no accident. */
const TELLING_WORDS = 8;

interface Pdp8Part {
  readonly words: { readonly origin: boolean; readonly value: number }[];
  /** The row after it. Unless it is `whole`, that is one which cannot be there. */
  readonly end: number;
  readonly whole: boolean;
}

/** From one leader to the next. A word is two rows of six bits, and what lies between two rubouts is a remark. */
function readPdp8Part(rows: Buffer, start: number): Pdp8Part {
  const words = [];
  let at = start;
  while (at < rows.length && rows[at] !== LEADER) {
    const [high = 0, low = RUB_OUT] = rows.subarray(at, at + 2);
    if (high === RUB_OUT && rows.includes(RUB_OUT, at + 1)) at = rows.indexOf(RUB_OUT, at + 1) + 1;
    else if ((high & 0xc7) === FIELD) at++;
    else if (high > 0x7f || low > 0o77) return { words, end: at, whole: false };
    else {
      words.push({ origin: (high & ORIGIN) !== 0, value: ((high & 0o77) << 6) | low });
      at += 2;
    }
  }
  return { words, end: at, whole: true };
}

/** In RIM every word has an origin before it. Some assemblers end it with BIN's checksum all the same. */
const isRim = ({ words }: Pdp8Part): boolean =>
  words.length !== 3 && words.every(({ origin }, index) => origin === (index % 2 === 0) || index === words.length - 1);

function pdp8Fault(part: Pdp8Part): string | undefined {
  if (!part.whole) return `It is damaged at row ${inFigures(part.end + 1)}.`;
  if (isRim(part)) return undefined;
  const punched = part.words.at(-1)?.value ?? 0;
  const rowSums = part.words
    .slice(0, -1)
    .map(({ origin, value }) => (origin ? ORIGIN : 0) + (value >> 6) + (value & 0o77));
  const sum = rowSums.reduce((total, each) => total + each, 0) & 0o7777;
  return sum === punched
    ? undefined
    : `Its checksum is wrong: it is ${octal(punched)}, and the rows add up to ${octal(sum)}.`;
}

/** RIM and BIN (DEC, Introduction to Programming, appendix B). A tape may have several parts, and a title before them. */
const pdp8: Format = (rows) => {
  const parts = [];
  const start = rows.indexOf(Buffer.of(LEADER, LEADER));
  let from = 0;
  for (let at = start; at >= 0 && at < rows.length;) {
    while (rows[at] === LEADER) at++;
    const part = readPdp8Part(rows, at);
    if (part.words[0]?.origin && part.words.length >= (part.whole ? 2 : TELLING_WORDS)) {
      if (parts.push(part) === 1) from = at;
    } else if (parts.length === 0) return undefined;
    at = part.whole ? part.end : rows.indexOf(LEADER, part.end + 1);
  }
  const last = parts.at(-1);
  if (!last) return undefined;
  const fault = parts.map(pdp8Fault).find(Boolean);
  const whole = between(rows, (row) => row === BLANK);
  const end = Math.max(last.end, between(rows, (row) => row === BLANK || row === LEADER).to);
  return {
    format: `a PDP-8 ${parts.every(isRim) ? 'RIM' : 'BIN'} tape`,
    fault,
    from: start > whole.from ? whole.from : Math.max(start, from - PDP8_LEADER_KEPT),
    to: Math.min(whole.to, end + PDP8_LEADER_KEPT),
  };
};

const BLOCK_HEADER = 6;

/**
 * The PDP-11's absolute loader. A block is 1, 0, its length, an address, data and a checksum, and one with no data is
 * the last (DEC, PDP-11 Paper Tape Software Programming Handbook, 6.2).
 */
const absolute: Format = (rows) => {
  const { from } = between(rows, (row) => row === BLANK);
  const found = (to: number, fault?: string): TapeContents => ({ format: 'a PDP-11 absolute tape', fault, from, to });
  let [sound, fault]: [number, string | undefined] = [0, undefined];
  for (let [at, block] = [from, 1]; ; block++) {
    while (rows[at] === BLANK) at++;
    const length = at + BLOCK_HEADER <= rows.length && rows.readUInt16LE(at) === 1 ? rows.readUInt16LE(at + 2) : 0;
    if (length < BLOCK_HEADER || at + length >= rows.length) {
      const broken = `It is ${at + Math.max(length, BLOCK_HEADER) >= rows.length ? 'cut short' : 'damaged'} at block ${block}.`;
      return sound > 0 ? found(rows.length, fault ?? broken) : undefined;
    }
    const sum = rows.subarray(at, (at += length + 1)).reduce((total, row) => total + row) & 0xff;
    if (sum === 0) sound++;
    else fault ??= `The checksum of block ${block} is wrong.`;
    if (length === BLOCK_HEADER && (sound > 0 || block > 1))
      return found(Math.max(at, between(rows, (row) => row === BLANK).to), fault);
  }
};

const PARITIES: Readonly<Record<ParityRule, string>> = {
  zero: 'no parity',
  one: 'mark parity',
  even: 'even parity',
  odd: 'odd parity',
};
/** A parity that fits all but this share of the rows is the tape's, and those rows are faults. */
const MOST_DAMAGED = 0.02;
/* eslint-disable no-control-regex -- A tape's text has these in it. */
const NOT_TEXT = /[\x01-\x03\x05\x06\x0e-\x10\x15-\x19\x1c-\x1f]/g;
const FILL = /[\0\x7f\x11-\x14\x1a]/g;
/* eslint-enable no-control-regex */
const HEX_RECORD = /^:(?:[\da-f]{2}){5,}$/i;

/** Undefined unless most of the lines are Intel's records. */
function intelHex(text: string): TapeReport | undefined {
  const lines = text.split(/\r*\n|\r/).map((line) => line.trim());
  const records = lines.filter((line) => HEX_RECORD.test(line)).length;
  if (records <= lines.filter(Boolean).length / 2) return undefined;
  const faults = lines.map((line, index) => {
    const bytes = Buffer.from(line.slice(1), 'hex');
    if (!line.startsWith(':')) return undefined;
    if (!HEX_RECORD.test(line) || bytes.length !== (bytes[0] ?? 0) + 5) return `Line ${index + 1} is damaged.`;
    return bytes.reduce((total, byte) => total + byte) & 0xff
      ? `The checksum of line ${index + 1} is wrong.`
      : undefined;
  });
  return { format: 'Intel HEX', fault: faults.find(Boolean) };
}

const text: Format = (rows) => {
  const ends = between(rows, (row) => row === BLANK || row === LEADER);
  const body = rows.subarray(ends.from, ends.to);
  const codes = Buffer.from(body.map((row) => row & 0x7f)).toString('latin1');
  const printed = codes.replace(FILL, '');
  if (!/[\dA-Za-z]{2}/.test(printed) || (codes.match(NOT_TEXT)?.length ?? 0) > body.length * MOST_DAMAGED)
    return undefined;
  // Leader and rubouts are punched alike whatever the parity.
  const breaks = (rule: ParityRule) => (row: number) =>
    (row & 0x7f) !== BLANK && (row & 0x7f) !== 0x7f && withParity(row, rule) !== row;
  const [best] = (Object.keys(PARITIES) as ParityRule[])
    .map((rule) => ({ rule, broken: body.filter(breaks(rule)).length }))
    .sort((a, b) => a.broken - b.broken);
  if (!best || best.broken > body.length * MOST_DAMAGED) return undefined;
  const { format = 'text', fault } = intelHex(printed) ?? {};
  const first = inFigures(ends.from + body.findIndex(breaks(best.rule)) + 1);
  const faults = [
    fault,
    best.broken > 0 && `Row ${first} ${best.rule === 'zero' ? 'is not ASCII' : 'has the wrong parity'}.`,
    format === 'text' &&
      printed.includes('\n') &&
      !printed.includes('\r') &&
      'Its lines end in LF alone, and most hosts wait for a CR.',
  ];
  return { format: `${format} with ${PARITIES[best.rule]}`, fault: faults.find(Boolean) || undefined, ...ends };
};

export function readTape(bytes: Uint8Array): TapeContents {
  const rows = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return absolute(rows) ?? pdp8(rows) ?? text(rows) ?? between(rows, (row) => row === BLANK);
}

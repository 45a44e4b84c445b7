// SIMH's PDP-8 with nothing in core but the RIM loader, and a tape of our own for it. The console is the simulator's own
// terminal, since its telnet console listens on every interface. Call `needs(context, 'pdp8', 'timeout')` first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../scratch.ts';

/** SIMH prints this just before it starts the loader. */
export const READY = 'RIM LOADER READY';
/** SIMH prints this when the tape's program has finished. */
export const HALTED = 'HALT instruction';

/** The simulator never idles, so it is ended even if its test is not. */
const LIFETIME_SECONDS = 60;

const LOADER_START = 0o7756;
/** DEC's loader for the Teletype's reader (Introduction to Programming, "Read-In Mode Loader"). */
const RIM_LOADER = [
  0o6032, 0o6031, 0o5357, 0o6036, 0o7106, 0o7006, 0o7510, 0o5357, 0o7006, 0o6031, 0o5367, 0o6034, 0o7420, 0o3776,
  0o3376, 0o5356,
];
/** The loader's last instruction, which jumps back for the next word. */
const LOADER_JUMP = 0o7775;

const PROGRAM_START = 0o20;
const PUNCH_ALL_VALUES = [
  0o7300, // 20 CLA CLL
  0o6046, // 21 TLS
  0o6041, // 22 TSF
  0o5022, // 23 JMP 22
  0o7001, // 24 IAC
  0o2030, // 25 ISZ 30
  0o5021, // 26 JMP 21
  0o7402, // 27 HLT
  0o7400, // 30 Minus 256
];
const JMP = 0o5000;

const LEADER = 0o200;
/** SIMH discards its input as it starts the loader, which may cost the tape some of its leader. */
const LEADER_FRAMES = 120;
const ORIGIN = 0o100;

/**
 * Its last word replaces the loader's jump, so the program starts itself, punches 0 to 255 and halts.
 * No frame may be 005, which is the code that stops SIMH.
 */
export function punchingTape() {
  const frames = (address, word) => [ORIGIN | (address >> 6), address & 0o77, word >> 6, word & 0o77];
  return Buffer.from([
    ...Array(LEADER_FRAMES).fill(LEADER),
    ...PUNCH_ALL_VALUES.flatMap((word, at) => frames(PROGRAM_START + at, word)),
    ...frames(LOADER_JUMP, JMP | PROGRAM_START),
  ]);
}

/** A shell command that starts the machine. It needs a raw pseudo-terminal, such as `exec:` with `tty=raw`. */
export function pdp8Command() {
  const path = join(scratchFolder(), 'boot.ini');
  const commands = [
    'set tti 8b',
    'set tto 8b',
    ...RIM_LOADER.map((word, at) => `deposit ${(LOADER_START + at).toString(8)} ${word.toString(8)}`),
    `echo ${READY}`,
    `go ${LOADER_START.toString(8)}`,
  ];
  writeFileSync(path, `${commands.join('\n')}\n`);
  return `exec timeout --foreground --signal=KILL ${LIFETIME_SECONDS} pdp8 '${path}'`;
}

// Transcripts for the H19, with steps for what only it has, and the check that a table's every row has a transcript.
import { expect } from 'vitest';
import { visibleText } from '../../../electron/picture/raster.ts';
import { describeFraming } from '../../../electron/protocol/framing.ts';
import { nameOfCode } from '../../../electron/terminals/ascii.ts';
import { findModel } from '../../../electron/terminals/catalogue.ts';
import { reference } from '../../../electron/terminals/heath/reference.ts';
import { bytesOf, textOf, transcriptsFor } from '../../support/transcript.ts';

export const h19 = findModel('h19');

const STEPS = {
  /** `tube column 72 "12:00:00"`: the 25th line as it is seen, clock and all. */
  tube({ core }, [, column, text]) {
    const line = visibleText(core.picture(), h19.descriptor.tube)[24];
    expect(line.slice(Number(column), Number(column) + textOf(text).length)).toBe(textOf(text));
  },
  /** `shape block 267`, with the milliseconds of its blink. */
  shape: ({ core }, [shape, blinkMs]) =>
    expect(core.picture().cursor).toMatchObject({ shape, blinkMs: Number(blinkMs) }),
  framing: ({ terminal }, words) => expect(describeFraming(terminal.interface)).toBe(words.join(' ')),
  rts: ({ out }, [state]) => expect(out.ready.at(-1) === false ? 'low' : 'high').toBe(state),
  clicks: ({ out }, [count]) => expect(out.sounds.splice(0)).toEqual(Array(Number(count)).fill('click')),
  /** The bytes that the terminal has not taken. */
  waiting: (bench, [count]) => expect(bench.waiting()).toHaveLength(Number(count)),
  /** `wake 1000`, or `wake never`. */
  wake: ({ core }, [ms]) => expect(core.wakeAtMs).toBe(ms === 'never' ? undefined : Number(ms)),
};

/** The operands in a row of the reference page, as patterns for the bytes that were run. */
const OPERANDS = { 'line ; column': '[\\d;]*', 'line column': '.+', count: '\\d*', 'HHMMSS CR': '.+' };

function patternOf(sequence) {
  const [operand = '', pattern = ''] = Object.entries(OPERANDS).find(([words]) => sequence.includes(words)) ?? [];
  const literal = (text) => text.replaceAll(' ', '').replace(/[^\w]/g, '\\$&');
  return new RegExp(`^${(operand ? sequence.split(operand) : [sequence]).map(literal).join(pattern)}$`);
}

export function h19Transcripts(defaults = {}) {
  const run = new Set<string>();
  /** `receive`, noting the bytes of each command that is run. */
  function receive(bench, words) {
    const { observer } = bench.core;
    let bytes = '';
    bench.core.observer &&= {
      take: (byte) => (bytes += nameOfCode(byte)),
      conclude(verdict, ...rest) {
        if (verdict === 'command') run.add(bytes);
        bytes = '';
        observer.conclude(verdict, ...rest);
      },
    };
    bench.feed(bytesOf(words));
    bench.core.observer = observer;
  }
  const { transcript, covered } = transcriptsFor('h19', { ...STEPS, receive });
  return {
    covered,
    transcript(title, ...rest) {
      const lines = rest.pop();
      transcript(title, { ...rest[0], set: { ...defaults, ...rest[0]?.set } }, lines);
    },
    /** The rows of a section of the reference page that no transcript runs. */
    rowsLacking(title) {
      const { commands } = covered();
      const { rows } = reference().sections.find((section) => section.title === title);
      expect(rows.length).toBeGreaterThan(0);
      const isRun = (sequence) => [...run].some((bytes) => patternOf(sequence).test(bytes));
      return rows.filter(([sequence, name]) => !commands.has(name) || !isRun(sequence));
    },
  };
}

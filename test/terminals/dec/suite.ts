// The transcript steps that the VT100 and VT102 add. Rows and columns count from 0 in steps, and from 1 in sequences.
import { expect } from 'vitest';
import { textOf, transcriptsFor } from '../../support/transcript.ts';

const STEPS = {
  /** `text row 2 "OK"` for a screen of any width. */
  line: ({ core }, [row, ...text]) => expect(core.snapshot().lines[row].trimEnd()).toBe(text.map(textOf).join('')),
  attributes: ({ core }, [row, ...digits]) =>
    expect(core.snapshot().attributes[row].replace(/0+$/, '')).toBe(digits.map(textOf).join('')),
  sizes: ({ core }, sizes) => expect(core.snapshot().sizes.slice(0, sizes.length)).toEqual(sizes),
  columns: ({ core }, [columns]) => expect([core.snapshot().columns, core.size.columns]).toEqual([+columns, +columns]),
  /** All the switches that are away from their defaults. */
  moved: ({ terminal }, settings) =>
    expect(terminal.switches.moved()).toEqual(Object.fromEntries(settings.map((each) => each.split('=')))),
  waiting: ({ waiting }, [count]) => expect(waiting().length).toBe(Number(count)),
  offset: ({ core }, [lines]) => expect(core.picture().smooth?.offset ?? 0).toBe(Number(lines)),
  dtr: ({ core }, [level]) => expect(core.interface.disconnecting).toBe(level === 'low'),
  refusal: ({ core }, [words]) => expect(core.keyboardRefusal?.remedy ?? 'none').toContain(textOf(words)),
};

export const suiteFor = (model) => transcriptsFor(model, STEPS);
export const FAULTS = { set: { 'period-faults': 'on' } };

// Transcripts for one dialect, with the steps that only the Hazeltines need and the check that no table row is missed.
// `LI` in a transcript stands for the lead-in.
import { expect, test } from 'vitest';
import { bytesOf, transcriptsFor } from '../../support/transcript.ts';

const json = (words) => JSON.parse(words.join(' '));

const STEPS = {
  /** `lit foreground {"level": 1}`. A `blink` of null is steady. */
  lit: (bench, [which, ...words]) =>
    expect({ blink: null, ...bench.core.picture().renditions[which === 'foreground' ? 1 : 0] }).toMatchObject(
      json(words),
    ),
  shape: (bench, words) => expect(bench.core.picture().cursor).toMatchObject(json(words)),
  line: (bench, words) => expect(bench.terminal.interface).toMatchObject(json(words)),
  announces: (bench, [type]) => expect(bench.core.terminalType).toBe(type),
  clicks: (bench, [count]) => expect(bench.out.sounds.splice(0)).toEqual(Array(Number(count)).fill('click')),
  aux: (bench, words) => bench.core.devices.auxPort.receive(Uint8Array.from(bytesOf(words))),
};

export function suiteFor(model, leadIn, switches = {}) {
  const suite = transcriptsFor(model, STEPS);
  const chords = new Set();
  return {
    transcript(title, ...rest) {
      const lines = rest.pop().replace(/(?<= )LI(?=\s)/g, leadIn);
      for (const [, pressed] of lines.matchAll(/^\s*(?:press|hold) +(.*)$/gm)) {
        for (const chord of pressed.split(/ +/)) chords.add(chord);
      }
      suite.transcript(title, { set: { ...switches, ...rest[0] } }, lines);
    },
    coversEveryRowOf(dialect, keys = {}) {
      test(`every command and key of ${dialect.name} has a transcript`, () => {
        const { commands } = suite.covered();
        const names = [dialect.alone, dialect.afterLeadIn].flatMap(Object.values).map(({ name }) => name);
        expect(names.filter((name) => !commands.has(name))).toEqual([]);
        expect(Object.keys(keys).filter((chord) => !chords.has(chord))).toEqual([]);
      });
    },
  };
}

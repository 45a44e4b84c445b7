// Writes an entry in the compiled form of term(5), for a machine that may have no tic.
import { FLAGS, present, QUANTITIES, SEQUENCES, type Quantity, type Sequence } from './capabilities.ts';
import { entryOf, type Action, type Entry } from './entries.ts';

const MAGIC = 0o432;
const ABSENT = -1;

/** Every string of an entry as terminfo has it, with its padding. */
export function terminfoStrings({ strings, address, region }: Entry): { name: string; place: number; codes: string }[] {
  return present<Sequence, Action>(SEQUENCES, { ...strings, cup: address?.terminfo, csr: region?.terminfo }).map(
    ({ name, place, value }) => ({
      name,
      place,
      codes: typeof value === 'string' ? value : `${value.codes}$<${value.delayMs}>`,
    }),
  );
}

export function compileEntry(type: string, entry = entryOf(type)): Buffer {
  const names = Buffer.from(`${type}|${entry.title}\0`, 'latin1');

  const flags: (number | undefined)[] = [];
  for (const flag of entry.flags) flags[FLAGS[flag][0]] = 1;
  const numbers: (number | undefined)[] = [];
  for (const { place, value } of present<Quantity, number>(QUANTITIES, entry.numbers)) numbers[place] = value;
  const offsets: (number | undefined)[] = [];
  let table = '';
  for (const { place, codes } of terminfoStrings(entry)) {
    offsets[place] = table.length;
    table += `${codes}\0`;
  }

  return Buffer.concat([
    shorts([MAGIC, names.length, flags.length, numbers.length, offsets.length, table.length]),
    names,
    Buffer.from(Array.from(flags, (flag) => flag ?? 0)),
    // The numbers start at an even byte.
    Buffer.alloc((names.length + flags.length) % 2),
    shorts(numbers),
    shorts(offsets),
    Buffer.from(table, 'latin1'),
  ]);
}

function shorts(values: readonly (number | undefined)[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [index, value] of values.entries()) bytes.writeInt16LE(value ?? ABSENT, 2 * index);
  return bytes;
}

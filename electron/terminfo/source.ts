// Prints a terminal's description for a host that lacks it, as terminfo source or as a termcap entry.
import { FLAGS, present, QUANTITIES, SEQUENCES, type Quantity, type Sequence } from './capabilities.ts';
import { terminfoStrings } from './compile.ts';
import { entryOf, type Action, type Entry } from './entries.ts';

/** With a tab before it and a backslash after, a line fits the terminal that it describes. */
const LINE_CHARACTERS = 68;
const NAMED_CODES: Readonly<Record<string, string>> = { '\x1b': '\\E', '\r': '\\r', '\n': '\\n' };

export function terminfoSource(type: string): string {
  const entry = entryOf(type);
  const fields = [
    ...entry.flags,
    ...present<Quantity, number>(QUANTITIES, entry.numbers).map(({ name, value }) => `${name}#${value}`),
    ...terminfoStrings(entry).map(({ name, codes }) => `${name}=${spell(codes, ', ')}`),
  ];
  const lines = fill(fields, ', ').map((line) => `\t${line},\n`);
  return `${comment(entry)}${type}|${entry.title},\n${lines.join('')}`;
}

export function termcapEntry(type: string): string {
  const entry = entryOf(type);
  // Line drawing is newer than termcap.
  const strings = { ...entry.strings, cup: entry.address?.termcap, csr: entry.region?.termcap, acsc: undefined };
  const fields = [
    ...entry.flags.map((flag) => FLAGS[flag][1]),
    // Old programs know only these ways to say that BS goes left and that HT goes to every eighth column.
    'bs',
    ...(entry.expandTabs ? [] : ['pt']),
    ...present<Quantity, number>(QUANTITIES, entry.numbers).map(({ termcap, value }) => `${termcap}#${value}`),
    ...present<Sequence, Action>(SEQUENCES, strings).map(({ termcap, value }) =>
      typeof value === 'string'
        ? `${termcap}=${spell(value, ':')}`
        : `${termcap}=${value.delayMs}${spell(value.codes, ':')}`,
    ),
  ];
  const lines = fill(fields, ':').map((line) => `\t:${line}:`);
  return `${comment(entry)}${[`${type}|${entry.title}:`, ...lines].join('\\\n')}\n`;
}

function comment({ title, switches, expandTabs }: Entry): string {
  const tabs = expandTabs ? '# Have the host expand tabs: stty tab3, or on BSD stty -tabs.\n' : '';
  return `# ${title}\n# Switches: ${switches}\n${tabs}`;
}

/** Octal is the one escape that every reader of either format takes. Some misread `^\` before a separator. */
function spell(codes: string, separators: string): string {
  return Array.from(codes, (character) => {
    const code = character.charCodeAt(0);
    if (`\x1c\x7f\\^${separators}`.includes(character)) return `\\${code.toString(8).padStart(3, '0')}`;
    return NAMED_CODES[character] ?? (code < 0x20 ? `^${String.fromCharCode(code + 0x40)}` : character);
  }).join('');
}

function fill(fields: readonly string[], separator: string): string[] {
  const lines: string[] = [];
  for (const field of fields) {
    const last = lines.at(-1);
    if (last === undefined || last.length + separator.length + field.length > LINE_CHARACTERS) lines.push(field);
    else lines[lines.length - 1] = last + separator + field;
  }
  return lines;
}

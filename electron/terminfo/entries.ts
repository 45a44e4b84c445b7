// What a host needs to know to drive each type of terminal, with its switches at their defaults.
import type { Flag, Quantity, Sequence } from './capabilities.ts';

/** A sequence of codes, or one that takes the terminal time, for which the host sends padding. */
export type Action = string | { readonly codes: string; readonly delayMs: number };

export interface Entry {
  readonly title: string;
  /** The switch positions that the entry counts on. */
  readonly switches: string;
  /** HT does not move to every eighth column, so the host must send spaces. */
  readonly expandTabs: boolean;
  /** Its keyboard has no small letters, so a shell must be given those in place of its capitals. */
  readonly capitalsOnly?: boolean;
  /** The keys that ncurses's entry of this name leaves out, so that its programs misread them. */
  readonly stockLacks?: readonly Sequence[];
  /** On a terminal that takes rows in several ways, the code that ncurses's entry sends for row 0. */
  readonly stockRowZero?: number;
  /** The PC's keys that only move, but stand for a key that erases or whose code no editor can tell from BACK SPACE. */
  readonly harmfulKeys?: readonly ('ArrowLeft' | 'End')[];
  readonly flags: readonly Flag[];
  readonly numbers: Readonly<Partial<Record<Quantity, number>>>;
  readonly strings: Readonly<Partial<Record<Sequence, Action>>>;
  /** Cursor addressing, in each of the two parameter languages. */
  readonly address?: { readonly terminfo: string; readonly termcap: string };
  /** Setting the scrolling region, likewise. */
  readonly region?: Entry['address'];
}

const ESC = '\x1b';
const DEL = '\x7f';
const ctrl = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
const slow = (codes: string, delayMs: number): Action => ({ codes, delayMs });

const SCREEN = { cols: 80, lines: 24 };
const TELETYPE = { bel: ctrl('G'), cr: '\r', cub1: '\b', cud1: '\n' };
const GLASS_TELETYPE = { ...TELETYPE, ind: '\n', kbs: '\b' };

function hazeltine(leadIn: string) {
  const command = (letter: string): string => leadIn + ctrl(letter);
  // prettier-ignore
  return {
    ...GLASS_TELETYPE,
    clear: command('\\'), ed: command('X'), el: command('O'), il1: command('Z'), dl1: command('S'),
    home: command('R'), cuu1: command('L'), cuf1: ctrl('P'), smso: command('_'), rmso: command('Y'),
    khome: command('R'), kcuu1: command('L'), kcud1: command('K'), kcub1: '\b', kcuf1: ctrl('P'),
  };
}

/**
 * Column first. Rows, and columns up to 30, go out as 60 hex and up, so that no coordinate is a NUL, DEL, HT or LF
 * for a driver to drop or expand. Column 31 would be DEL, and goes as 1F. Termcap's test, `%>`, is optional in BSD and
 * mistranslated by tic, so there the column goes as it is, and tgoto steps round NUL and LF by itself.
 */
const hazeltineAddress = (leadIn: string): Entry['address'] => ({
  terminfo: `${leadIn}${ctrl('Q')}%p2%?%p2%{31}%<%t%'\`'%+%;%c%p1%'\`'%+%c`,
  termcap: `${leadIn}${ctrl('Q')}%r%.%+\``,
});

/** Row, then column, each counted from a space. */
const offsetAddress = (start: string): Entry['address'] => ({
  terminfo: `${start}%p1%' '%+%c%p2%' '%+%c`,
  termcap: `${start}%+ %+ `,
});

/** f1 to f5, then the blue, red and gray keys. */
function heathFunctionKeys(start: string) {
  // prettier-ignore
  return {
    kf1: `${start}S`, kf2: `${start}T`, kf3: `${start}U`, kf4: `${start}V`, kf5: `${start}W`,
    kf6: `${start}P`, kf7: `${start}Q`, kf8: `${start}R`,
  };
}

/** The commands that the H19's two modes spell with the same last letter. */
function heathCommon(start: string) {
  // prettier-ignore
  return {
    ...GLASS_TELETYPE, ht: '\t', ed: `${start}J`, el: `${start}K`,
    home: `${start}H`, cuu1: `${start}A`, cud1: `${start}B`, cuf1: `${start}C`,
    khome: `${start}H`, kcuu1: `${start}A`, kcud1: `${start}B`, kcuf1: `${start}C`, kcub1: `${start}D`,
    il1: slow(`${start}L`, 24), dl1: slow(`${start}M`, 24), kil1: `${start}L`, kdl1: `${start}M`,
  };
}

/** Pairs of a VT100 line-drawing letter and the H19 graphic that looks like it. */
const HEATH_GRAPHICS = '+h.kaiggjdkclfmenbozqas{tvutvuwsx`~^';

/** Two numbers counted from 1, and a final character. */
const ansiPair = (final: string): Entry['address'] => ({
  terminfo: `${ESC}[%i%p1%d;%p2%d${final}`,
  termcap: `${ESC}[%i%d;%d${final}`,
});

/** The commands and keys that DEC's two modes spell with the same last letter. */
function decCommon(start: string, arrows: string, pfKeys: string) {
  // prettier-ignore
  return {
    ...GLASS_TELETYPE, ht: '\t', ed: `${start}J`, el: `${start}K`, clear: `${start}H${start}J`,
    home: `${start}H`, cuu1: `${start}A`, cuf1: `${start}C`, acsc: '``aaffggjjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~',
    kcuu1: `${arrows}A`, kcud1: `${arrows}B`, kcuf1: `${arrows}C`, kcub1: `${arrows}D`,
    kf1: `${pfKeys}P`, kf2: `${pfKeys}Q`, kf3: `${pfKeys}R`, kf4: `${pfKeys}S`,
  };
}

/** It asks for no padding, since nothing is lost when the terminal falls behind. It leaves the keypad typing digits. */
// prettier-ignore
const VT100: Entry = {
  title: 'DEC VT100 with the Advanced Video Option', switches: 'mode=ansi wrap=on new-line=off', expandTabs: false,
  flags: ['am', 'xenl', 'msgr', 'xon'], numbers: { ...SCREEN, it: 8 }, address: ansiPair('H'), region: ansiPair('r'),
  strings: {
    ...decCommon(`${ESC}[`, `${ESC}O`, `${ESC}O`), ri: `${ESC}M`, sc: `${ESC}7`, rc: `${ESC}8`,
    bold: `${ESC}[1m`, smul: `${ESC}[4m`, blink: `${ESC}[5m`, rev: `${ESC}[7m`, smso: `${ESC}[7m`,
    rmul: `${ESC}[m`, rmso: `${ESC}[m`, sgr0: `${ESC}[m${ctrl('O')}`,
    enacs: `${ESC}(B${ESC})0`, smacs: ctrl('N'), rmacs: ctrl('O'), hts: `${ESC}H`, tbc: `${ESC}[3g`,
    smkx: `${ESC}[?1h`, rmkx: `${ESC}[?1l${ESC}>`, smam: `${ESC}[?7h`, rmam: `${ESC}[?7l`,
  },
};

// prettier-ignore
const ADM_3A: Omit<Entry, 'title' | 'switches'> = {
  expandTabs: true, harmfulKeys: ['ArrowLeft', 'End'], flags: ['am'], numbers: SCREEN, address: offsetAddress(`${ESC}=`),
  strings: {
    ...GLASS_TELETYPE, clear: ctrl('Z'), home: ctrl('^'), cuu1: ctrl('K'), cuf1: ctrl('L'),
    khome: ctrl('^'), kcuu1: ctrl('K'), kcud1: '\n', kcub1: '\b', kcuf1: ctrl('L'),
  },
};

const KAYPRO = { ...ADM_3A.strings, ed: ctrl('W'), el: ctrl('X'), il1: `${ESC}E`, dl1: `${ESC}R` };

// prettier-ignore
const ENTRIES: Readonly<Record<string, Entry>> = {
  hz1500: {
    title: 'Hazeltine 1500', switches: 'auto-lf=off', expandTabs: true, stockRowZero: 0x60,
    harmfulKeys: ['ArrowLeft', 'End'],
    flags: ['am', 'hz'], numbers: SCREEN, address: hazeltineAddress('~'),
    strings: {
      ...hazeltine('~'), cud1: `~${ctrl('K')}`, kcud1: '\n',
      ed: slow(`~${ctrl('X')}`, 10), il1: slow(`~${ctrl('Z')}`, 40), dl1: slow(`~${ctrl('S')}`, 40),
    },
  },
  hz1420: {
    title: 'Hazeltine 1420', switches: 'lead-in=esc wrap=on auto-lf=off', expandTabs: true,
    stockRowZero: 0x20, stockLacks: ['kcuu1', 'kcud1', 'kcub1', 'kcuf1'], harmfulKeys: ['ArrowLeft', 'End'],
    flags: ['am'], numbers: SCREEN, address: hazeltineAddress(ESC),
    strings: { ...hazeltine(ESC), ht: ctrl('N') },
  },
  esprit: {
    title: 'Hazeltine Esprit', switches: 'emulation=hazeltine lead-in=esc wrap=on auto-lf=off', expandTabs: true,
    harmfulKeys: ['ArrowLeft', 'End'],
    stockRowZero: 0, flags: ['am', 'bw'], numbers: SCREEN, address: hazeltineAddress(ESC),
    strings: { ...hazeltine(ESC), cud1: ESC + ctrl('K'), ed: ESC + ctrl('W'), cbt: ESC + ctrl('T'), is2: `${ESC}?` },
  },
  adm3a: {
    ...ADM_3A, title: 'Lear Siegler ADM-3A', 
    switches: 'cur-ctl=on auto-nl=on clr-scrn=on lines=24 space=space, or on an Esprit emulation=adm3a wrap=on auto-lf=off',
    strings: { ...ADM_3A.strings, clear: slow(ctrl('Z'), 1), rs2: ctrl('N') },
  },
  kaypro2: { ...ADM_3A, title: 'Kaypro II', switches: 'emulation=kaypro2', strings: KAYPRO },
  kaypro: {
    ...ADM_3A, title: 'Kaypro 2/84, 4/84 or 10', switches: 'emulation=kaypro84', flags: ['am', 'msgr'],
    strings: { ...KAYPRO, smso: `${ESC}B0`, rmso: `${ESC}C0`, smul: `${ESC}B3`, rmul: `${ESC}C3`, rev: `${ESC}B0`, blink: `${ESC}B2`, sgr0: `${ESC}C0${ESC}C1${ESC}C2${ESC}C3` },
  },
  regent25: {
    title: 'Hazeltine Esprit as a Regent 25', switches: 'emulation=regent25 wrap=on auto-lf=off', expandTabs: true,
    harmfulKeys: ['End'],
    flags: ['am'], numbers: SCREEN, address: offsetAddress(`${ESC}Y`),
    strings: {
      ...GLASS_TELETYPE, clear: ctrl('L'), ed: `${ESC}k`, el: `${ESC}K`,
      home: `${ESC}Y  `, cuu1: ctrl('Z'), cub1: ctrl('U'), cuf1: ctrl('F'),
      khome: ctrl('A'), kcuu1: ctrl('Z'), kcud1: '\n', kcub1: ctrl('U'), kcuf1: ctrl('F'),
    },
  },
  h19: {
    title: 'Heath H19', switches: 'mode=heath wrap=on auto-lf=off', expandTabs: false, stockLacks: ['kdch1'],
    flags: ['am', 'mir', 'msgr'], numbers: { ...SCREEN, it: 8 }, address: offsetAddress(`${ESC}Y`),
    strings: {
      ...heathCommon(ESC), ...heathFunctionKeys(ESC),
      clear: `${ESC}E`, ri: `${ESC}I`, dch1: `${ESC}N`, kdch1: `${ESC}N`, smir: `${ESC}@`, rmir: `${ESC}O`,
      smso: `${ESC}p`, rmso: `${ESC}q`, smacs: `${ESC}F`, rmacs: `${ESC}G`, acsc: HEATH_GRAPHICS,
      cvvis: `${ESC}x4`, cnorm: `${ESC}y4`,
    },
  },
  'h19-a': {
    title: 'Heath H19 in ANSI mode', switches: 'mode=ansi wrap=on auto-lf=off', expandTabs: false, stockLacks: ['kdch1'],
    flags: ['am', 'mir', 'msgr'], numbers: { ...SCREEN, it: 8 },
    address: ansiPair('H'),
    strings: {
      ...heathCommon(`${ESC}[`), ...heathFunctionKeys(`${ESC}O`), is2: `${ESC}<${ESC}[m${ESC}[11m${ESC}[?7h`,
      clear: `${ESC}[2J`, ri: `${ESC}M`, dch1: `${ESC}[P`, kdch1: `${ESC}[P`, smir: `${ESC}[4h`, rmir: `${ESC}[4l`,
      smso: `${ESC}[7m`, rmso: `${ESC}[m`, smacs: `${ESC}[10m`, rmacs: `${ESC}[11m`, acsc: HEATH_GRAPHICS,
      cvvis: `${ESC}[>4h`, cnorm: `${ESC}[>4l`,
    },
  },
  tek4015: {
    // HT moves one space.
    title: 'Tektronix 4015', switches: 'lf-effect=lf cr-effect=cr', expandTabs: true,
    flags: ['os'], numbers: { cols: 81, lines: 38 },
    strings: { ...TELETYPE, clear: slow(ESC + ctrl('L'), 1000), is2: `${ESC}${ctrl('O')}${ESC}9` },
  },
  tty33: {
    title: 'Teletype Model 33', switches: 'spacing=single auto-crlf=off', expandTabs: true, capitalsOnly: true,
    flags: ['hc', 'os', 'xon'], numbers: { cols: 72 }, strings: { bel: ctrl('G'), cr: '\r', cud1: '\n', ind: '\n' },
  },
  vt100: VT100,
  vt102: {
    ...VT100, title: 'DEC VT102', flags: ['am', 'xenl', 'mir', 'msgr', 'xon'],
    strings: { ...VT100.strings, il1: `${ESC}[L`, dl1: `${ESC}[M`, dch1: `${ESC}[P`, smir: `${ESC}[4h`, rmir: `${ESC}[4l` },
  },
  vt52: {
    // The graphics are the VT100's, and not those of a real VT52.
    title: 'DEC VT100 in VT52 mode', switches: 'mode=vt52 wrap=off new-line=off', expandTabs: false,
    flags: ['xon'], numbers: { ...SCREEN, it: 8 }, address: offsetAddress(`${ESC}Y`),
    strings: { ...decCommon(ESC, ESC, ESC), ri: `${ESC}I`, smacs: `${ESC}F`, rmacs: `${ESC}G` },
  },
};

/**
 * `erase` is what BACK SPACE sends. Curses takes a code that has two names for an arrow, so BS is named as one only
 * when the key sends DEL; and when it does not, DEL is free to be Delete.
 */
export function entryOf(type: string, erase: 'bs' | 'del' = 'bs'): Entry {
  const entry = listedEntry(type);
  const { kbs, kcub1, kdch1 } = entry.strings;
  if (kbs === undefined) return entry;
  const keys = erase === 'del' ? { kbs: DEL } : { kcub1: kcub1 === kbs ? undefined : kcub1, kdch1: kdch1 ?? DEL };
  return { ...entry, strings: { ...entry.strings, ...keys } };
}

function listedEntry(type: string): Entry {
  const entry = Object.hasOwn(ENTRIES, type) ? ENTRIES[type] : undefined;
  if (!entry) throw new Error(`There is no terminal type "${type}". Use ${Object.keys(ENTRIES).join(', ')}.`);
  return entry;
}

// Names as they cross between two systems. Each is changed only as far as the side that receives it needs.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';

/** The longest name on most disks. */
export const MAX_NAME_BYTES = 255;
/** Leaves room for a copy number and `.partial`. */
const MAX_LOCAL_BYTES = MAX_NAME_BYTES - 20;
/** Control codes, and the characters that make a name read in another order than it has. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[0-9]|lpt[0-9]|conin\$|conout\$) *(\.|$)/i;

/** The folders of Unix, and those of a DOS path that is whole, begins with dots, or is all in capitals. */
const FOLDERS = /^.*\/|^(?=[A-Za-z]:|\.{0,2}\\|[^a-z]*$).*\\/s;
/** What DEC's systems and CP/M put round a name: `DKA0:[USER.SRC]`, `PS:<GAMES>`, `[1,2]`, `DK1:`, `B:` and `;12`. */
const DEVICE_AND_DIRECTORY = /^(\w+::)?([\w$]+:)?(\[[\w$.,-]*\]|<[\w$.,-]*>)(?=[\w$])|^([A-Z]{1,2}\d{0,2}|DSK):/;
const VERSION = /;\d*$/;

/** A name that is not UTF-8 is read as Latin-1, which at least keeps different names apart. */
export function decodeName(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

export function withoutPath(path: string): string {
  const name = path.replace(FOLDERS, '');
  // Those systems write in capitals. In any other name, a colon or a bracket is a character like the rest.
  return /[a-z]/.test(name) ? name : name.replace(DEVICE_AND_DIRECTORY, '').replace(VERSION, '');
}

/** A name from the far end, as a file in a folder here. `windows` is for a disk that has Windows's rules. */
export function localName(offered: string, windows: boolean): string {
  const fits = (name: string): boolean => Buffer.byteLength(name) <= MAX_LOCAL_BYTES;
  let name = shortened(withoutPath(offered).replace(CONTROLS, '_'), '', fits);
  if (windows) name = name.replace(/[<>:"\\|?*]/g, '_').replace(/[. ]+$/, '');
  if (/^[. ]*$/.test(name)) return 'unnamed';
  // Neither a hidden file, which some program might obey, nor a name that reads as an option.
  name = name.replace(/^[.-]/, '_');
  return windows && WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** What a protocol can carry of a name, on the terms that the far end has agreed to. */
export interface NameRoom {
  readonly eightBits: boolean;
  fits(bytes: Uint8Array): boolean;
  /** What its receivers may make of a name, apart from its case. */
  asStored?(name: string): string;
}

/**
 * The names under which a batch is sent. No two differ only in case, since most receivers fold it. A name that can go
 * as it is does so before any other is changed into it.
 */
export function farNames(names: readonly string[], room: NameRoom): string[] {
  const fits = (name: string): boolean => room.fits(Buffer.from(name));
  const taken = new Set<string>();
  const take = (name: string): boolean => {
    const stored = (room.asStored?.(name) ?? name).toUpperCase();
    return !taken.has(stored) && Boolean(taken.add(stored));
  };
  const carried = (name: string): string => {
    const plain = name.replace(CONTROLS, '_').replace(/[/\\]/g, '_');
    return room.eightBits ? plain : inAscii(plain);
  };
  const unchanged = names.map((name) => carried(name) === name && fits(name) && take(name));
  return names.map((name, at) => {
    if (unchanged[at]) return name;
    for (let copy = 0; ; copy++) {
      const other = shortened(carried(name), copy === 0 ? '' : `-${copy}`, fits);
      if (take(other)) return other;
    }
  });
}

function inAscii(name: string): string {
  return name
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^ -~]/gu, '_');
}

/** With `suffix` after its stem. Characters go from the end of the longer part, stem or extension, until it fits. */
function shortened(name: string, suffix: string, fits: (name: string) => boolean): string {
  const dot = name.length - posix.extname(name).length;
  const partOf = (text: string): string[] => Array.from(text).slice(0, MAX_NAME_BYTES);
  const [stem, extension] = [partOf(name.slice(0, dot)), partOf(name.slice(dot))];
  const joined = (): string => stem.join('') + suffix + extension.join('');
  while (!fits(joined()) && stem.length + extension.length > 0)
    (stem.length > extension.length ? stem : extension).pop();
  return joined() || '_';
}

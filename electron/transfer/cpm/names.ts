// CP/M's names of eight characters and three: ours cut down to them, and those that are asked for or listed.
import { UsageError } from '../../terminals/usage-error.ts';
import { quoted } from './messages.ts';

/** The CCP ends a name at most other signs, the underscore among them, or takes them as wildcards. */
const ILLEGAL = /[^A-Z0-9#$%&'()+@{}~-]/gu;

export function cpmName(name: string): string {
  const upper = name
    .normalize('NFKD')
    .replace(/\p{Mark}|^\.+/gu, '')
    .toUpperCase();
  const dot = upper.includes('.') ? upper.lastIndexOf('.') : upper.length;
  const stem = upper.slice(0, dot).replace(ILLEGAL, '-').slice(0, 8) || 'UNNAMED';
  const type = upper
    .slice(dot + 1)
    .replace(ILLEGAL, '-')
    .slice(0, 3);
  return type === '' ? stem : `${stem}.${type}`;
}

export interface FilePattern {
  readonly drive: string | undefined;
  /** It may hold wildcards. */
  readonly name: string;
}

/** A sign that would be an option or a second command to some program is refused. A drive alone is all of its files. */
export function filePattern(text: string): FilePattern {
  const [, drive, rest = ''] = /^(?:([A-P]):)?(.*)$/s.exec(text.toUpperCase()) ?? [];
  const name = drive !== undefined && rest === '' ? '*.*' : rest.replace(/\.$/, '');
  if (isTypable(name, /[^!-~]|[<>.,;:=[\]|!]/)) return { drive, name };
  throw new UsageError(`${quoted(text)} is not the name of a CP/M file. Give one such as GAME.COM, B:*.BAS or B:.`);
}

/** Whether it is a name and perhaps a type, of the lengths that CP/M has, with nothing `untypable` in either. */
export function isTypable(name: string, untypable: RegExp): boolean {
  return /^[^.]{1,8}(\.[^.]{1,3})?$/.test(name) && !untypable.test(name.replace('.', ''));
}

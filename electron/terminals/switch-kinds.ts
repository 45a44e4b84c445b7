// The kinds of switch that several makers' terminals have.
import { unescape } from '../protocol/escapes.ts';
import type { Choice, ChoiceSetting, TextSetting } from '../protocol/switches.ts';
import { codes } from './ascii.ts';

/** A setting of one pole. `values` are listed with the default first, and `on` is the one that closes the pole. */
export function onePole(
  pole: number,
  name: string,
  label: string,
  values: string[],
  on: string,
  help: string,
): ChoiceSetting {
  const choices = values.map((value): Choice => ({ value, poles: value === on ? '1' : '0' }));
  return { name, label, help, poles: [pole], choices, default: values[0] ?? on };
}

/** An answer-back that holds up to `length` codes of eight bits. `uncoded` says what it sends when it has none. */
export const answerBack = (label: string, length: number, uncoded: string): TextSetting => ({
  name: 'answerback',
  label,
  default: '',
  maxLength: 4 * length,
  help: `What ENQ, which is WRU, and HERE IS send. Write \\r for CR, \\n for LF, \\xNN for any eight bits and \\\\ for a backslash. ${uncoded}`,
  form: {
    pattern: String.raw`(?:[\x00-\x5b\x5d-\x7f]|\\[\\rn]|\\x[0-9a-fA-F]{2}){0,${length}}`,
    words: `up to ${length} ASCII characters, with \\r, \\n, \\xNN and \\\\ as escapes`,
  },
});

export const answerBackCodes = (value = ''): number[] => codes(unescape(value) ?? '');

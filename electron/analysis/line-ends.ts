// Finds how a host ends its lines, and by trial on the real core whether the switches suit that.
import { isDeepStrictEqual } from 'node:util';
import type { SwitchValues } from '../protocol/switches.ts';
import { spellCable } from '../terminals/cable.ts';
import type { Model, Position } from '../terminals/core.ts';
import { terminalWith } from '../terminals/named-values.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';
import { isTelling } from './trial.ts';

export type LineEnd = '\r' | '\n' | '\r\n';

const LINES_FOR_PROOF = 4;
const STEPS_FOR_PROOF = 3;

/**
 * A progress display also ends its lines with a bare CR. But it says much the same each time, and takes care to cover
 * what it said last.
 */
function looksLikeProse(lines: readonly string[]): boolean {
  const opening = (line: string): string => line.replace(/[^a-z]/gi, '').slice(0, 4);
  const pairs = lines.slice(1).map((line, index) => [lines[index] ?? '', line] as const);
  const unlike = pairs.filter(([before, after]) => opening(before) !== opening(after));
  const uncovered = unlike.filter(([before, after]) => after.length < before.trimEnd().length);
  return unlike.length > pairs.length * 0.6 && uncovered.length >= 2;
}

/** Undefined where there are too few lines, or where commands place the text instead. */
export function readLineEnd(bytes: Uint8Array): LineEnd | undefined {
  if (bytes.some(isTelling)) return undefined;
  const text = Buffer.from(bytes.map((byte) => byte & 0x7f).filter((code) => code !== 0 && code !== 0x7f)).toString();
  if ((text.match(/[^\r\n](\r\n|\n\r)/g)?.length ?? 0) >= LINES_FOR_PROOF) return '\r\n';
  if (!text.includes('\r') && (text.match(/[^\n]\n/g)?.length ?? 0) >= STEPS_FOR_PROOF) return '\n';
  // The first and the last may be parts of lines.
  const lines = text.split(/\r+/).slice(1, -1);
  return !text.includes('\n') && lines.length >= LINES_FOR_PROOF && looksLikeProse(lines) ? '\r' : undefined;
}

/** Whether the latest line feed came with a carriage return, as it does once a host has been put right. */
export function endsWithReturn(bytes: Uint8Array): boolean {
  return /(\r[\0\x7f]*\n|\n[\0\x7f]*\r)[^\n]*$/.test(Buffer.from(bytes.map((byte) => byte & 0x7f)).toString());
}

function placeAfter(model: Model, values: SwitchValues, end: LineEnd): Position {
  const { core } = terminalWith(model, values, UNPLUGGED);
  core.receive(Buffer.from(`A${end}`));
  return core.displays[0].position;
}

/** The move that gives single spacing to lines that end so. Undefined if they have it already, or no move would. */
export function spacingRemedy(
  model: Model,
  latched: SwitchValues,
  implicitCr: boolean,
  end: LineEnd,
): SwitchValues | undefined {
  const { banks, roles } = model.descriptor;
  const single = placeAfter(model, {}, '\r\n');
  const suits = (values: SwitchValues): boolean => isDeepStrictEqual(placeAfter(model, values, end), single);
  const spacing = Object.entries(latched).filter(([name]) => name === roles.autoLf || name === roles.autoCr);
  if (suits({ ...Object.fromEntries(spacing), ...spellCable({ implicitCr }) })) return undefined;
  const returning = end === '\n' && spellCable({ implicitCr: true });
  const autoLf = banks.flatMap(({ settings }) => settings).find(({ name }) => name === roles.autoLf);
  const feeding = autoLf && 'choices' in autoLf ? autoLf.choices.map(({ value }) => ({ [autoLf.name]: value })) : [{}];
  return feeding.map((move) => ({ ...move, ...returning })).find(suits);
}

// What programs of today send that would upset the firmware. Unless `period-faults` is on, each is made harmless.
import { byCode, code } from '../ascii.ts';

/** By the character after ESC. Each runs to the next ESC, which is that of its terminator. */
export const CONTROL_STRINGS = byCode({
  ']': 'Operating system command',
  P: 'Device control string',
  X: 'Start of string',
  '^': 'Privacy message',
  _: 'Application program command',
});

/** A string that has not ended by now never will, and what follows is shown. */
export const MAX_STRING_CODES = 65_536;

/** Marker, first parameter if it matters, and final: xterm's key modifiers, set and asked for, and its version. */
const REQUESTS = [
  { marker: code('>'), final: code('m') },
  { marker: code('?'), parameter: 4, final: code('m') },
  { marker: code('>'), final: code('q') },
];

/** The firmware would overlook the marker, and set attributes or lamps. */
export const isModernRequest = (marker: number, first: number, final: number): boolean =>
  REQUESTS.some((each) => each.marker === marker && each.final === final && (each.parameter ?? first) === first);

/** Foreground, background and underline. */
export const isColour = (parameter: number | undefined): boolean =>
  parameter === 38 || parameter === 48 || parameter === 58;
/** How many parameters follow, by the first of them: a number in the palette, or red, green and blue. */
const COLOUR_PARAMETERS: Readonly<Record<number, number>> = { 5: 2, 2: 4 };
export const NO_ATTRIBUTE = 255;

/** Replaces the numbers that belong to a colour, which would each be taken for an attribute. */
export function withoutColours(parameters: Uint16Array, count: number): void {
  for (let index = 0; index < count - 1; index++) {
    if (!isColour(parameters[index])) continue;
    parameters.fill(NO_ATTRIBUTE, index + 1, index + 1 + (COLOUR_PARAMETERS[parameters[index + 1] ?? 0] ?? 0));
  }
}

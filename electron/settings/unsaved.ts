// Says how two sets of settings differ, which is all that "unsaved" means.
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_LINK } from '../links/traits.ts';
import { switchesOf, type Settings } from './settings.ts';

/** Each part in words, and in a form that does not depend on how a file spells it. */
const PARTS: Readonly<Record<string, (settings: Settings) => unknown>> = {
  'the model': ({ model }) => model,
  'the switches': (settings) => [switchesOf(settings), settings.cable],
  'the rate': ({ baud }) => baud,
  'the pace': ({ fast }) => fast,
  'the link': ({ link = DEFAULT_LINK }) => link,
  'the printer': ({ aux }) => aux,
  'the script': ({ script }) => script,
  'the SSH options': ({ ssh }) => Object.fromEntries(Object.entries(ssh).filter(([, value]) => Boolean(value))),
  'the key map': ({ keys = {} }) => keys,
  // Bringing out the keyboard, or a look at the cabinet, is not work that anyone would miss.
  'the tube': ({ preferences }) => ({ ...preferences, keyboard: undefined, view: undefined }),
};

export function differences(a: Settings, b: Settings): string[] {
  return Object.entries(PARTS).flatMap(([words, of]) => (isDeepStrictEqual(of(a), of(b)) ? [] : words));
}

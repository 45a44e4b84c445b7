// Finds the keys of a hand-edited profile that are misspelt or misplaced, and says where each belongs.
import { plainText } from '../system/errors.ts';
import { nearestNames } from '../terminals/nearest-name.ts';
import { isObject, type JsonObject } from './edited-json.ts';

/** The keys that each object may hold, by its own key. The top level is ''. */
export type Layout = Readonly<Record<string, readonly string[]>>;

/** Further stray keys are only counted. */
const MAX_REMARKS = 10;

export const quoted = (key: string): string => JSON.stringify(plainText(key).slice(0, 40));
const placeOf = (section: string): string => (section === '' ? 'at the top level' : `inside "${section}"`);

function remarkOn(key: string, section: string, layout: Layout): string {
  const here = layout[section] ?? [];
  const everywhere = [...here, ...Object.values(layout).flat()];
  const [meant] = nearestNames(key, everywhere);
  const ignored = `${quoted(key)} ${placeOf(section)} is ignored`;
  if (meant === undefined) return `${ignored}. The keys there are ${here.join(', ')}.`;
  const home = here.includes(meant)
    ? section
    : (Object.keys(layout).find((name) => layout[name]?.includes(meant)) ?? '');
  if (meant === key) return `${ignored}: it belongs ${placeOf(home)}.`;
  return `${ignored}: write "${meant}"${home === section ? '' : `, ${placeOf(home)}`}.`;
}

/** `known` is without the stray keys. In the `caseless` section, letter case does not matter. */
export function sortOutKeys(
  json: JsonObject,
  layout: Layout,
  caseless: string,
): { known: JsonObject; remarks: string[] } {
  const strays: [key: string, section: string][] = [];
  function sift(object: JsonObject, section: string): JsonObject {
    const kept = Object.entries(object).flatMap(([key, value]): [string, unknown][] => {
      if (!layout[section]?.includes(section === caseless ? key.trim().toLowerCase() : key)) {
        strays.push([key, section]);
        return [];
      }
      return [[key, section === '' && key in layout && isObject(value) ? sift(value, key) : value]];
    });
    return Object.fromEntries(kept);
  }
  const known = sift(json, '');
  const remarks = strays.slice(0, MAX_REMARKS).map(([key, section]) => remarkOn(key, section, layout));
  if (strays.length > MAX_REMARKS) remarks.push(`${strays.length - MAX_REMARKS} more keys are ignored.`);
  return { known, remarks };
}

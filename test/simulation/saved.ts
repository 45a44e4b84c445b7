// Saved: what is saved changes only by the user's own choices, and each choice changes only its own part of it.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';

/** `{ 'switches.h19.baud': '300', … }` */
function flattened(value, path = '') {
  if (typeof value !== 'object' || value === null) return value === undefined ? {} : { [path]: value };
  return Object.assign(
    {},
    ...Object.entries(value).map(([name, part]) => flattened(part, path ? `${path}.${name}` : name)),
  );
}

const OVERRIDES = /^(baud|cable\.frame)/;
const LINE = /^(baud|cable\.(frame|stopBits))/;
const ANYTHING = /^/;
const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const moved = ({ name }, { model }) => [
  OVERRIDES,
  new RegExp(`^(switches\\.${model}\\.${name}$|cable\\.${camel(name)})`),
];
/** A key may be pressed in SET-UP, or have the terminal read its switches. */
const keyed = (_, { model }) => [OVERRIDES, new RegExp(`^switches\\.${model}\\.`)];

/** What each action may change. Any other changes nothing. */
const CHOICES = {
  press: keyed,
  types: keyed,
  set: moved,
  flip: moved,
  'read-switches': () => [OVERRIDES],
  power: () => [OVERRIDES],
  // A model that has been used before keeps all of its own switches.
  model: ({ name }, _, before) => [
    /^model$/,
    LINE,
    ...(before.switches[name] ? [] : [new RegExp(`^switches\\.${name}\\.`)]),
  ],
  // The overrides in force go with the link that is chosen.
  connect: () => [/^(link|script)$/, LINE],
  script: () => [/^script$/],
  aux: () => [/^aux$/],
  ssh: () => [/^ssh\./],
  line: () => [LINE],
  'map-key': ({ key }) => [new RegExp(`^keys\\.${key}$`)],
  fast: () => [/^fast$/],
  prefer: () => [/^preferences\.(brightness|view)$/],
  // The rate is the link's, whatever a replay is showing.
  'end-find-baud': (_, { live }) => [OVERRIDES, new RegExp(`^switches\\.${live.name}\\.${live.roles.rate}$`)],
  hint: () => [/^(model|baud|switches|cable)/],
  profile: ({ action }) => (['open', 'revert'].includes(action) ? [ANYTHING] : []),
  // It may let a profile open.
  answer: () => [ANYTHING],
};

/** `action` is undefined for the passing of time. `status` is what the page showed before it, and the `live` model. */
export function checkSaved(before, after, action, status) {
  if (before === after) return;
  const allowed = CHOICES[action?.request ?? action?.user]?.(action, status, before) ?? [];
  const [was, is] = [flattened(before), flattened(after)];
  const changed = Object.keys({ ...was, ...is }).filter((path) => !isDeepStrictEqual(was[path], is[path]));
  const unchosen = changed.filter((path) => !allowed.some((pattern) => pattern.test(path)));
  assert.deepEqual(unchosen, [], `Saved: ${unchosen} changed after ${JSON.stringify(action) ?? 'a wait'}.`);
}

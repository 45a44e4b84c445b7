// Matches names against OpenSSH's patterns, as ssh_config(5) gives them. Case is ignored.

/** One of the patterns must match, and none of those that begin with `!`. */
export function matchesList(patterns: readonly string[], name: string): boolean {
  const matching = patterns.filter((pattern) => matches(pattern.replace(/^!/, '').toLowerCase(), name.toLowerCase()));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

/** With `*` and `?`. Unlike a regular expression it goes back only to the last star, so many stars cannot hang it. */
function matches(pattern: string, name: string): boolean {
  let at = 0;
  let star: { readonly after: number; taken: number } | undefined;
  for (let index = 0; index < name.length;) {
    if (pattern[at] === '*') star = { after: ++at, taken: index };
    else if (pattern[at] === '?' || pattern[at] === name[index]) [at, index] = [at + 1, index + 1];
    else if (star) [at, index] = [star.after, ++star.taken];
    else return false;
  }
  return /^\**$/.test(pattern.slice(at));
}

// Reads JSON Lines, as a script prints them and as a recording holds them.

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** All the bytes of a recording's entries of that kind, in hex, entry by entry. */
export const recorded = (text, wanted) => jsonLines(text).flatMap(({ kind, bytes }) => (kind === wanted ? bytes : []));

// Finds the name that a misspelt one was probably meant to be.

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** How many characters must be added, dropped, changed, or swapped with a neighbour. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swapped));
    }
  }
  return at(a.length, b.length);
}

/** Case, spaces, hyphens and underscores do not count. Of several that are as near, it is the first. */
export function nearest(given: string, names: readonly string[]): string | undefined {
  const wanted = squeezed(given);
  const allowed = wanted.length > 5 ? 2 : 1;
  return names
    .filter((name) => Math.abs(squeezed(name).length - wanted.length) <= allowed)
    .map((name) => ({ name, away: distance(wanted, squeezed(name)) }))
    .filter(({ away }) => away <= allowed)
    .sort((a, b) => a.away - b.away)[0]?.name;
}

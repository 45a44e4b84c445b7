// Suggests what a misspelt name was meant to be.

/** How many letters must be added, dropped, changed or swapped with the next. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => (i === 0 || j === 0 ? i + j : (rows[i]?.[j] ?? Infinity));
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap);
    }
  }
  return at(a.length, b.length);
}

const MAX_NAME_CHARACTERS = 64;

/** Case, spaces and signs are no part of a name. */
export const bareName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** None if no name is close. Names that are equally close are all given. */
export function nearestNames(given: string, names: readonly string[]): string[] {
  const wanted = bareName(given).slice(0, MAX_NAME_CHARACTERS);
  const distances = names.map(bareName).map((name) => {
    const begins = Math.min(name.length, wanted.length) >= 4 && (name.startsWith(wanted) || wanted.startsWith(name));
    return Math.min(editDistance(wanted, name), begins ? 1.5 : Infinity);
  });
  const least = Math.min(...distances);
  if (least > Math.ceil(wanted.length / 3) || least >= wanted.length) return [];
  return names.filter((_, index) => distances[index] === least);
}

/** A sentence with a space before it, or nothing if no name is close. */
export function didYouMean(given: string, names: readonly string[]): string {
  const nearest = nearestNames(given, names);
  return nearest.length === 0 ? '' : ` Did you mean ${nearest.join(' or ')}?`;
}

// Names for the files that the backend and the page save, so that one does not take the place of another.

/** A name such as `capture-19770704-120000.txt`, by local time. */
export function datedName(stem: string, extension: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `${stem}-${local.slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}.${extension}`;
}

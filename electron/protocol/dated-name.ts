// Local times as they go into files and their names, so that one file does not take the place of another.

/** As `1977-07-04T12:00:00.000`. */
export function localTime(at = new Date()): string {
  return new Date(at.getTime() - at.getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
}

/** A name such as `capture-19770704-120000.txt`. */
export function datedName(stem: string, extension: string): string {
  return `${stem}-${localTime().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}.${extension}`;
}

/** Fills in `{date}` and `{time}`, as `1977-07-04` and `12-00-00`. */
export function withDateAndTime(name: string): string {
  const [date = '', time = ''] = localTime().replaceAll(':', '-').split(/[T.]/);
  return name.replaceAll('{date}', date).replaceAll('{time}', time);
}

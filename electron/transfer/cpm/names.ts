// Cuts the names of our files down to CP/M's eight characters and three.

/** The CCP ends a name at most other signs, the underscore among them, or takes them as wildcards. */
const ILLEGAL = /[^A-Z0-9#$%&'()+@{}~-]/gu;

export function cpmName(name: string): string {
  const upper = name
    .normalize('NFKD')
    .replace(/\p{Mark}|^\.+/gu, '')
    .toUpperCase();
  const dot = upper.includes('.') ? upper.lastIndexOf('.') : upper.length;
  const stem = upper.slice(0, dot).replace(ILLEGAL, '-').slice(0, 8) || 'UNNAMED';
  const type = upper
    .slice(dot + 1)
    .replace(ILLEGAL, '-')
    .slice(0, 3);
  return type === '' ? stem : `${stem}.${type}`;
}

// The capabilities that our entries use. Each has its place in a compiled entry, as term(5) and <term.h> fix it,
// and its termcap name.

// prettier-ignore
export const FLAGS = {
  bw: [0, 'bw'], am: [1, 'am'], xenl: [4, 'xn'], hc: [7, 'hc'], mir: [13, 'mi'], msgr: [14, 'ms'], os: [15, 'os'], hz: [18, 'hz'],
  xon: [20, 'xo'],
} as const;

// prettier-ignore
export const QUANTITIES = {
  cols: [0, 'co'], it: [1, 'it'], lines: [2, 'li'],
} as const;

// prettier-ignore
export const SEQUENCES = {
  cbt: [0, 'bt'], bel: [1, 'bl'], cr: [2, 'cr'], csr: [3, 'cs'], tbc: [4, 'ct'], clear: [5, 'cl'], el: [6, 'ce'],
  ed: [7, 'cd'], cup: [10, 'cm'], cud1: [11, 'do'], home: [12, 'ho'], cub1: [14, 'le'], cnorm: [16, 've'],
  cuf1: [17, 'nd'], cuu1: [19, 'up'], cvvis: [20, 'vs'], dch1: [21, 'dc'], dl1: [22, 'dl'], smacs: [25, 'as'],
  blink: [26, 'mb'], bold: [27, 'md'], smir: [31, 'im'], rev: [34, 'mr'], smso: [35, 'so'], smul: [36, 'us'],
  rmacs: [38, 'ae'], sgr0: [39, 'me'], rmir: [42, 'ei'], rmso: [43, 'se'], rmul: [44, 'ue'], is2: [49, 'is'],
  il1: [53, 'al'], kbs: [55, 'kb'], kdch1: [59, 'kD'], kdl1: [60, 'kL'], kcud1: [61, 'kd'], kf1: [66, 'k1'],
  kf2: [68, 'k2'], kf3: [69, 'k3'], kf4: [70, 'k4'], kf5: [71, 'k5'], kf6: [72, 'k6'], kf7: [73, 'k7'],
  kf8: [74, 'k8'], khome: [76, 'kh'], kil1: [78, 'kA'], kcub1: [79, 'kl'], kcuf1: [83, 'kr'], kcuu1: [87, 'ku'],
  rmkx: [88, 'ke'], smkx: [89, 'ks'], rs2: [123, 'r2'], rc: [126, 'rc'], sc: [128, 'sc'], ind: [129, 'sf'],
  ri: [130, 'sr'], hts: [132, 'st'], ht: [134, 'ta'], acsc: [146, 'ac'], smam: [151, 'SA'], rmam: [152, 'RA'],
  enacs: [155, 'eA'],
} as const;

export type Flag = keyof typeof FLAGS;
export type Quantity = keyof typeof QUANTITIES;
export type Sequence = keyof typeof SEQUENCES;

/** The members of one of the tables above that `values` has, in the table's order. */
export function present<Name extends string, Value>(
  table: Readonly<Record<Name, readonly [place: number, termcap: string]>>,
  values: Readonly<Partial<Record<Name, Value>>>,
): { name: Name; place: number; termcap: string; value: Value }[] {
  return (Object.keys(table) as Name[]).flatMap((name) => {
    const [place, termcap] = table[name];
    const value = values[name];
    return value === undefined ? [] : [{ name, place, termcap, value }];
  });
}

// Puts trials in order, by the commands that each understands and by the screen that it would show.
import { entryOf } from '../terminfo/entries.ts';
import type { Trial } from './trial.ts';

/** One two-byte command. */
const LEAST_PROOF = 2;
/** A rival is listed if it scores this share of the best, and is level with it at this one. */
const RIVAL_SHARE = 0.8;
const LEVEL_SHARE = 0.95;
/** So many cursor addresses are no accident. */
const LEAST_ADDRESSES = 2;
/** With more unknown codes than this to each, the addresses are chance finds in noise. */
const FAULTS_AN_ADDRESS = 8;

/** Whether its rows are numbered as ncurses numbers them for this very terminal, which tells near relations apart. */
function isIdiomatic({ terminalType, addresses }: Trial): boolean {
  const { stockRowZero, address } = entryOf(terminalType);
  return (
    addresses.length > 0 &&
    addresses.every(
      ({ leadIn, last }) => leadIn === address?.terminfo.charCodeAt(0) && last - (last % 32) === stockRowZero,
    )
  );
}

/** Whether `trial` shows most of the other's cursor addresses as text, and so has everything in the wrong place. */
export function showsJumble(trial: Trial, other: Trial): boolean {
  const { length } = other.addresses;
  return (
    length >= LEAST_ADDRESSES &&
    trial.jumbles(other) > Math.max(length / 2, trial.addresses.length + trial.ansi.sequences)
  );
}

/** Whether `trial` scrambles a screen that the other, knowing no less, shows whole. */
export const scrambles = (trial: Trial, other: Trial): boolean =>
  other.faults <= trial.faults &&
  other.addresses.length >= trial.addresses.length &&
  trial.skipsCoordinates &&
  !other.skipsCoordinates;

/** Those that fit the stream, best first. Among equals the order given stands, except that a terminal goes just before its imitation. */
export function rank(all: readonly Trial[]): Trial[] {
  const sound = all.filter((trial) => !all.some((other) => showsJumble(trial, other)));
  const placeOf = ({ terminalType, model }: Trial): number =>
    2 * all.findIndex((other) => other.terminalType === terminalType) + Number(model.descriptor.name !== terminalType);
  const sorted = sound.toSorted(
    (a, b) => b.score - a.score || Number(isIdiomatic(b)) - Number(isIdiomatic(a)) || placeOf(a) - placeOf(b),
  );
  const [best] = sorted;
  if (!best) return [];
  const least = best.score - Math.abs(best.score) * (1 - RIVAL_SHARE);
  // A terminal that puts the text where it belongs is the answer, even if it lacks a later one's attributes.
  const alone = (trial: Trial): boolean =>
    all.some((other) => showsJumble(other, trial)) && trial.addresses.length * FAULTS_AN_ADDRESS >= trial.faults;
  const fitting = sorted.filter((trial) => {
    const { score, penalty, proof } = trial;
    return score >= least && (alone(trial) || (score >= penalty && proof - penalty >= LEAST_PROOF));
  });
  return fitting.filter((trial) => !fitting.some((other) => scrambles(trial, other)));
}

/** A trial that does as well as `best`, but shows another screen, so that only the user can choose between them. */
export function levelRival(best: Trial, trials: readonly Trial[]): Trial | undefined {
  // An H19 has a 25th line.
  const rows = ({ screen }: Trial): string | undefined => screen?.join('\n').trimEnd();
  return trials.find(
    (trial) => trial.score >= best.score * LEVEL_SHARE && rows(best) && rows(trial) && rows(trial) !== rows(best),
  );
}

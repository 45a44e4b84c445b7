// The noises, measured as the real machine's were.
import { expect, test } from 'vitest';
import { sounds } from '../../../electron/terminals/teletype/sounds.ts';
import { synthesize } from '../../../renderer/cabinet/noise.ts';

const RATE = 48_000;
const made = Object.fromEntries(Object.entries(sounds).map(([name, noise]) => [name, synthesize(noise, RATE)]));

const between = (samples, fromMs, toMs) => samples.subarray((fromMs * RATE) / 1000, (toMs * RATE) / 1000);
const level = (samples) => 10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

/** One term of the Fourier transform. */
function energyAt(samples, hertz) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, at) => {
    real += sample * Math.cos((2 * Math.PI * hertz * at) / RATE);
    imaginary += sample * Math.sin((2 * Math.PI * hertz * at) / RATE);
  });
  return real ** 2 + imaginary ** 2;
}
const below = (samples, hertz, than) => 10 * Math.log10(energyAt(samples, than) / energyAt(samples, hertz));

function shareBetween(samples, low, high) {
  const bins = Array.from({ length: 800 }, (_, bin) => 12.5 + 25 * bin).map((hertz) => [
    hertz,
    energyAt(samples, hertz),
  ]);
  const sum = (some) => some.reduce((total, [, energy]) => total + energy, 0);
  return sum(bins.filter(([hertz]) => hertz > low && hertz < high)) / sum(bins);
}

const near = (wanted, within) => expect.toSatisfy((value) => Math.abs(value - wanted) <= within);

test('printing has half its energy from 4.4 to 9.4 kHz, and two peaks 55 ms apart', () => {
  const { strike, cycle } = made;
  expect([level(strike), level(cycle) - level(strike), shareBetween(strike, 4400, 9400)]).toEqual([
    near(0, 1.5),
    near(-2, 1),
    near(0.5, 0.15),
  ]);
  const quietest = level(between(strike, 40, 55));
  expect([0, 55].map((ms) => level(between(strike, ms, ms + 15)) - quietest)).toEqual([near(7, 2.5), near(7, 2.5)]);
});

test('the motor is 22 dB down, with tones at 120, 240, 340 and 360 Hz', () => {
  const { motor } = made;
  expect([level(motor), ...[240, 340, 360].map((hertz) => below(motor, hertz, 120))]).toEqual([
    near(-22, 1),
    near(6, 1),
    near(9, 1),
    near(15, 1),
  ]);
});

test('the bell starts at +5 dB, loses 25 a second, and has a second tone 10 dB lower', () => {
  const [start, later] = [0, 1000].map((ms) => level(between(made.bell, ms, ms + 20)));
  expect([start, start - later, below(made.bell, 5870, 9000)]).toEqual([near(5, 1), near(25, 1), near(10, 1)]);
});

test('the return is a thud at +3 dB, with half its energy below 500 Hz', () => {
  const thud = between(made.return, 130, 170);
  expect([level(thud), shareBetween(thud, 0, 500)]).toEqual([near(3, 3), near(0.5, 0.3)]);
});

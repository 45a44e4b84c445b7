// The verdict on an adapter's rate. A UART that samples the middle of ten bits is lost half a bit out, which is 5%.
import { expect, test } from 'vitest';
import { judgeRate } from '../../electron/analysis/loopback.ts';

test.for([
  [2.5, 'passed'],
  [-2.5, 'passed'],
  [3.5, 'remark'],
  [-4.5, 'remark'],
  [5.5, 'failed'],
  [-8, 'failed'],
])('a rate that is %d per cent off is judged %s', ([percent, verdict]) => {
  const eachMs = 10_000 / (9600 * (1 + percent / 100));
  const arrivals = Array.from({ length: 120 }, (_, at) => ({ atMs: 30 + 16 * at * eachMs, bytes: new Uint8Array(16) }));
  expect(judgeRate({ baud: 9600, dataBits: 8, parity: 'none', stopBits: 1 }, arrivals).verdict).toBe(verdict);
});

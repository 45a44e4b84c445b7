import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteQueue } from '../../electron/system/byte-queue.ts';

test('it holds what an array would, as it grows and as it reuses its buffer', () => {
  const step = fc.tuple(fc.uint8Array({ maxLength: 400, size: 'max' }), fc.nat(400));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const [queue, array] = [new ByteQueue(), []];
      for (const [bytes, dropped] of steps) {
        queue.push(bytes);
        array.push(...bytes);
        expect(queue.peek(Infinity).join()).toBe(array.join());
        queue.drop(dropped);
        array.splice(0, dropped);
      }
    }),
  );
});

// Pins 2 and 3 joined: what an adapter sends comes back, no faster than the rate that it really runs at.

/** `input` and `output` are the far end of a cable. `change` is done to each chunk. Returns the way to stop. */
export function joinPins({ input, output }, bytesPerSecond, change = (bytes) => bytes) {
  let waiting = Buffer.alloc(0);
  let freeMs = 0;
  const hear = (chunk) => {
    if (waiting.length === 0) freeMs = Math.max(freeMs, performance.now());
    waiting = Buffer.concat([waiting, change(chunk)]);
  };
  input.on('data', hear);
  const timer = setInterval(() => {
    const due = Math.min(waiting.length, Math.floor(((performance.now() - freeMs) * bytesPerSecond) / 1000));
    if (due <= 0) return;
    output.write(waiting.subarray(0, due));
    waiting = waiting.subarray(due);
    freeMs += (due * 1000) / bytesPerSecond;
  }, 2);
  return () => {
    clearInterval(timer);
    input.off('data', hear);
  };
}

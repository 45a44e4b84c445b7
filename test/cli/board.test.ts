// A board that speaks binary, on a cable.
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseHex } from '../../electron/protocol/hex.ts';
import { plugCable } from '../support/cable.ts';
import { afterglow } from '../support/command.ts';
import { needs } from '../support/programs.ts';

/** Its answer holds a request for a report on each model, and then two bytes that end it. */
const ANSWER = '\x05\x1b[6n\x1bn~\x05\x1b\x05\x1bc\x00\xff';

async function withBoard(context, options, steps) {
  needs(context, 'socat');
  const cable = await plugCable();
  onTestFinished(cable.unplug);
  cable.farEnd.input.once('data', () => setTimeout(() => cable.send(ANSWER), 200));
  const result = await afterglow(['script', ...options, cable.path], { input: steps.join('\n') });
  return { ...result, wire: cable.received().toString('hex') };
}

describe.for(['vt100', 'h19', 'hz1500', 'tek4015'])('the %s', (model) => {
  const steps = ['send-hex 80 c3 00 13', 'await-hex 00 ff', 'wait 0.3'];

  test('sends only the bytes with replies off, where it would otherwise answer', async (context) => {
    const [off, on] = await Promise.all(
      ['off', 'on'].map((value) => withBoard(context, ['--model', model, '--set', `replies=${value}`], steps)),
    );
    expect([off.status, off.wire]).toEqual([0, '80c30013']);
    expect(on.wire).toMatch(/^80c30013../);
  });
});

test('keys go with replies off, even one that sends the answerback', async (context) => {
  const options = ['--model', 'vt100', '--set', 'replies=off', '--set', 'answerback=HI'];
  const { wire } = await withBoard(context, options, ['type A', 'key CTRL+BREAK', 'key NO_SCROLL', 'key NO_SCROLL']);
  expect(Buffer.from(wire, 'hex').toString()).toBe('AHI');
});

test('an await-hex that is not met says what came, and old bytes do not meet it', async (context) => {
  const steps = ['send-hex 01', 'await-hex 1b63', 'timeout 0.3', 'await-hex 1b63'];
  const { status, stderr } = await withBoard(context, ['--set', 'replies=off'], steps);
  expect(status).toBe(1);
  expect(stderr).toContain('Line 4: The host did not send 1b 63 within 0.3 s. What it sent ends with 00 ff.');
});

test.for([String.raw`"\e[0n"`, String.raw`"\x06"`, String.raw`"OK\xc3"`, String.raw`"\x80"`, '→'])(
  'await %s could never be met, and names await-hex',
  async (text) => {
    const { status, stderr } = await afterglow(['script', '--model', 'vt100', 'demo:'], { input: `await ${text}` });
    expect([status, stderr]).toEqual([2, expect.stringContaining('await-hex')]);
  },
);

test.for([
  '80 c3 0a',
  '80C30A',
  '0x80, 0xC3, 0xA',
  '$80 $c3 $0a',
  '80h 0C3H 0ah',
  String.raw`\x80\xc3\x0a`,
  '80:c3:0a',
])('%s is three bytes', (text) => expect([...parseHex(text)]).toEqual([0x80, 0xc3, 0x0a]));

test.for(['', '80c', 'zz', '-1'])('%j is no bytes', (text) => expect(() => parseHex(text)).toThrow(/80 c3 00/));

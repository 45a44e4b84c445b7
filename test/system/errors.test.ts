// The system's and the validator's complaints, in plain words.
import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { describeFailure, describeIssue, messageOf, reasonOf } from '../../electron/system/errors.ts';
import { scratchFolder } from '../support/scratch.ts';

function thrownBy(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

test.for([
  [z.string().max(4096), 'x'.repeat(4097), 'a must have at most 4096 characters'],
  [z.array(z.string()).min(1), [], 'a must have at least 1 item'],
  [z.number().lt(60), 60, 'a must be under 60'],
  [z.int(), 1.5, 'a must be a whole number'],
  [z.boolean(), 'yes', 'a must be true or false'],
  [z.string(), undefined, 'a is missing'],
  [z.enum(['on', 'off']), 1, 'a must be "on" or "off"'],
  [z.string().regex(/^.$/), 'two', 'a is not a value that is allowed there'],
  [z.strictObject({}), { 'b\u202e': 1 }, 'a has no place for "b"'],
  [z.string().refine(() => false, 'must be hex'), '', 'a must be hex'],
])('an issue is described (%#)', ([schema, a, words]) => {
  expect(describeIssue(z.object({ a: schema }).safeParse({ a }).error)).toBe(words);
});

test("the system's own text is never repeated", () => {
  const folder = scratchFolder();
  const exists = thrownBy(() => mkdirSync(folder));
  expect(messageOf(exists)).toBe(`Cannot use ${folder}: something of that name is already there. Use another name.`);
  expect(reasonOf(thrownBy(() => readFileSync('x'.repeat(300))))).toBe('the name is too long');
  const rare = Object.assign(new Error('EXDEV: cross-device link, rename'), { code: 'EXDEV', syscall: 'rename' });
  expect(describeFailure('save it', rare)).toBe('Cannot save it: the system reported fault EXDEV. Try again.');
});

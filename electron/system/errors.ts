// Reads what was thrown, puts it into plain words, and makes others' words safe to repeat.
import type { ZodError } from 'zod';

const MAX_QUOTED_CHARACTERS = 2000;

const FORBIDDEN = ['permission is denied', 'Check its owner and mode, and those of its folder.'] as const;
const MISSING = ['there is no such file or folder', 'Check the path.'] as const;
const FULL = ['the disk is full', 'Make room, or use another disk.'] as const;
const CROWDED = ['too many files are open', 'Close some programs, and try again.'] as const;
const GONE = ['the device is not there', 'Check that it is plugged in.'] as const;
const BUSY = ['another program is using it', 'Close that program, and try again.'] as const;
const UNREACHABLE = ['there is no route to it', 'Check the address and the network.'] as const;

/** The cause and the remedy, by the system's code. */
const FAULTS: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EMFILE: CROWDED,
  ENFILE: CROWDED,
  ENODEV: GONE,
  ENXIO: GONE,
  EBUSY: BUSY,
  ETXTBSY: BUSY,
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
  EFBIG: ['it would be larger than the system allows', 'Raise the limit, or use another disk.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EROFS: ['the disk is read-only', 'Use another.'],
  EEXIST: ['something of that name is already there', 'Use another name.'],
  ENOTEMPTY: ['it is a folder with files in it', 'Use another name.'],
  ENAMETOOLONG: ['the name is too long', 'Use a shorter one.'],
  ELOOP: ['its symbolic links lead in a circle', 'Check the path.'],
  EIO: ['the disk or device failed', 'Check that it is still connected.'],
  EINVAL: ['the system does not take that name or setting', 'Check it.'],
  EBADF: ['it is not open for that', 'Check how it is redirected.'],
  ENOMEM: ['there is not enough memory', 'Close some programs, and try again.'],
  EPIPE: ['the other end has closed', 'Try again.'],
  ECONNRESET: ['the other end reset the connection', 'Connect again.'],
  ECONNREFUSED: ['the connection was refused', 'Check the address and the port.'],
  ETIMEDOUT: ['it timed out', 'Try again.'],
  EADDRINUSE: ['the port is in use', 'Choose another.'],
  ERR_INVALID_ARG_VALUE: ['the name holds a character that is not allowed', 'Use another name.'],
};

function faultOf(error: unknown): (typeof FAULTS)[string] | undefined {
  const code = codeOf(error);
  if (code === undefined) return undefined;
  const unlisted = [`the system reported fault ${code}`, 'Try again.'] as const;
  return FAULTS[code] ?? (isSystemError(error) ? unlisted : undefined);
}

const isSystemError = (error: unknown): error is NodeJS.ErrnoException => error instanceof Error && 'syscall' in error;

/** An error of the system's that nobody has put into words is given some here. */
export function messageOf(error: unknown): string {
  if (isSystemError(error) && faultOf(error)) return describeFailure(error.path ? `use ${error.path}` : 'go on', error);
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Without control codes or changes of direction, and cut short if it is long. Line breaks stay. */
export function plainText(text: string): string {
  return text
    .slice(0, MAX_QUOTED_CHARACTERS)
    .replace(/[^\P{Cc}\n]|\p{Cf}/gu, '')
    .trim();
}

/** On one line and without a full stop, to go inside a sentence of ours. */
export function reasonOf(error: unknown): string {
  return plainText(faultOf(error)?.[0] ?? messageOf(error))
    .replace(/\s+/g, ' ')
    .replace(/^Error:? |\.$/g, '');
}

/** `action` completes "Cannot ...", as in `read plot.tek`. */
export function describeFailure(action: string, error: unknown): string {
  const reason = faultOf(error)?.join('. ') ?? `${reasonOf(error)}.`;
  return `Cannot ${action}: ${reason}`;
}

export const diskError = (path: string, cause: unknown): Error =>
  new Error(describeFailure(`write to ${path}`, cause), { cause });

type Issue = ZodError['issues'][number];

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in square brackets',
  object: 'a set of names and values in braces',
  record: 'a set of names and values in braces',
};
const UNITS: Readonly<Record<string, string>> = { string: 'character', array: 'item' };
/** How the validator's own messages begin. Any other was written for its schema. */
const STOCK_MESSAGE = /^(Invalid|Too (big|small)|Unrecognized)\b/;

const listOf = (values: readonly unknown[], type: 'conjunction' | 'disjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(values.map((value) => JSON.stringify(value)));

function bound(comparison: string, limit: number | bigint, origin: string): string {
  const unit = UNITS[origin];
  return unit ? `must have ${comparison} ${limit} ${unit}${limit === 1 ? '' : 's'}` : `must be ${comparison} ${limit}`;
}

function complaintOf(issue: Issue): string {
  if (!STOCK_MESSAGE.test(issue.message)) return issue.message;
  if (issue.code === 'invalid_type') {
    const wanted = TYPE_WORDS[issue.expected];
    if (issue.message.endsWith('received undefined')) return 'is missing';
    if (wanted) return `must be ${wanted}`;
  }
  if (issue.code === 'too_big')
    return bound(issue.inclusive === false ? 'under' : 'at most', issue.maximum, issue.origin);
  if (issue.code === 'too_small')
    return bound(issue.inclusive === false ? 'over' : 'at least', issue.minimum, issue.origin);
  if (issue.code === 'invalid_value') return `must be ${listOf(issue.values, 'disjunction')}`;
  if (issue.code === 'unrecognized_keys') return `has no place for ${listOf(issue.keys, 'conjunction')}`;
  if (issue.code === 'invalid_key') return 'is not a name that is allowed there';
  return 'is not a value that is allowed there';
}

/** The first thing that a schema found wrong, as a clause such as `ssh.identity must be text in quotes`. */
export function describeIssue({ issues: [issue] }: ZodError): string {
  if (!issue) return 'it is not valid';
  return reasonOf(`${issue.path.map(String).join('.') || 'it'} ${complaintOf(issue)}`);
}

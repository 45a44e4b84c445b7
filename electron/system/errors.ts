// Reads what was thrown, puts it into plain words, and makes others' words safe to repeat.
import type { ZodError } from 'zod';

const MAX_QUOTED_CHARACTERS = 2000;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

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
  return plainText(messageOf(error))
    .replace(/\s+/g, ' ')
    .replace(/^Error:? |\.$/g, '');
}

const FORBIDDEN = 'permission is denied. Check its owner and mode, and those of its folder.';
const MISSING = 'there is no such file or folder. Check the path.';
const FULL = 'the disk is full. Make room, or use another disk.';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'it would be larger than the system allows. Raise the limit, or use another disk.',
  EISDIR: 'it is a folder. Name a file.',
  EROFS: 'the disk is read-only. Use another.',
};

/** `action` completes "Cannot ...", as in `read plot.tek`. */
export function describeFailure(action: string, error: unknown): string {
  const reason = REASONS[codeOf(error) ?? ''] ?? `${messageOf(error)}.`;
  return `Cannot ${action}: ${reason}`;
}

export const diskError = (path: string, cause: unknown): Error =>
  new Error(describeFailure(`write to ${path}`, cause), { cause });

/** The first thing that a schema found wrong. */
export function describeIssue({ issues: [issue] }: ZodError): string {
  return `${issue?.path.join('.') ?? ''}: ${issue?.message ?? ''}`.replace(/^: /, '');
}

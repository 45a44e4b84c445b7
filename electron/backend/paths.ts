// Asks the user where a file is to go.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Questions } from './questions.ts';

export interface PathRequest {
  readonly title: string;
  /** A `log` is a file that is added to, where any other is replaced. */
  readonly kind: 'file' | 'log' | 'folder';
  readonly suggestion: string;
}

/** Resolves with undefined if the user thinks better of it. An existing file has been confirmed. */
export type ChoosePath = (request: PathRequest) => Promise<string | undefined>;

export function downloadsFolder(): string {
  const downloads = join(homedir(), 'Downloads');
  return existsSync(downloads) ? downloads : homedir();
}

export const askOfExisting = (path: string, kind: PathRequest['kind']): string =>
  `${path} already exists. ${kind === 'log' ? 'Add to it?' : 'Replace it?'}`;

/** For a browser, which has no dialog that can name a path on the computer that runs Afterglow. */
export function askInPage(questions: Questions): ChoosePath {
  return async ({ title, kind, suggestion }) => {
    const detail = `The ${kind === 'folder' ? kind : 'file'} is on the computer that runs Afterglow.`;
    const typed = (await questions.ask({ title, detail, input: 'text', suggestion }))?.trim();
    if (!typed) return undefined;
    const path = resolve(typed.replace(/^~(?=$|[/\\])/, homedir));
    if (kind === 'folder' || !existsSync(path)) return path;
    const confirmed = await questions.ask({ title, detail: askOfExisting(path, kind), input: 'confirm' });
    return confirmed === undefined ? undefined : path;
  };
}

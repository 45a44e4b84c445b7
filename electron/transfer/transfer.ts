// What every transfer shares: how it is watched and cancelled, and how it words its outcome.
// A transfer resolves with its outcome in words. It rejects with the cause and the remedy, or the signal's reason.

export interface TransferControl {
  readonly signal: AbortSignal;
  progress(update: { title: string; done: number; total?: number; retries: number }): void;
}

export interface TransferOutcome {
  readonly summary: string;
  /** Why a transfer that succeeded may still be worth checking. */
  readonly warning?: string;
  /** A file was passed over, since leave to replace it was not given. The warning names it. */
  readonly skipped?: boolean;
}

export function outcomeOf(summary: string, warnings: readonly string[]): TransferOutcome {
  return warnings.length > 0 ? { summary, warning: warnings.join(' ') } : { summary };
}

/** Adds sentences to a failure. The reason for a Cancel stays the same object, since that is how callers know it. */
export function explained(error: unknown, sentences: readonly string[], signal: AbortSignal): unknown {
  if (!(error instanceof Error) || sentences.length === 0) return error;
  const message = [error.message, ...sentences].join(' ');
  if (error !== signal.reason) return new Error(message, { cause: error });
  return Object.defineProperty(error, 'message', { value: message, writable: true });
}

/** Gives up on `work` as soon as the signal is aborted. */
export async function unlessAborted(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
  let giveUp = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (giveUp = resolve));
  if (signal.aborted) giveUp();
  signal.addEventListener('abort', giveUp);
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal.removeEventListener('abort', giveUp);
  }
  signal.throwIfAborted();
}

/** "1 file", "2,048 bytes". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

const MAX_LISTED_NAMES = 10;

export function listed(names: readonly string[]): string {
  const more = names.length - MAX_LISTED_NAMES;
  return names.slice(0, MAX_LISTED_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

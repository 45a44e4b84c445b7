// Questions put to the user through the page, one at a time.
import type { Question } from '../protocol/status.ts';

interface Pending {
  readonly question: Question;
  answer(text: string | undefined): void;
}

/** Past this many unanswered, another counts as declined. */
const MAX_QUESTIONS = 8;

export class Questions {
  private pending: readonly Pending[] = [];
  private lastId = 0;

  constructor(private readonly changed: () => void) {}

  get current(): Question | null {
    return this.pending[0]?.question ?? null;
  }

  /** Resolves with undefined when it is declined, or withdrawn by `abort`. */
  ask(prompt: Omit<Question, 'id'>, abort?: AbortSignal): Promise<string | undefined> {
    if (this.pending.length >= MAX_QUESTIONS || abort?.aborted) return Promise.resolve(undefined);
    const id = ++this.lastId;
    const withdraw = (): void => this.answer(id, undefined);
    abort?.addEventListener('abort', withdraw);
    return new Promise<string | undefined>((answer) => {
      this.pending = [...this.pending, { question: { ...prompt, id }, answer }];
      this.changed();
    }).finally(() => abort?.removeEventListener('abort', withdraw));
  }

  answer(id: number, text: string | undefined): void {
    this.pending.find(({ question }) => question.id === id)?.answer(text);
    this.pending = this.pending.filter(({ question }) => question.id !== id);
    this.changed();
  }
}

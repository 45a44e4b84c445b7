// Waits for the host to finish its answer to RETURN. It learns the prompt, if there is one, so that the next line
// starts as soon as that has come, and its first key is neither lost nor mistaken for part of it.
import type { EchoListener } from './echo-listener.ts';
import type { PasteKeys } from './keys.ts';

/** The last sign of an answer and the blanks after it, such as "$ ". */
const ENDING = /\S\s*$/;

export class LineEnd {
  /** How the host's last answer ended. It is empty if that was no more than a new line, and undefined until one is seen. */
  private prompt: string | undefined;
  private feeds = false;

  constructor(private readonly echo: EchoListener) {}

  /** The host has printed something that was not waited for. */
  forget(): void {
    this.prompt = undefined;
  }

  /** A prompt that is not the one expected is taken to be over after `silenceMs`. */
  async awaitAnswer(keys: PasteKeys, silenceMs: number): Promise<void> {
    const { echo, prompt, feeds } = this;
    const { answer } = echo;
    // A host is still busy between the CR and the LF that it echoes.
    const over = (): boolean =>
      prompt !== undefined && answer.text.endsWith(prompt) && (!feeds || answer.text.includes('\n'));
    await echo.quiet(keys, silenceMs, over);
    this.prompt = ENDING.exec(answer.text.slice(-80))?.[0] ?? '';
    this.feeds = answer.text.includes('\n');
  }
}

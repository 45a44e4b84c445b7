// Waits for the host's prompt after a pasted line, without mistaking the line's own echo for it.
import type { Answer } from './answer.ts';

/** After this long a silence, no echo is on its way. */
const ECHO_LAG_MS = 500;

const isVisible = (character: string): boolean => character > ' ';

/** What follows the echo of `line`, which may differ in case and spacing. Undefined until it has all come. */
function afterEcho(heard: string, line: string): string | undefined {
  const echo = Array.from(line.toUpperCase()).filter(isVisible).join('');
  const places = Array.from(heard, (_, at) => at).filter((at) => isVisible(heard.charAt(at)));
  const start = places
    .map((at) => heard.charAt(at).toUpperCase())
    .join('')
    .indexOf(echo);
  return start < 0 ? undefined : heard.slice((places[start + echo.length - 1] ?? -1) + 1);
}

/** `answer` has all since the start of `line`. False after `silenceMs` with nothing from the host, or on `stop`. */
export async function promptComes(
  answer: Answer,
  { prompt, line }: { prompt: string; line: string },
  silenceMs: number,
  stop: AbortSignal,
): Promise<boolean> {
  const inLine = line.toUpperCase().includes(prompt.trim().toUpperCase());
  for (;;) {
    // A prompt may itself hold a control code.
    const heard = /\p{Cc}/u.test(prompt) ? answer.codes : answer.text;
    const after = inLine ? afterEcho(heard, line) : heard;
    if (after?.includes(prompt)) return true;
    if (answer.full) return false;
    // It is either a host that does not echo, or the start of an echo.
    const inDoubt = after === undefined && heard.includes(prompt);
    if (!(await answer.grows(inDoubt ? ECHO_LAG_MS : silenceMs, stop))) return inDoubt && !stop.aborted;
  }
}

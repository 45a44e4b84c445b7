// What a transfer with CP/M asks of the user, and what it may see of the screen.
import { CPM_DRIVES } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { plainText } from '../system/errors.ts';
import type { ChooseFiles, CpmOperator, DriveListing } from '../transfer/protocols.ts';
import { counted } from '../transfer/transfer.ts';
import type { Questions } from './questions.ts';

export function cpmOperator(session: Session, agrees: (question: string) => Promise<boolean>): CpmOperator {
  return {
    mayReplace: (name) => agrees(`${name} is already on the CP/M disk. Replace it? Cancel skips only this file.`),
    mayTypeWithoutPrompt: () =>
      agrees(
        'There is no CP/M prompt at the cursor. Type Ctrl-U and RETURN to get one? An editor would take them too.',
      ),
    cursorLine: () => {
      const [surface] = session.emulator.surfaces;
      const { row, column } = surface.position;
      return (surface.text()[row] ?? '').slice(0, column);
    },
  };
}

export async function askWhichFiles(
  questions: Questions,
  { drive, files, failure }: DriveListing,
  stopped: AbortSignal,
): ReturnType<ChooseFiles> {
  const detail =
    failure ??
    (files.length > 0
      ? `Tick the files to fetch from drive ${drive}. These are the current user area's.`
      : `Drive ${drive} has no files in the current user area.`);
  const choices = files.map(({ name, bytes }) => ({ label: plainText(name), detail: counted(bytes, 'byte') }));
  const answer = await questions.ask({ title: 'Fetch from CP/M', detail, input: 'tick', choices, drive }, stopped);
  return answer === undefined || CPM_DRIVES.includes(answer) ? answer : Array.from(answer, (tick) => tick === '1');
}

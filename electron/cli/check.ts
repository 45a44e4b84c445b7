// `afterglow check`: tests an adapter whose pins 2 and 3 are joined.
import { checkAdapter } from '../analysis/check-adapter.ts';
import { portSettings } from '../line/setup.ts';
import { describeFraming } from '../protocol/framing.ts';
import { SYSTEM } from '../session/environment.ts';
import { describeTerminal, lineSetup } from '../session/line-setup.ts';
import { switchesOf, type Settings } from '../settings/settings.ts';
import { findModel } from '../terminals/catalogue.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { print, table } from './report.ts';

const HOW_TO_JOIN = `Pins 2 and 3 must be joined, with no computer connected. A paper clip will do.

    \\ 1  2--3  4  5 /     Seen from the front of the adapter's plug.
     \\  6  7  8  9 /      They are pins 2 and 3 on a 25-pin plug too, and TX and RX on bare pins.
`;
const LABELS = { passed: 'Good', failed: 'FAULT', remark: 'Note' };

export async function check(settings: Settings): Promise<void> {
  const { model, cable, link } = settings;
  if (link === undefined) throw new UsageError('Name the port to test. "afterglow ports" lists them.');
  const terminal = new Terminal(findModel(model), switchesOf(settings), UNPLUGGED, cable);
  const setup = lineSetup(terminal, settings);
  await print(`${HOW_TO_JOIN}\n${table([[`Testing ${link} at ${describeFraming(setup.framing)}.`]])}`);
  const findings = await checkAdapter(
    link,
    portSettings(setup),
    describeTerminal(terminal),
    SYSTEM,
    new AbortController().signal,
  );
  await print(table(findings.map(({ verdict, text }) => [LABELS[verdict], text])));
  if (findings.some(({ verdict }) => verdict === 'failed')) throw new Error(`${link} did not pass the test.`);
  await print('The adapter works at this rate. If the computer is still silent, suspect the cable or the computer.');
}

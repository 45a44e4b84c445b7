// The commands that only list: models, ports and terminfo.
import { findModel, MODELS, resolveModel } from '../terminals/catalogue.ts';
import { keyNames } from '../terminals/key-names.ts';
import { banksOf } from '../terminals/named-values.ts';
import { describeValues } from '../terminals/switchboard.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { termcapEntry, terminfoSource } from '../terminfo/source.ts';
import { print, table, warn } from './report.ts';

export async function listModels(name: string | undefined): Promise<void> {
  if (name === undefined) {
    await print(table(MODELS.map(({ descriptor }) => [descriptor.name, descriptor.title, descriptor.summary])));
    return;
  }
  const model = findModel(name);
  const { title, keyboard } = model.descriptor;
  const switches = banksOf(model).flatMap(({ settings }) =>
    settings.map((setting) => [`  ${setting.name}`, setting.default, describeValues(setting)]),
  );
  const keys = keyNames(keyboard)
    .join(' ')
    .replace(/(.{1,78})(?: |$)/g, '  $1\n');
  await print(`${title}\n\n${table([['Switch', 'Default', 'Values'], ...switches])}\n\nKeys\n${keys.trimEnd()}`);
}

export async function listSerialPorts(): Promise<void> {
  const { listPorts } = await import('../links/serial/ports.ts');
  const ports = await listPorts();
  if (ports.length === 0) warn('No serial ports were found. Is the adapter plugged in?');
  else await print(table(ports.map(({ path, maker = '', serialNumber = '' }) => [path, maker, serialNumber])));
}

export async function printTerminfo(name: string, termcap = false): Promise<void> {
  const types = new Set(
    MODELS.flatMap((model) =>
      [{}, ...model.languages].map((set) => new Terminal(model, set, UNPLUGGED).core.terminalType),
    ),
  );
  let type = name.toLowerCase();
  if (!types.has(type)) {
    const { model, switches } = resolveModel(name, [...types]);
    type = new Terminal(model, switches, UNPLUGGED).core.terminalType;
  }
  await print((termcap ? termcapEntry(type) : terminfoSource(type)).trimEnd());
}

// What people really type for a link, a rate or a name.
import { expect, test } from 'vitest';
import { parseAddress } from '../../electron/links/address.ts';
import { resolveLaunch } from '../../electron/settings/launch.ts';
import { afterglow } from '../support/command.ts';

test.for([
  ['COM3:', { scheme: 'serial', path: 'COM3' }],
  ['ttyUSB0', { scheme: 'serial', path: '/dev/ttyUSB0' }],
  ['cu.usbserial-A50285BI', { scheme: 'serial', path: '/dev/cu.usbserial-A50285BI' }],
  ['pi@attic.local', { scheme: 'ssh', user: 'pi', host: 'attic.local', port: 22 }],
  ['pi@attic:2222', { scheme: 'ssh', user: 'pi', host: 'attic', port: 2222 }],
])('%s is a link', ([text, address]) => {
  expect(parseAddress(text)).toEqual(address);
});

test.for([
  ['localhost:2323', 'telnet://localhost:2323, or for a raw port tcp://localhost:2323'],
  ['attic:22', 'ssh://attic:22'],
  ['telnet attic 2323', 'telnet://attic:2323'],
  ['telnet:attic', 'telnet://attic'],
  ['192.0.2.1', 'telnet://192.0.2.1 or ssh://192.0.2.1'],
])('%s is spelt out', ([text, meant]) => {
  expect(() => parseAddress(text)).toThrow(meant);
});

test.for([
  [{ set: ['parity=none'] }, { switches: { hz1500: {} } }],
  [{ set: ['baud=115200'] }, { baud: 115_200, switches: { hz1500: {} } }],
  [{ set: ['baud=300'] }, { baud: undefined, switches: { hz1500: { baud: '300' } } }],
  [{ baud: '9600,7E1' }, { baud: 9600, cable: { frame: { dataBits: 7, parity: 'even' }, stopBits: 1 } }],
])('%j is taken', async ([options, settings]) => {
  expect(await resolveLaunch(options, undefined, expect.fail)).toMatchObject(settings);
});

test.for([
  ['set partiy=even', 'parity?'],
  ['set autolf=on', 'auto-lf?'],
  ['set parity=evn', 'even?'],
  ['key RETRUN', 'RETURN?'],
  ['exepct A>', 'expect?'],
])('%s draws a suggestion', async ([input, meant]) => {
  const { status, stderr } = await afterglow(['script', 'demo:'], { input });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Did you mean ${meant}`)]);
});

test.for([
  ['tek4014', 'tek4015'],
  ['Tek 4010', 'tek4015'],
  ['Tektronix 4015', 'tek4015'],
  ['Z-19', 'h19'],
  ['h-19', 'h19'],
  ['Heathkit H19', 'h19'],
  ['Hazeltine 1500', 'hz1500'],
  ['HZ 1420', 'hz1420'],
  ['ADM-3A', 'adm3a', {}],
  ['Kaypro II', 'adm3a', { emulation: 'kaypro2' }],
  ['regent25', 'esprit', { emulation: 'regent25' }],
  ['vt52', 'vt100', { mode: 'vt52' }],
  ['DEC VT-102', 'vt102'],
])('the model %s is served by the %s', async ([name, model, switches = {}]) => {
  const settings = await resolveLaunch({ model: name });
  expect([settings.model, settings.switches]).toEqual([model, { [model]: switches }]);
});

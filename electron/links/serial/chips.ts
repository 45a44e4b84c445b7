// The rates that the common USB-serial chips can make, from their drivers in Linux 6.1 (drivers/usb/serial).
// Two of those drivers report the rate that was asked for whatever the chip does, and other systems report none, so a
// rate outside these ranges is refused before the port is touched.
import { wholeRate } from '../rates.ts';
import { adapterAt, driverOf, listAdapters } from './ports.ts';

interface Chip {
  /** With its article. */
  readonly name: string;
  readonly driver: string;
  /** Its maker's USB vendor number, for systems that do not name the driver. */
  readonly vendor: string;
  readonly minBaud: number;
  readonly maxBaud: number;
}

/** Where the members of a family differ at the top of the range, the driver knows which it has, and reports it. */
const CHIPS: readonly Chip[] = [
  // 3 MHz over a 14-bit divisor, which below this overflows: asked for 110 baud, it runs at 275.
  { name: 'an FTDI', driver: 'ftdi_sio', vendor: '0403', minBaud: 184, maxBaud: 12_000_000 },
  { name: 'a CH340', driver: 'ch341-uart', vendor: '1a86', minBaud: 46, maxBaud: 3_000_000 },
  { name: 'a CP210x', driver: 'cp210x', vendor: '10c4', minBaud: 300, maxBaud: 3_000_000 },
  { name: 'a PL2303', driver: 'pl2303', vendor: '067b', minBaud: 46, maxBaud: 12_000_000 },
];

const makes = ({ minBaud, maxBaud }: Chip, baud: number): boolean =>
  wholeRate(baud) >= minBaud && wholeRate(baud) <= maxBaud;

async function chipAt(path: string): Promise<Chip | undefined> {
  const driver = await driverOf(path);
  if (driver !== undefined) return CHIPS.find((chip) => chip.driver === driver);
  const product = (await adapterAt(path, await listAdapters()))?.product?.toLowerCase();
  return CHIPS.find(({ vendor }) => product?.startsWith(`${vendor}:`));
}

/** Why the adapter at `path` cannot run at that rate, and which can. Undefined unless it is known that it cannot. */
export async function rateBeyondChip(path: string, baud: number): Promise<string | undefined> {
  const able = CHIPS.filter((chip) => makes(chip, baud));
  const chip = able.length < CHIPS.length ? await chipAt(path) : undefined;
  if (!chip || able.includes(chip)) return undefined;
  const limit = baud < chip.minBaud ? `slower than ${chip.minBaud}` : `faster than ${chip.maxBaud}`;
  const others = able.map(({ name }) => name).join(' or ');
  return (
    `${path} cannot run at ${baud} baud: it has ${chip.name} chip, which goes no ${limit}.\n` +
    (others ? `Choose another rate, or use an adapter with ${others} chip.` : 'Choose another rate.')
  );
}

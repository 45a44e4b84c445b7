// A stand-in for CP/M 2.2 as its console sees it: the CCP's DIR, ERA and REN, PIP from CON:, and LOAD. Its words, echoes
// and order of work are those of z80pack's CP/M and of RunCPM. Its deaf spells are those of a machine with real disks.
// It is plain JavaScript so that Node can run it behind `exec:`.

const RECORD_BYTES = 128;
const BLOCK_BYTES = 1024;
const EXTENT_BYTES = 16 * 1024;
const MAX_COMMAND_CHARACTERS = 127;

const DEFAULTS = {
  /** `dri` is Digital Research's CP/M. `runcpm` prompts with `A0>`, echoes every code, and greets each warm start. */
  dialect: 'dri',
  drive: 'A',
  /** By names such as `A:PIP.COM`. It needs only `get`, `set`, `has`, `delete` and `keys`. */
  files: undefined,
  readOnly: [],
  system: [],
  writeProtected: false,
  blocks: 241,
  directoryEntries: 64,
  /** The real buffer is about 26K in a 64K machine. This one is small, so that short files meet its deaf spells. */
  pipBufferBytes: 1024,
  /** How long each use of the disk keeps it from the console. */
  diskMs: 20,
  /** How long it is busy after each character that PIP reads. */
  characterMs: 0,
  /** How many characters its serial port keeps while it is busy. Each further one overwrites the last. */
  keeps: 1,
  /** Whether its BIOS clears bit 8. If not, the BDOS does so for a command, and nothing does for PIP. */
  masks: true,
};

/** Ends a program with a warm start. */
class WarmStart extends Error {}

export class CpmMachine {
  /** Every line that the CCP was given. */
  commands = [];
  /** How many characters came while it was busy, and were lost. */
  lost = 0;
  /** The CCP is waiting, with nothing typed. */
  atPrompt = false;
  #port = [];
  #busy = false;
  #column = 0;
  #output;
  #schedule;
  #running;

  /** `output` takes text for the terminal, and `schedule` is as `setTimeout`. */
  constructor(options, output, schedule) {
    Object.assign(this, DEFAULTS, options);
    this.#output = output;
    this.#schedule = schedule;
    this.#running = this.#ccp();
    this.#resume();
  }

  receive(code) {
    if (this.#busy && this.#port.length >= this.keeps) {
      this.lost++;
      if (this.#port.pop() === undefined) return;
    }
    this.#port.push(String.fromCharCode(this.masks ? code & 0x7f : code));
    if (!this.#busy) this.#resume();
  }

  /** The programs below yield a time to be busy for, or nothing to wait for a key. */
  #resume() {
    const { value: busyMs } = this.#running.next();
    this.#busy = busyMs !== undefined;
    if (this.#busy) this.#schedule(() => this.#resume(), busyMs);
  }

  *#key() {
    while (this.#port.length === 0) yield;
    return this.#port.shift();
  }

  #print(text) {
    for (const character of text) {
      const printed = character === '\t' ? ' '.repeat(8 - (this.#column % 8)) : character;
      if (character === '\n') this.#column = 0;
      else if (printed >= ' ') this.#column += printed.length;
      this.#output(printed);
    }
  }

  *#readLine() {
    let line = '';
    for (;;) {
      this.atPrompt = line === '';
      const key = String.fromCharCode((yield* this.#key()).charCodeAt(0) & 0x7f);
      this.atPrompt = false;
      if (key === '\r' || key === '\n' || line.length === MAX_COMMAND_CHARACTERS) break;
      if (key === '\x15') {
        this.#print('#\r\n  ');
        line = '';
        continue;
      }
      this.#print(key < ' ' ? `^${String.fromCharCode(key.charCodeAt(0) + 64)}` : key);
      line += key;
      if (line === '\x03') throw new WarmStart();
    }
    this.#print('\r');
    return line.toUpperCase().trim();
  }

  *#ccp() {
    const runcpm = this.dialect === 'runcpm';
    for (;;) {
      this.#print(`\r\n${this.drive}${runcpm ? '0' : ''}>`);
      try {
        const line = yield* this.#readLine();
        if (line === '') continue;
        this.commands.push(line);
        yield* this.#obey(...line.split(/ +/));
      } catch (error) {
        if (!(error instanceof WarmStart)) throw error;
        yield this.diskMs;
        if (runcpm) this.#print('\r\nWarm start\r\n');
      }
    }
  }

  *#obey(verb, operand = '') {
    const program = this.#path(`${verb}.COM`);
    yield this.diskMs;
    if (/^[A-P]:$/.test(verb)) this.drive = verb[0];
    else if (verb === 'DIR') this.#dir(operand || '*.*');
    else if (verb === 'ERA') yield* this.#era(operand);
    else if (verb === 'REN') yield* this.#ren(...operand.split('=').map((name) => this.#path(name)));
    else if (this.files.has(program) && /:(PIP|LOAD)\.COM$/.test(program)) {
      this.#print('\r\n');
      yield* program.endsWith('PIP.COM') ? this.#pip(operand) : this.#load(this.#path(operand));
    } else this.#print(`\r\n${verb}?\r\n`);
  }

  #path(name) {
    return name[1] === ':' ? name : `${this.drive}:${name}`;
  }

  #matching(pattern) {
    const wanted = this.#path(pattern).split(/[:.]/);
    const matches = (parts) => [0, 1, 2].every((at) => wanted[at] === '*' || wanted[at] === parts[at]);
    return [...this.files.keys()].filter((path) => matches(path.split(/[:.]/)));
  }

  #dir(pattern) {
    const found = this.#matching(pattern);
    if (found.length === 0) this.#print(this.dialect === 'runcpm' ? '\r\nNo file' : '\r\nNO FILE');
    for (const path of found.filter((each) => !this.system.includes(each))) {
      const [drive, stem, type = ''] = path.split(/[:.]/);
      this.#print(`\r\n${drive}: ${stem.padEnd(8)} ${type.padEnd(3)}`);
    }
  }

  *#era(pattern) {
    const found = this.#matching(pattern);
    if (found.length === 0) this.#print('\r\nNO FILE');
    for (const path of found) {
      yield* this.#checkWritable(path);
      this.files.delete(path);
    }
  }

  *#ren(to, from) {
    if (this.files.has(to)) return this.#print('\r\nFILE EXISTS');
    if (!this.files.has(from)) return this.#print('\r\nNO FILE');
    yield* this.#checkWritable(from);
    this.files.set(to, this.files.get(from));
    this.files.delete(from);
  }

  /** After "Bad Sector" the real BDOS carries on at any key but Ctrl-C. This one always starts again. */
  *#checkWritable(path) {
    const error = this.writeProtected ? 'Bad Sector' : this.readOnly.includes(path) && 'File R/O';
    if (!error) return;
    this.#print(`\r\nBdos Err On ${path[0]}: ${error}`);
    yield* this.#key();
    throw new WarmStart();
  }

  /** Writes a whole file, and says whether there was room. */
  *#write(path, text) {
    yield this.diskMs;
    yield* this.#checkWritable(path);
    const others = this.#matching(`${path[0]}:*.*`).filter((other) => other !== path);
    const sizes = [text.length, ...others.map((other) => this.files.get(other).length)];
    const count = (unit, least) => sizes.reduce((sum, size) => sum + Math.max(least, Math.ceil(size / unit)), 0);
    if (count(BLOCK_BYTES, 0) > this.blocks || count(EXTENT_BYTES, 1) > this.directoryEntries) return false;
    this.files.set(path, Buffer.from(text, 'latin1'));
    return true;
  }

  *#pip(operand) {
    const fail = (message) => {
      this.#print(`\r\n${message}\r\n`);
      throw new WarmStart();
    };
    const [name, source] = operand.split('=');
    if (source !== 'CON:') fail(`INVALID FORMAT: ${operand}`);
    const work = this.#path(`${name.split('.')[0]}.$$$`);
    if (!(yield* this.#write(work, ''))) fail(`NO DIRECTORY SPACE: ${name}`);
    let text = '';
    for (;;) {
      const key = yield* this.#key();
      if (key >= ' ' || '\r\n\t\b'.includes(key) || this.dialect === 'runcpm') this.#print(key);
      if (key === '\x1a') break;
      const full = text !== '' && text.length % this.pipBufferBytes === 0;
      if (full && !(yield* this.#write(work, text))) fail('DISK WRITE ERROR: CON:');
      text += key;
      if (this.characterMs > 0) yield this.characterMs;
    }
    if (!(yield* this.#write(work, inRecords(text, '\x1a')))) fail('DISK WRITE ERROR: CON:');
    this.files.set(this.#path(name), this.files.get(work));
    this.files.delete(work);
    throw new WarmStart();
  }

  *#load(stem) {
    const hex = (number, digits = 4) => number.toString(16).toUpperCase().padStart(digits, '0').slice(-digits);
    let image = '';
    const fail = (message) => this.#print(`\r\nERROR: ${message}, LOAD ADDRESS ${hex(0x100 + image.length)}`);
    if (!this.files.has(`${stem}.HEX`)) return fail('CANNOT OPEN SOURCE');
    if (!(yield* this.#write(`${stem}.COM`, ''))) return fail('NO MORE DIRECTORY SPACE');
    for (const [, digits] of this.files
      .get(`${stem}.HEX`)
      .toString()
      .matchAll(/:([0-9A-F]*)/g)) {
      const record = Buffer.from(digits, 'hex');
      if (record[0] === 0) break;
      if (record.length !== record[0] + 5) return this.#print('\r\nINVALID HEX DIGIT\r\n');
      if (record.reduce((sum, byte) => sum + byte) % 256 !== 0) return this.#print('\r\nCHECK SUM ERROR \r\n');
      const offset = record.readUInt16BE(1) - 0x100;
      if (offset < image.length) return fail('INVERTED LOAD ADDRESS');
      image = image.padEnd(offset, '\0') + record.toString('latin1', 4, 4 + record[0]);
    }
    if (!(yield* this.#write(`${stem}.COM`, inRecords(image, '\0')))) return fail('DISK WRITE');
    this.#print(`\r\nFIRST ADDRESS 0100\r\nLAST  ADDRESS ${hex(0xff + image.length)}`);
    this.#print(`\r\nBYTES READ    ${hex(image.length)}`);
    this.#print(`\r\nRECORDS WRITTEN ${hex(Math.ceil(image.length / RECORD_BYTES), 2)}\r\n\r\n`);
  }
}

function inRecords(text, filler) {
  return text.padEnd(Math.ceil(text.length / RECORD_BYTES) * RECORD_BYTES, filler);
}

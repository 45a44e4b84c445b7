// A stand-in for CP/M as its console sees it: the CCP's DIR, ERA, REN and TYPE, and PIP, LOAD, STAT and DUMP, or CP/M 3's
// likes of them. Its words, echoes, order of work and faults are those of z80pack's CP/M 1.4, 2.2 and 3, and of RunCPM.
// Its deaf spells are those of a machine with real disks.
// It is plain JavaScript so that Node can run it behind `exec:`.

const RECORD_BYTES = 128;
const BLOCK_BYTES = 1024;
const EXTENT_BYTES = 16 * 1024;
const MAX_COMMAND_CHARACTERS = 127;
/** CP/M 3's DUMP pauses after this many lines. */
const PAGE_LINES = 22;

const DEFAULTS = {
  /**
   * `dri` is Digital Research's CP/M 2.2, and `cpm14` and `cpm3` are its others. `runcpm` prompts with `A0>`, echoes
   * every code, and greets each warm start.
   */
  dialect: 'dri',
  drive: 'A',
  /** The drives that hold a disk. C and D are there even with none. */
  drives: 'AB',
  /** By names such as `A:PIP.COM`. It needs only `get`, `set`, `has`, `delete` and `keys`. */
  files: undefined,
  readOnly: [],
  system: [],
  /** Files with a sector that cannot be read, after their first record. */
  unreadable: [],
  /** By name, the records that the directory gives where a reader finds otherwise, as in a file with a gap. */
  listedRecords: {},
  writeProtected: false,
  blocks: 241,
  directoryEntries: 64,
  /** The real buffer is about 26K in a 64K machine. This one is small, so that short files meet its deaf spells. */
  pipBufferBytes: 1024,
  /** How long each use of the disk keeps it from the console. */
  diskMs: 20,
  /** How long it is busy after each character that PIP reads. */
  characterMs: 0,
  /** How long DUMP takes over each line. */
  lineMs: 1,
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
    const transient = this.files.has(program) && this.#transients(operand)[program.slice(2, -4)];
    yield this.diskMs;
    for (const [, drive] of operand.matchAll(/\b([A-P]):/g)) yield* this.#select(drive);
    if (/^[A-P]:$/.test(verb)) this.drive = verb[0];
    else if (verb === 'DIR' && !(this.#three && operand.includes('['))) this.#dir(operand || '*.*');
    else if (verb === 'DIRSYS' && this.#three) this.#print('\r\nNo File');
    else if (verb === 'DUMP' && this.dialect === 'runcpm') this.#print('\r\nA built-in command of another form');
    else if (verb === 'ERA') yield* this.#era(operand);
    else if (verb === 'REN') yield* this.#ren(...operand.split('=').map((name) => this.#path(name)));
    else if (verb === 'TYPE') this.#print(`\r\n${this.#text(operand).split('\x1a')[0]}`);
    else if (transient) {
      this.#print('\r\n');
      yield* transient() ?? [];
    } else this.#print(`\r\n${verb}?\r\n`);
  }

  #transients(operand) {
    const load = () => this.#load(this.#path(operand));
    return {
      PIP: () => this.#pip(operand),
      DUMP: () => this.#dump(this.#path(operand)),
      ...(this.#three
        ? { HEXCOM: load, DIR: () => this.#fullDir(operand.split('[')[0]) }
        : { LOAD: load, STAT: () => this.#stat(operand) }),
    };
  }

  get #three() {
    return this.dialect === 'cpm3';
  }

  #text(name) {
    return this.files.get(this.#path(name)).toString('latin1');
  }

  #records(path) {
    return this.listedRecords[path] ?? Math.ceil(this.files.get(path).length / RECORD_BYTES);
  }

  *#select(drive) {
    if (this.drives.includes(drive)) return;
    yield* 'CD'.includes(drive)
      ? this.#bdosError(drive, 'Bad Sector', 'Disk I/O')
      : this.#bdosError(drive, 'Select', 'Invalid Drive');
  }

  /** After "Bad Sector" the real BDOS carries on at any key but Ctrl-C. This one always starts again. */
  *#bdosError(drive, words, wordsOfThree) {
    if (this.#three) this.#print(`\r\n\r\nCP/M Error On ${drive}: ${wordsOfThree}\r\nBDOS Function = 17`);
    else {
      this.#print(`\r\nBdos Err On ${drive}: ${words}`);
      yield* this.#key();
    }
    throw new WarmStart();
  }

  #path(name) {
    return name[1] === ':' ? name : `${this.drive}:${name}`;
  }

  #matching(pattern) {
    const padded = (path) => {
      const [drive, stem, type = ''] = path.split(/[:.]/);
      const field = (text, length) => text.replace(/\*.*/, '?'.repeat(length)).padEnd(length).slice(0, length);
      return [...(drive + field(stem, 8) + field(type, 3))];
    };
    const wanted = padded(this.#path(pattern));
    return [...this.files.keys()].filter((path) => padded(path).every((each, at) => [each, '?'].includes(wanted[at])));
  }

  #dir(pattern) {
    const found = this.#matching(pattern);
    const none = { runcpm: 'No file', cpm14: 'NOT FOUND', cpm3: 'No File' }[this.dialect] ?? 'NO FILE';
    if (found.length === 0) this.#print(`\r\n${none}`);
    for (const path of found.filter((each) => !this.system.includes(each)))
      this.#print(`\r\n${path[0]}: ${inColumns(path)}`);
    if (this.#three && found.some((path) => this.system.includes(path))) this.#print('\r\nSYSTEM FILE(S) EXIST');
  }

  #stat(pattern) {
    const found = this.#matching(pattern).sort();
    if (found.length === 0) return this.#print('\r\nFile Not Found');
    const old = this.dialect === 'cpm14';
    this.#print(old ? '\r\nRECS BYTS EX D:FILENAME.TYP' : '\r\n Recs  Bytes  Ext Acc');
    for (const path of found) {
      const records = this.#records(path);
      const [kilobytes, extents] = [Math.ceil(records / 8), Math.ceil(records / 128) || 1];
      const name = this.system.includes(path) ? `${path[0]}:(${path.slice(2)})` : path.replaceAll(' ', '');
      const access = this.readOnly.includes(path) ? 'R/O' : 'R/W';
      this.#print(
        old
          ? `\r\n${right(records, 4)}${right(kilobytes, 4)}K${right(extents, 3)} ${path}`
          : `\r\n${right(records, 5)}${right(kilobytes, 6)}k${right(extents, 5)} ${access} ${name}`,
      );
    }
    this.#print(`\r\nBytes Remaining On ${found[0][0]}: 99k\r\n`);
  }

  #fullDir(pattern) {
    const found = this.#matching(pattern).sort();
    this.#print('\r\nScanning Directory...\r\n');
    if (found.length === 0) return this.#print('No File\r\n');
    this.#print('\r\n    Name     Bytes   Recs   Attributes \r\n------------ ------ ------ ------------');
    for (const [at, path] of found.entries()) {
      const records = this.#records(path);
      const attributes = `${this.system.includes(path) ? 'Sys' : 'Dir'} ${this.readOnly.includes(path) ? 'RO' : 'RW'}`;
      const sizes = `${right(Math.ceil(records / 8), 6)}k${right(records, 7)}`;
      this.#print(`${at % 2 ? ' ' : '\r\n'}${inColumns(path)}${sizes} ${attributes.padEnd(12)}`);
    }
    this.#print(`\r\n\r\nFiles Found = ${right(found.length, 4)}\r\n`);
  }

  /** Any key ends it, and is left for the CCP but on CP/M 3, whose DUMP looks at one byte of the number of records. */
  *#dump(path) {
    const three = this.#three;
    if (three) this.#print('\r\n\nCP/M 3 DUMP - Version 3.0');
    if (!this.files.has(path))
      return this.#print(three ? '\r\nERROR: File Not Found\r\n' : '\r\nNO INPUT FILE PRESENT ON DISK\r\n');
    if (three && this.#records(path) % 256 === 0) return this.#print('\r\nERROR: No Records Exist');
    const bytes = Buffer.from(inRecords(this.#text(path), '\x1a'), 'latin1');
    for (let at = 0; at < bytes.length; at += 16) {
      if (at === RECORD_BYTES && this.unreadable.includes(path))
        yield* this.#bdosError(path[0], 'Bad Sector', 'Disk I/O');
      this.#print('\r\n');
      if (three && at > 0 && (at / 16) % PAGE_LINES === 0) {
        this.#print('Press RETURN to continue ');
        for (let key; key !== '\r';) if ((key = yield* this.#key()) === '\x03') return;
        this.#print('\x18\r\n');
      }
      yield this.lineMs;
      if (this.#port.length > 0) return void (three && this.#port.shift());
      const line = bytes.subarray(at, at + 16);
      const digits = Array.from(line, (byte) => hex(byte, 2)).join(' ');
      const characters = line.toString('latin1').replace(/[^ -~]/g, '.');
      this.#print(three ? `${hex(at)}: ${digits}  ${characters}` : `${hex(at)} ${digits}`);
    }
    if (!three) this.#print('\r\n');
  }

  *#era(pattern) {
    if (this.#three && /[*?]/.test(pattern)) {
      this.#print(`\r\nERASE ${pattern} (Y/N)? `);
      const key = yield* this.#key();
      this.#print(key);
      if (key !== 'Y') return;
    }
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
    if (this.#three && this.readOnly.includes(from))
      return this.#print(`\r\n\r\nERROR: Not renamed, ${inColumns(from)} read only.`);
    yield* this.#checkWritable(from);
    this.files.set(to, this.files.get(from));
    this.files.delete(from);
  }

  *#checkWritable(path) {
    if (this.writeProtected) yield* this.#bdosError(path[0], 'Bad Sector', 'Read/Only Disk');
    if (this.readOnly.includes(path)) yield* this.#bdosError(path[0], 'File R/O', 'Read/Only File');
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
    const work = this.#path(`${name.split('.')[0]}.$$$`);
    if (!(yield* this.#write(work, ''))) fail(`NO DIRECTORY SPACE: ${name}`);
    let text = source === 'CON:' ? '' : this.#joined(source, fail);
    while (source === 'CON:') {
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

  /** Without [O] a source ends at Ctrl-Z, and without [R] a system file is not found. CP/M 1.4 loses each last byte. */
  #joined(sources, fail) {
    const texts = sources.split(',').map((source) => {
      const [name, options = ''] = source.split('[');
      const path = this.#path(name);
      if (!this.files.has(path) || (this.system.includes(path) && !options.includes('R'))) fail(`NO FILE: ${source}`);
      const text = inRecords(this.#text(path), '\x1a');
      if (!options.includes('O')) return text.split('\x1a')[0];
      return this.dialect === 'cpm14' ? text.slice(0, -1) : text;
    });
    return texts.join('');
  }

  *#load(stem) {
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
    if (this.#three && image.length >= 60 * 1024) return fail('DISK WRITE');
    if (!(yield* this.#write(`${stem}.COM`, inRecords(image, '\0')))) return fail('DISK WRITE');
    this.#print(`\r\nFIRST ADDRESS 0100\r\nLAST  ADDRESS ${hex(0xff + image.length)}`);
    this.#print(`\r\nBYTES READ    ${hex(image.length)}`);
    this.#print(`\r\nRECORDS WRITTEN ${hex(Math.ceil(image.length / RECORD_BYTES), 2)}\r\n\r\n`);
  }
}

const hex = (number, digits = 4) => number.toString(16).toUpperCase().padStart(digits, '0').slice(-digits);
const right = (number, columns) => String(number).padStart(columns);

function inColumns(path) {
  const [, stem, type = ''] = path.split(/[:.]/);
  return `${stem.padEnd(8)} ${type.padEnd(3)}`;
}

function inRecords(text, filler) {
  return text.padEnd(Math.ceil(text.length / RECORD_BYTES) * RECORD_BYTES, filler);
}

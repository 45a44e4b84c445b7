// Sent: what is reported as sent reached the link once, whole and in order, and anything else was reported.
// Each check compares the words of a report with what the simulated links were given.
import assert from 'node:assert/strict';

const number = (text) => Number(text.replaceAll(',', ''));
const lettersOf = (text) => text.toUpperCase().replace(/[^A-Z]/g, '');
export const textOf = (writes) =>
  String.fromCharCode(...writes.flatMap(({ bytes }) => [...bytes]).map((byte) => byte & 0x7f));

/** Whether all of the characters are in the text, in their order. */
function isWithin(characters, text) {
  let at = 0;
  return [...characters].every((character) => (at = text.indexOf(character, at) + 1) > 0);
}

/** Returns the way to get what a job has written since. It must all be on the link that the job began on. */
function watchWrites(network, source) {
  const { links } = network;
  const link = links.at(-1);
  const before = new Map(links.map((each) => [each, each.writes.length]));
  // Of a link that has gone or is going, only what arrived counts. One that is stalled will still deliver what it holds.
  const counts = (write) => write.arrived || (!link.over.aborted && network.session().connection.live);
  return () => {
    const since = (each) => each.writes.slice(before.get(each) ?? 0);
    const strayed = links.find((other) => other !== link && since(other).some((write) => write.source === source));
    assert(!strayed, `Sent: a job for ${link?.address} wrote to a later link, ${strayed?.address}.`);
    return link ? since(link).filter((write) => write.source !== source || counts(write)) : [];
  };
}

/** Call as the job starts. Returns the check of its report. */
export function expectRaw(network, { bytes }) {
  const writes = watchWrites(network, 'raw');
  return (report) => {
    const all = writes();
    const own = all.slice(
      all.findIndex(({ source }) => source === 'raw'),
      all.findLastIndex(({ source }) => source === 'raw') + 1,
    );
    const [, count = '0'] = /(?:^Sent .* raw:|stopped after) ([\d,]+)/.exec(report) ?? [];
    if (report.startsWith('Sent'))
      assert.equal(number(count), bytes.length, `Sent: "${report}" is not the whole file.`);
    const got = Buffer.concat(own.map((write) => write.bytes));
    assert(got.equals(bytes.subarray(0, number(count))), `Sent: "${report}", and the link had ${got.length} bytes.`);
  };
}

/** A paste, through all its stops. Only its letters are compared, since a terminal may add to a line's end. */
export class ExpectedPaste {
  #done = 0;
  #runs = 0;

  constructor(network, text) {
    Object.assign(this, { network, text, link: network.links.at(-1) });
  }

  /** Call as it starts or goes on. Returns the check of its report. */
  run() {
    const { network, text } = this;
    assert(network.links.at(-1) === this.link, 'Sent: a paste went on, on another link.');
    const writes = watchWrites(network, 'pasted');
    const { host } = this.link;
    const [{ cable }, entered, isFirstRun] = [network.session().settings, host.entered.length, this.#runs++ === 0];
    const [{ programBytes }, { terminal }] = [host, network.session()];
    return (report) => {
      // A transfer program that was left running, or has started again, takes the paste, and may echo it.
      const inProgram = host.programBytes > programBytes;
      const keys = textOf(writes().filter(({ source }) => source === 'pasted'));
      const got = lettersOf(keys);
      const [, line, column = 0] =
        /It stopped (?:in|at the start of) line (\d+)(?:.* sent (\d+) char)?/.exec(report) ?? [];
      const lines = text.split('\n');
      const reached = line ? [...lines.slice(0, line - 1), lines[line - 1].slice(0, column)].join('') : text;
      const wanted = lettersOf(reached).slice(this.#done);
      this.#done = lettersOf(reached).length;
      const hasBlockMode = terminal.model.descriptor.lamps.some(({ name }) => name === 'block');
      if (report.includes('keeps what is typed')) return assert(hasBlockMode, `Sent: "${report}", with no such mode.`);
      const followed = !inProgram && cable.waitForEcho === 'auto' && network.session().settings.cable === cable;
      if (followed && isFirstRun && !line && !report.includes('could not be checked')) {
        const has = lettersOf([...host.entered.slice(entered), host.line].join(''));
        assert(isWithin(wanted, has), `Sent: "${report}", and the host has ${has} for ${wanted}.`);
      }
      // What a host has lost is rubbed out and typed again, or its whole line is.
      if (keys.includes('\b') || keys.includes('\x7f') || report.includes('Clear the line'))
        return assert(isWithin(wanted, got), `Sent: "${report}", and the link had ${got} for ${wanted}.`);
      // In line mode each line goes in one piece, and a last one with no end stays in the terminal.
      const withLines = writes().filter(({ source }) => source.startsWith('pasted'));
      if (withLines.some(({ source }) => source === 'pasted-line')) {
        const ended = line ? wanted : wanted.slice(0, wanted.length - lettersOf(lines.at(-1)).length);
        return assert(isWithin(ended, textOf(withLines)), `Sent: "${report}", and the link had ${textOf(withLines)}.`);
      }
      const withReports = writes().filter(({ source }) => source === 'pasted' || source === 'aimed');
      if (withReports.some(({ source }) => source === 'aimed')) {
        return assert(
          isWithin(wanted, textOf(withReports)) &&
            isWithin(report.includes('did not echo') ? got.slice(0, -1) : got, wanted),
          `Sent: "${report}", and the link had ${got}.`,
        );
      }
      // A key that had no echo is taken back, though it was written.
      const seen = report.includes('did not echo') && got.length === wanted.length + 1 ? got.slice(0, -1) : got;
      assert.equal(seen, wanted, `Sent: "${report}", and the link had ${got} for ${wanted}.`);
    };
  }
}

/** `keys` are digits that were typed on that link with no word that they would not go. */
export function checkTyped(link, keys) {
  const wire = textOf(
    link.writes.filter(({ source, arrived }) => (source === 'typed' || source === 'aimed') && arrived),
  );
  assert(
    isWithin(keys, wire),
    `Told: ${keys.join('')} was typed with no word against it, and the link had ${JSON.stringify(wire)}.`,
  );
}

/** A tape, from when it is loaded or pulled to a row. What has passed the head has reached a link, once and in order. */
export function expectTape(network, bytes, from) {
  const all = () => network.links.flatMap(({ writes }) => writes).filter(({ source }) => source === 'tape');
  const earlier = new Set(all());
  return (position) => {
    const own = all().filter((write) => write.arrived && !earlier.has(write));
    const got = Buffer.concat(own.map((write) => write.bytes));
    assert(
      got.equals(bytes.subarray(from, position)),
      `Sent: the tape is at row ${position}, and the links had ${got.length} rows from ${from}.`,
    );
  };
}

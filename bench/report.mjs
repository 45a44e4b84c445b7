// Sets the figures out, for the console and for the manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';

const PAGE = 'docs/benchmark.md';
/** The last section of the page. */
const HEADING = '\n## Figures\n';

const verdict = ({ holds }) => (holds === undefined ? 'skipped' : holds ? 'holds' : 'MISSED');

export function describeMachine() {
  const gibibytes = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${gibibytes} GiB, ${type()}, Node ${process.versions.node}.`;
}

export function describeRow(row) {
  const { measure, value, unit, target, measured } = row;
  const outcome = target ? `${value} ${unit} (target: ${target})` : value;
  return `  ${verdict(row).padEnd(8)}${measure.padEnd(44)} ${outcome.padEnd(42)} ${measured ?? ''}`.trimEnd();
}

const nameOf = ({ measure }) => measure.split(', ')[0];
const caseOf = ({ measure }) => measure.split(', ').slice(1).join(', ');

/** One line for all the cases of a measure. */
function summarise(name, cases) {
  const run = cases.filter(({ holds }) => holds !== undefined);
  if (run.length === 0) return [name, cases[0].value, '', 'skipped', ''];
  const badness = ({ cost = Number.MAX_VALUE }) => cost;
  const [worst] = run.toSorted((a, b) => a.holds - b.holds || badness(b) - badness(a));
  const figures = run.map(({ value }) => Number(value)).filter(Number.isFinite);
  const range = [...new Set([Math.min(...figures), Math.max(...figures)])].join(' to ');
  // A case that failed has neither.
  const { unit = '', target } = run.find((row) => row.target) ?? {};
  const skipped = cases.length - run.length;
  return [
    name,
    figures.length > 0 ? `${range} ${unit}` : worst.value,
    target,
    `${run.filter(({ holds }) => holds).length} of ${run.length}${skipped > 0 ? `, and ${skipped} skipped` : ''}`,
    [caseOf(worst), worst.measured].filter(Boolean).join(': '),
  ];
}

export async function writeFigures(rows) {
  const casesOf = (name) => rows.filter((row) => nameOf(row) === name);
  const cells = [
    ['Measure', 'Result', 'Target', 'Cases that meet it', 'The worst case'],
    Array(5).fill('---'),
    ...[...new Set(rows.map(nameOf))].map((name) => summarise(name, casesOf(name))),
  ];
  const table = cells.map((line) => `| ${line.join(' | ')} |\n`).join('');
  const [method] = readFileSync(PAGE, 'utf8').split(HEADING);
  const page = `${method}${HEADING}\n${describeMachine()}\n\n${table}`;
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

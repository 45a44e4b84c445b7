import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FACE_HEIGHT, FACE_WIDTH, MARK_WORDS, markType, VECTOR } from '../../../electron/picture/storage.ts';
import { MAX_ERASED_BYTES, MAX_ERASED_PAGES } from '../../../electron/picture/stored/page-history.ts';
import { KEPT_MARKS, MAX_PAGE_MARKS } from '../../../electron/picture/stored/page.ts';
import { MAX_HARD_COPIES } from '../../../electron/picture/stored/stored-picture.ts';
import { MAX_WRITE_THRU_MARKS } from '../../../electron/picture/stored/transients.ts';
import { MAX_DIFF_MARKS } from '../../../electron/picture/stored/watcher.ts';
import { address, COPY, ERASE, polyline, storageBench } from './bench.ts';

const GLOW = {
  kind: 'storage',
  cursor: { shape: 'alpha', x: 0, y: 3071, size: 1 },
  hold: false,
  flooded: false,
  writeThruLevel: 0.5,
};
const SOLID = markType(VECTOR, 'normal');
const WRITE_THRU = markType(VECTOR, 'write-thru');
const countOf = (marks) => marks.length / MARK_WORDS;

function writeDots(stored, count) {
  for (let mark = 0; mark < count; mark++) stored.write(SOLID, 10, 10, 10, 10);
}

describe('pages', () => {
  test('list vectors, points and text as the snapshot has them', () => {
    const stream = `HI\x1bc${polyline([0, 0], [401, 402])}\x1bh${polyline([1, 2], [3, 4])}\x1b\`\x1c${address(400, 400)}`;
    expect(storageBench(stream).stored.snapshotPages()).toEqual([
      {
        vectors: [
          [0, 0, 401, 402, 'short-dash', 'normal'],
          [1, 2, 3, 4, 'solid', 'defocused'],
        ],
        points: [[400, 400, 6.3, 'normal']],
        text: [{ x: 0, y: 3071, size: 1, text: 'HI' }],
      },
    ]);
  });

  test('are not started by erasing nothing, spaces or write-thru', () => {
    const { stored } = storageBench(`${ERASE}  ${ERASE}\x1bpGLOW${ERASE}A${ERASE}${ERASE}`);
    expect(stored.snapshotPages().map(({ text }) => text.length)).toEqual([1, 0]);
  });

  test('are dropped, oldest first, past a count', () => {
    const { stored } = storageBench(Array.from({ length: 150 }, (_, page) => `${page + 1}`).join(ERASE));
    const pages = stored.snapshotPages();
    expect(pages).toHaveLength(MAX_ERASED_PAGES + 1);
    expect(pages[0].text[0].text).toBe('50');
    expect(stored.watch().next(GLOW)).toMatchObject({ firstPage: 50, lastPage: 150 });
  });

  test('are dropped past a size', () => {
    const { stored } = storageBench();
    for (let page = 0; page < 8; page++) {
      writeDots(stored, KEPT_MARKS);
      stored.erase(0);
    }
    const { firstPage, lastPage } = stored.watch().next(GLOW);
    expect(lastPage - firstPage).toBeGreaterThan(1);
    expect((lastPage - firstPage) * KEPT_MARKS * MARK_WORDS * 2).toBeLessThanOrEqual(MAX_ERASED_BYTES);
  });

  test('bake their oldest marks when full, and lose neither the picture, the text nor a hard copy', () => {
    const { stored, receive } = storageBench(`FIRST${polyline([1000, 2000], [1100, 2000])}${COPY}`);
    const copied = stored.hardCopy(1).marks.slice();
    const watcher = stored.watch();
    watcher.next(GLOW);
    writeDots(stored, MAX_PAGE_MARKS - 7);
    expect(stored.live.baked).toBeUndefined();
    receive('Z');

    const { marks, baked } = stored.live;
    const isLit = (x, y) => (baked[((FACE_HEIGHT - 1 - y) * FACE_WIDTH + x) >> 3] & (0x80 >> (x & 7))) !== 0;
    expect(countOf(marks)).toBe(KEPT_MARKS);
    expect([1996, 1999, 2000, 2001, 2004].map((y) => isLit(1050, y))).toEqual([false, true, true, true, false]);
    expect([995, 1000, 1100, 1105].map((x) => isLit(x, 2000))).toEqual([false, true, true, false]);
    expect(stored.text().join(' ')).toMatch(/^FIRST +Z$/);
    expect(stored.hardCopy(1)).toEqual({ marks: copied });

    const diff = watcher.next(GLOW);
    expect(diff).toMatchObject({ restart: true, offset: 0, fresh: false });
    expect(diff.baked === baked).toBe(true);
    expect(watcher.next(GLOW).baked).toBeUndefined();
  });
});

describe('the tray', () => {
  test('holds each page as it was when it was copied', () => {
    const { stored } = storageBench(`A${COPY}B${COPY}${ERASE}C`);
    expect(stored.tray.map((copy) => countOf(stored.hardCopy(copy).marks))).toEqual([1, 2]);
    stored.discardCopy(1);
    expect(stored.tray).toEqual([2]);
    expect(stored.hardCopy(1)).toBeUndefined();
  });

  test('keeps the newest of a great many, which share their marks', () => {
    const { stored } = storageBench(`A${COPY.repeat(100_000)}`);
    expect(stored.tray).toHaveLength(MAX_HARD_COPIES);
    expect(stored.tray.at(-1)).toBe(100_000);
    expect(new Set(stored.tray.map((copy) => stored.hardCopy(copy).marks.buffer)).size).toBe(1);
  });
});

describe('a watcher', () => {
  test('sends only what has changed', () => {
    const { stored, receive } = storageBench('A');
    const watcher = stored.watch();
    expect(watcher.next(GLOW)).toMatchObject({ restart: true, fresh: false, text: ['A'] });
    expect(watcher.next({ ...GLOW })).toBeUndefined();
    receive(polyline([1, 2], [3, 4]));
    const diff = watcher.next(GLOW);
    expect(diff).toMatchObject({ restart: false, fresh: true, offset: 1, marks: Int16Array.of(SOLID, 1, 2, 3, 4) });
    expect(diff.marks.buffer.byteLength).toBe(10);
    expect(diff.text).toBeUndefined();
    expect(watcher.next({ ...GLOW, hold: true })).toMatchObject({ hold: true, marks: new Int16Array() });
  });

  test('catches up a bounded piece at a time', () => {
    const { stored } = storageBench();
    writeDots(stored, 2 * MAX_DIFF_MARKS + 1);
    const watcher = stored.watch();
    const diffs = [1, 2, 3].map(() => watcher.next(GLOW));
    expect(diffs.map(({ offset, marks, fresh }) => [offset, countOf(marks), fresh])).toEqual([
      [0, MAX_DIFF_MARKS, false],
      [MAX_DIFF_MARKS, MAX_DIFF_MARKS, false],
      [2 * MAX_DIFF_MARKS, 1, false],
    ]);
    expect(watcher.next(GLOW)).toBeUndefined();
  });

  test('hears of an erase even of an empty page, and after a repaint only while it lasts', () => {
    const { stored, clock } = storageBench();
    const watcher = stored.watch();
    watcher.next(GLOW);
    stored.erase(1000);
    clock.ms = 30;
    expect(watcher.next(GLOW)).toMatchObject({ lastPage: 1, events: [{ name: 'erase', ageMs: 30, durationMs: 1000 }] });
    expect(watcher.next(GLOW)).toBeUndefined();
    watcher.repaint();
    expect(watcher.next(GLOW).events).toHaveLength(1);
    clock.ms = 1000;
    watcher.repaint();
    expect(watcher.next(GLOW).events).toEqual([]);
  });

  test('gets write-thru once with its age, and misses the oldest under load', () => {
    const { stored, clock } = storageBench();
    const watcher = stored.watch();
    stored.write(WRITE_THRU, 1, 2, 3, 4);
    clock.ms = 12;
    expect(watcher.next(GLOW)).toMatchObject({
      writeThru: Int16Array.of(WRITE_THRU, 1, 2, 3, 4),
      writeThruAgesMs: [12],
    });
    expect(watcher.next(GLOW)).toBeUndefined();
    for (let mark = 1; mark <= 10_000; mark++) stored.write(WRITE_THRU, 0, 0, 0, mark);
    const { writeThru } = watcher.next(GLOW);
    expect([countOf(writeThru), writeThru.at(-1)]).toEqual([MAX_WRITE_THRU_MARKS, 10_000]);
    expect(stored.live.marks).toHaveLength(0);
  });

  test('shows an erased page at rest while the tube goes on', () => {
    const { stored, receive } = storageBench(`ONE${ERASE}TWO`);
    const watcher = stored.watch();
    watcher.showPage(1);
    expect(watcher.next(GLOW)).toMatchObject({ page: 1, lastPage: 2, text: ['ONE'], cursor: { shape: 'none' } });
    receive(' MORE');
    expect(watcher.next(GLOW)).toBeUndefined();
    receive(`${ERASE}THREE`);
    expect(watcher.next(GLOW)).toMatchObject({ page: 1, lastPage: 3, restart: false, events: [] });
    expect(countOf(watcher.shown().marks)).toBe(3);
    watcher.showPage(null);
    expect(watcher.next(GLOW)).toMatchObject({ page: 3, restart: true, fresh: false, text: ['THREE'] });
  });

  test('gives diffs that, applied in order, equal the picture', () => {
    const streams = fc.constantFrom('A', ' ', '\r\n', '\b', ERASE, polyline([5, 5], [900, 900]));
    const steps = fc.array(fc.oneof(streams, fc.constantFrom('look', 'repaint', 1, 2, null)), { maxLength: 60 });
    fc.assert(
      fc.property(steps, (steps) => {
        const { stored, receive } = storageBench();
        const watcher = stored.watch();
        let marks = [];
        let text;
        for (const step of [...steps, null, 'look']) {
          if (typeof step !== 'string') watcher.showPage(step);
          else if (step === 'repaint') watcher.repaint();
          else if (step !== 'look') receive(step);
          else {
            for (let diff; (diff = watcher.next(GLOW));) {
              if (diff.restart) marks = [];
              expect(diff.offset).toBe(countOf(marks));
              marks.push(...diff.marks);
              text = diff.text ?? text;
            }
            expect(marks).toEqual([...watcher.shown().marks]);
          }
        }
        expect([marks, text]).toEqual([[...stored.live.marks], stored.text()]);
      }),
    );
  });
});

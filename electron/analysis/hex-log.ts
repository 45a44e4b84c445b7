// The latest bytes on the wire, both ways, in rows for the hex view. It keeps them only while it is listening.
import { HEX_ROW_BYTES, MAX_ANALYSER_ROWS, type HexRow, type RowsDiff } from '../protocol/doctor.ts';
import { toWire } from '../protocol/framing.ts';
import type { Session } from '../session/session.ts';

const MAX_BYTES = MAX_ANALYSER_ROWS * HEX_ROW_BYTES;

export class HexLog {
  /** Only the last can still grow. */
  private readonly rows: { readonly direction: HexRow['direction']; readonly offset: number; bytes: number[] }[] = [];
  private dropped = 0;
  private readonly counts = { in: 0, out: 0 };
  private endsRow = false;

  listen(session: Session, until: AbortSignal): void {
    this.endsRow = true;
    session.on('arrived', (bytes) => this.add('in', bytes), until);
    session.on(
      'wrote',
      (codes, source) => {
        const { framing } = session.line.setup;
        if (source === 'raw' || source === 'packet') this.add('out', codes);
        else
          this.add(
            'out',
            codes.map((code) => toWire(code, framing)),
          );
      },
      until,
    );
  }

  /** Gives what one viewer has not yet been sent. */
  feed(): () => RowsDiff<HexRow> | undefined {
    let seen = { last: 0, bytes: -1 };
    return () => {
      const { rows, dropped, counts } = this;
      if (counts.in + counts.out === seen.bytes) return undefined;
      const from = Math.max(seen.last, dropped);
      seen = { last: dropped + Math.max(0, rows.length - 1), bytes: counts.in + counts.out };
      return { from, rows: rows.slice(from - dropped) };
    };
  }

  private add(direction: HexRow['direction'], bytes: Uint8Array): void {
    const { rows, counts } = this;
    const kept = bytes.subarray(-MAX_BYTES);
    counts[direction] += bytes.length - kept.length;
    this.endsRow ||= kept.length < bytes.length;
    for (const byte of kept) {
      const last = rows.at(-1);
      if (last?.direction === direction && last.bytes.length < HEX_ROW_BYTES && !this.endsRow) last.bytes.push(byte);
      else rows.push({ direction, offset: counts[direction], bytes: [byte] });
      this.endsRow = false;
      counts[direction]++;
    }
    this.dropped += rows.splice(0, Math.max(0, rows.length - MAX_ANALYSER_ROWS)).length;
  }
}

// How much data to put in the next packet: more while packets get through, and less when they do not.

/** After damage, this share of each good packet is added. The length settles where about one in seven is lost. */
const CAUTIOUS_GROWTH = 1 / 8;

export class PacketLength {
  private length: number;
  private growth: number;

  /** `growth` is the share of each good packet that is added until the first is lost. */
  constructor(private readonly range: { least: number; first: number; most: number; growth: number }) {
    this.length = range.first;
    this.growth = range.growth;
  }

  get bytes(): number {
    return Math.floor(Math.min(this.length, this.range.most));
  }

  grow(deliveredBytes: number): void {
    this.length = Math.min(this.range.most, this.length + deliveredBytes * this.growth);
  }

  /** `lostBytes` is the length of the packet that was lost, so that several losses from one burst count as one. */
  shrink(lostBytes: number): void {
    this.length = Math.max(this.range.least, Math.min(this.length, lostBytes / 2));
    this.growth = CAUTIOUS_GROWTH;
  }
}

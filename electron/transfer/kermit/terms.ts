// The Send-Init exchange: what each Kermit offers, and the terms that follow from the two offers. No I/O.
import { code, CR, DEL, SPACE } from '../../terminals/ascii.ts';
import { type BlockCheck, MAX_SHORT_LENGTH, toChar, unChar } from './packet.ts';
import { flipControl, type Prefixes } from './prefixes.ts';

/** The fields of a Send-Init or its ACK. The first five say what their sender needs of the packets that it gets. */
export interface Offer {
  readonly maxLength: number;
  readonly timeoutSeconds: number;
  readonly padCount: number;
  readonly padCode: number;
  readonly endOfLine: number;
  readonly controlPrefix: number;
  /** A prefix if it is needed, Y if it is merely acceptable, and anything else if it is not. */
  readonly eighthBit: number;
  /** 5 is the CRC of check 3, on the Send-Init and its ACK as well. */
  readonly check: BlockCheck | 5;
  readonly repeat: number;
  readonly attributes: boolean;
  /** How many packets may await their ACKs at once. */
  readonly window: number;
}

export interface Terms {
  readonly far: Offer;
  readonly check: BlockCheck;
  readonly sending: Prefixes;
  readonly receiving: Prefixes;
  /** The most data in a packet of ours. */
  readonly room: number;
  readonly window: number;
}

const YES = code('Y');
const LONG_PACKETS = 2;
const SLIDING_WINDOWS = 4;
const ATTRIBUTES = 8;
/** Sequence numbers count to 64, so with more a repeated packet could pass for a new one. */
const MAX_WINDOW = 31;
const DEFAULT_LONG_LENGTH = 500;
/** Less would not hold one fully prefixed byte. */
const MIN_LENGTH = 10;

const isPrefix = (byte: number): boolean => (byte > SPACE && byte < code('?')) || (byte > code('_') && byte < DEL);

/** A field that is missing, blank or absurd takes the protocol's default. */
export function decodeOffer(data: Uint8Array): Offer {
  const number = (at: number, least: number, most: number): number | undefined => {
    const value = unChar(data[at] ?? 0);
    return value >= least && value <= most ? value : undefined;
  };
  const [, , , padCode = flipControl(0), , controlPrefix = 0, eighthBit = 0, check = 0, repeat = 0] = data;
  const capabilities = number(9, 0, 63) ?? 0;
  // The low bit of each capability byte says that another follows. Then come the window size and the long length.
  let last = 9;
  while ((number(last, 0, 63) ?? 0) & 1) last++;
  const longLength = (number(last + 2, 0, 94) ?? 0) * 95 + (number(last + 3, 0, 94) ?? 0) || DEFAULT_LONG_LENGTH;
  const shortLength = number(0, MIN_LENGTH, MAX_SHORT_LENGTH) ?? 80;
  return {
    maxLength: capabilities & LONG_PACKETS && longLength > MAX_SHORT_LENGTH ? longLength : shortLength,
    timeoutSeconds: number(1, 1, 94) ?? 5,
    padCount: number(2, 0, 94) ?? 0,
    padCode: flipControl(padCode),
    endOfLine: number(4, 1, 31) ?? CR,
    controlPrefix: isPrefix(controlPrefix) ? controlPrefix : code('#'),
    eighthBit,
    check: ([2, 3, 5] as const).find((known) => check === code(String(known))) ?? 1,
    repeat,
    attributes: (capabilities & ATTRIBUTES) !== 0,
    window: capabilities & SLIDING_WINDOWS ? (number(last + 1, 1, MAX_WINDOW) ?? 1) : 1,
  };
}

export function encodeOffer(offer: Offer): Uint8Array {
  const { maxLength, window } = offer;
  const capabilities =
    (maxLength > MAX_SHORT_LENGTH ? LONG_PACKETS : 0) |
    (window > 1 ? SLIDING_WINDOWS : 0) |
    (offer.attributes ? ATTRIBUTES : 0);
  return Uint8Array.of(
    ...[Math.min(maxLength, MAX_SHORT_LENGTH), offer.timeoutSeconds, offer.padCount].map(toChar),
    flipControl(offer.padCode),
    toChar(offer.endOfLine),
    offer.controlPrefix,
    offer.eighthBit,
    code(String(offer.check)),
    offer.repeat,
    ...[capabilities, window, Math.floor(maxLength / 95), maxLength % 95].map(toChar),
  );
}

/** The offer of a Kermit that says nothing. */
const SILENT_OFFER = decodeOffer(new Uint8Array());

/** A packet is kept to this much line time, so that a retry is cheap and the far end does not time out during it. */
const PACKET_MS = 4500;
/** Without a window, only long packets keep a distant line busy. With one, shorter ones do, and are safer. */
const MAX_LENGTH = 4000;
export const MAX_WINDOWED_LENGTH = 1000;
const TIMEOUT_SECONDS = 8;

/** When answering `theirs`, falls in with its choices. */
export function ourOffer(line: { sevenBits: boolean; characterMs: number }, theirs?: Offer): Offer {
  // G-Kermit never shortens its packets, and its user can set only the length that it receives. So that sets ours.
  const most = Math.min(theirs?.maxLength ?? Infinity, theirs && theirs.window > 1 ? MAX_WINDOWED_LENGTH : MAX_LENGTH);
  const maxLength = Math.max(MAX_SHORT_LENGTH, Math.min(most, Math.floor(PACKET_MS / line.characterMs)));
  const theyAskForPrefix = theirs !== undefined && isPrefix(theirs.eighthBit);
  return {
    ...SILENT_OFFER,
    maxLength,
    timeoutSeconds: Math.min(94, TIMEOUT_SECONDS + Math.ceil((maxLength * line.characterMs) / 1000)),
    eighthBit: line.sevenBits && !theyAskForPrefix ? code('&') : YES,
    check: theirs?.check ?? 3,
    repeat: theirs === undefined ? code('~') : isPrefix(theirs.repeat) ? theirs.repeat : SPACE,
    attributes: theirs?.attributes ?? true,
    window: theirs?.window ?? MAX_WINDOW,
  };
}

export function agree(ours: Offer, far: Offer): Terms {
  const accepted = (asked: number, answer: number): number | undefined =>
    isPrefix(asked) && (answer === YES || answer === asked) ? asked : undefined;
  const eighthBit = accepted(ours.eighthBit, far.eighthBit) ?? accepted(far.eighthBit, ours.eighthBit);
  const repeat = isPrefix(far.repeat) && far.repeat === ours.repeat ? far.repeat : undefined;
  const check = ours.check === 5 || far.check === 5 ? 3 : ours.check === far.check ? far.check : 1;
  const length = Math.min(ours.maxLength, far.maxLength);
  return {
    far,
    check,
    sending: { control: ours.controlPrefix, eighthBit, repeat },
    receiving: { control: far.controlPrefix, eighthBit, repeat },
    // Kermits differ on whether a long packet's header counts towards its length, so it is allowed for.
    room: length - check - (length > MAX_SHORT_LENGTH ? 7 : 2),
    window: Math.min(ours.window, far.window),
  };
}

/** What holds until the Send-Init has been answered. */
export const NO_TERMS = agree(SILENT_OFFER, SILENT_OFFER);

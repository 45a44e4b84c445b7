// Recognises a far end that has started some other protocol than ours, or a variant that we lack.
import { DEL, SOH } from '../terminals/ascii.ts';
import { PacketParser } from './kermit/packet.ts';

export type Protocol = 'XMODEM' | 'YMODEM' | 'ZMODEM' | 'Kermit';

/* eslint-disable no-control-regex -- These are the protocols' own codes. */
/** A protocol's own signs are left out of the search, since they may be our echo. */
const SIGNS: readonly (readonly [sign: RegExp, own: readonly Protocol[], advice: string])[] = [
  [/\*\x18B00[0-9a-f]{12}/i, ['ZMODEM'], 'It is sending by ZMODEM, so receive by ZMODEM.'],
  [/\*\x18B01[0-9a-f]{12}/i, ['ZMODEM'], 'It is receiving by ZMODEM, so send by ZMODEM.'],
  [/[\x01\x02]\x00\x7f/, ['XMODEM', 'YMODEM'], 'It is sending by YMODEM, so receive by YMODEM.'],
  [/[\x01\x02]\x01\x7e/, ['XMODEM', 'YMODEM'], 'It is sending by XMODEM, so receive by XMODEM.'],
  [/(CK?|\x15){3}/, ['XMODEM', 'YMODEM'], 'It is receiving by XMODEM or YMODEM, so send by that.'],
  [/GGG/, [], 'It is asking for YMODEM-g, which Afterglow lacks. Have it receive by plain YMODEM.'],
];
/** Any control code as the mark, a length, the number 0, and then a Send-Init or a NAK. */
const KERMIT_OPENING = /[\x01-\x1f][#-~] [SN][ -~]+/g;
/* eslint-enable no-control-regex */

/** What the far end is doing and what to do about it, if `heard` shows that. */
export function otherProtocol(heard: readonly number[], ours: Protocol): string | undefined {
  const text = String.fromCharCode(...heard.map((byte) => byte & DEL));
  return otherKermit(text, ours) ?? SIGNS.find(([sign, own]) => !own.includes(ours) && sign.test(text))?.[2];
}

function otherKermit(text: string, ours: Protocol): string | undefined {
  for (const [found] of text.matchAll(KERMIT_OPENING)) {
    const [mark, ...body] = Buffer.from(found);
    const parser = new PacketParser(1, true);
    const packet = [SOH, ...body].map((byte) => parser.push(byte)).find(Boolean);
    if (typeof packet !== 'object') continue;
    if (mark !== SOH)
      return `It is a Kermit that starts its packets with code ${Number(mark)}. Give it SET SEND START-OF-PACKET 1.`;
    if (ours === 'Kermit') continue;
    return packet.type === 'S'
      ? 'It is sending by Kermit, so receive by Kermit.'
      : 'It is receiving by Kermit, so send by Kermit.';
  }
  return undefined;
}

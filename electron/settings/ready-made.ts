// Profiles for common hosts. Those without a link keep whichever is open.
import { completeProfile } from './profile.ts';
import type { Settings } from './settings.ts';

export interface ReadyMade {
  readonly name: string;
  readonly summary: string;
  readonly profile: Settings;
}

export const READY_MADE: readonly ReadyMade[] = [
  {
    name: 'cpm',
    summary: 'A CP/M board: a Hazeltine 1500 at 9600 baud',
    profile: completeProfile({ model: 'hz1500' }),
  },
  {
    name: 'kaypro',
    summary: 'CP/M software that is installed for a Kaypro: the ADM-3A as a Kaypro ’84 at 9600 baud',
    profile: completeProfile({ model: 'kaypro84' }),
  },
  {
    name: 'h89',
    summary: 'A Heath H8 or H89: the H19 in Heath mode at 9600 baud',
    profile: completeProfile({ model: 'h19' }),
  },
  {
    name: 'pdp8',
    summary: 'A PDP-8: the Teletype at 110 baud, with bit 8 set as DEC’s software expects',
    profile: completeProfile({ model: 'asr33', switches: { parity: 'one' } }),
  },
  {
    name: 'pdp11',
    summary: 'A PDP-11: the H19 as its VT52, with DEL for Backspace and XON/XOFF',
    profile: completeProfile({ model: 'h19', switches: { backspace: 'del', flow: 'xon-xoff' } }),
  },
  {
    name: 'vax',
    summary: 'A VAX, or RT-11 with KED: the VT100 at 9600 baud, with DEL for Backspace and XON/XOFF',
    profile: completeProfile({ model: 'vt100', switches: { backspace: 'del', flow: 'xon-xoff' } }),
  },
  {
    name: 'rc2014',
    summary: 'An RC2014: the VT100 at 115200 8N1, with the later codes and no XON/XOFF',
    profile: completeProfile({
      model: 'vt100',
      baud: 115_200,
      switches: { 'auto-xon-xoff': 'off', 'later-codes': 'on' },
    }),
  },
  {
    name: 'simh',
    summary: 'SIMH 4 on this computer, after "set console telnet=127.0.0.1:2323": the H19, with DEL for Backspace',
    profile: completeProfile({ model: 'h19', switches: { backspace: 'del' }, link: 'telnet://127.0.0.1:2323' }),
  },
  {
    name: 'gnuplot',
    summary: 'gnuplot on this computer, plotting on the Tektronix 4015',
    // It leaves the beam at the foot of the page, so the plot is raised to make room for the prompt.
    profile: completeProfile({
      model: 'tek4015',
      link: 'exec:gnuplot -e "set terminal tek40xx; set origin 0,0.04; set size 1,0.96" -',
    }),
  },
];

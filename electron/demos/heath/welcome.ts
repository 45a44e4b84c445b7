// The first page: what the 33 graphics can draw, and what each key sends.
import { box, draw, ESC } from './drawing.ts';
import type { Page } from './page.ts';

const NAME_PLATE = [
  '██    ██  ██▀▀▀▀▀  ▄█▀▀▀▀█▄  ▀▀▀██▀▀▀  ██    ██  ██  ▄█▀   ██  ▀▀▀██▀▀▀',
  '██▄▄▄▄██  ██▄▄▄▄   ██▄▄▄▄██     ██     ██▄▄▄▄██  ██▄█▀     ██     ██',
  '██    ██  ██       ██    ██     ██     ██    ██  ██ ▀█▄    ██     ██',
  '▀▀    ▀▀  ▀▀▀▀▀▀▀  ▀▀    ▀▀     ▀▀     ▀▀    ▀▀  ▀▀   ▀▀▀  ▀▀     ▀▀',
];

const LAKE = [
  '  .           •        .        .       .   ',
  '       .           ◢▌           ╲   ◢◣   ╱  ',
  '                  ◢█▌◣     .   ──  ▐••▌  ── ',
  ' •     ◢◣        ◢██▌█◣         ╱ ▀████▀ ╲  ',
  '      ◢██◣      ◢███▌██◣           ▒▒▒▒     ',
  '  ◢◣ ◢████◣    ◢████▌███◣          ████     ',
  ' ◢██████████◣       ▌             ◢▒▒▒▒◣    ',
  '◢████████████◣  ◥████████◤    ▄▄▄▄██████▄▄▄▄',
  '▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒',
  '  ▔▔▔▔   ▔▔▔▔▔▔    ▔▔▔▔▔   ▔▔▔    ▔▔▔▔▔▔  ▔ ',
];

const CHART = [
  '    │                  ▄▄▄ ',
  '  8 ┤              ▒▒▒ ███ ',
  '    │          ▄▄▄ ▒▒▒ ███ ',
  '  4 ┤      ▒▒▒ ███ ▒▒▒ ███ ',
  '    │  ▄▄▄ ▒▒▒ ███ ▒▒▒ ███ ',
  '  0 └───┬───┬───┬───┬───┬──',
  '       MON TUE WED THU FRI ',
];

const PROMPT_ROW = 21;

const spelt = (codes: string): string =>
  Array.from(codes, (code) => code.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')).join(' ');

export const welcome = (): Page => ({
  opening: [
    draw(1, 4, ...NAME_PLATE),
    draw(5, 4, `${'─'.repeat(11)}  H19 VIDEO TERMINAL  •  WATZMAN/HUG FIRMWARE  ${'─'.repeat(13)}`),
    box(7, 1, 12, 48, 'GRAPHICS'),
    draw(8, 3, ...LAKE),
    box(7, 50, 12, 29, 'CHARTS'),
    draw(9, 51, ...CHART),
    draw(17, 56, 'Hours at the keyboard'),
    draw(20, 2, 'The 25th line, below, lists the pages and keeps the time.'),
    draw(PROMPT_ROW, 2, 'Press any other key to see what it sends → '),
  ].join(''),
  press: ({ name, codes }) => `${draw(PROMPT_ROW, 45, `« ${name} » ${spelt(codes)} `)}${ESC}K`,
});

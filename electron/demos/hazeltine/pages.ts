// What the time-sharing host shows in answer to each command: up to nine lines of 46 characters.
import { bright } from './codes.ts';

export const HELP = [
  'Good day. This is the built-in host. Type a',
  'command, then press RETURN:',
  '',
  `  ${bright('LANDER')}    Put down on the Moon by hand`,
  `  ${bright('CAL')}       This month's calendar`,
  `  ${bright('CHARS')}     The character set, both ways`,
  `  ${bright('SWITCHES')}  How this terminal is set`,
  '',
  `To reach a real computer, choose ${bright('Connect')}.`,
];

export function characterSet(): string[] {
  // The tilde is left out: it is the lead-in.
  const rows = [33, 64, 96].map((first) =>
    String.fromCharCode(...Array.from({ length: 32 - (first % 32) }, (_, place) => first + place)).replace(/~.*/s, ''),
  );
  return [
    'Background',
    ...rows.map((row) => `  ${row}`),
    '',
    bright('Foreground'),
    ...rows.map((row) => `  ${bright(row)}`),
  ];
}

export function calendar(today: Date): string[] {
  const [year, month] = [today.getFullYear(), today.getMonth()];
  const blanks = new Date(year, month, 1).getDay();
  const days = Array.from({ length: blanks + new Date(year, month + 1, 0).getDate() }, (_, place) => {
    const day = place - blanks + 1;
    const text = String(day > 0 ? day : '').padStart(5);
    return day === today.getDate() ? bright(text) : text;
  });
  const weeks = Array.from({ length: 6 }, (_, week) => days.slice(week * 7, week * 7 + 7).join(''));
  const title = today.toLocaleDateString('en-US', { month: 'long', year: 'numeric' }).toUpperCase();
  return [`  ${bright(title)}`, '', '  SUN  MON  TUE  WED  THU  FRI  SAT', ...weeks];
}

export function switchSettings(switches: Readonly<Record<string, string>>): string[] {
  const names = ['baud', 'parity', 'duplex', 'auto-lf', 'case', 'video', 'interface'];
  const lines = names.map((name) => `  ${`${name} `.padEnd(20, '.')} ${bright(switches[name] ?? '')}`.toUpperCase());
  return ['When this line was opened:', '', ...lines];
}

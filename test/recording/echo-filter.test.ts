import { expect, test } from 'vitest';
import { EchoFilter } from '../../electron/recording/echo-filter.ts';

/** Each turn is typed if it begins with >, and is otherwise the host's. */
function recorded(turns) {
  const filter = new EchoFilter();
  const kept = turns.flatMap((turn) =>
    turn.startsWith('>')
      ? [...Buffer.from(turn.slice(1))].flatMap((code) => filter.typed(Uint8Array.of(code), 0, 0))
      : filter.received(Buffer.from(turn), 0, false),
  );
  return Buffer.concat([...kept, ...filter.giveUp()]).toString();
}

test.for([
  [['>ls\r', 'LS\r\n'], 'ls\r'],
  [['>hello', '\r\nhello'], 'hello'],
  [['>\rhello', ' service\r\n', '\r\nhello'], '\rhello'],
  [['>ls\rpwd\r', 'Welcome\r\n$ ls\r\nfile\r\n$ pwd\r\n'], 'ls\rpwd\r'],
  [['>secret\r', '\r\n$ ', '>ls\r', 'ls\r\n'], '\rls\r'],
  [['>Logs\r', '\r\nLogin incorrect\r\n'], '\r'],
  [['>root\r', '\r\nroot@pdp# '], '\r'],
  [['>me\rPass\r', 'me\r\nPassword: \r\n'], 'me\r\r'],
  [['>abc\r', '***\r\n'], '\r'],
])('of %j it keeps %j', ([turns, text]) => {
  expect(recorded(turns)).toBe(text);
});

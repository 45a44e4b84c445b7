// The file protocols, as the rest of the program sees them. Each takes a borrowed line first and its control last.
// It resolves with a TransferOutcome, and rejects with the cause, the remedy and word of any files that it has left.
export type { ChooseFiles, DriveListing } from './cpm/fetch.ts';
export { filePattern as cpmFilePattern } from './cpm/names.ts';
export { type CpmOperator, fetchCpm, sendCpm } from './cpm/on-line.ts';
export { finishKermit, getKermit } from './kermit/client.ts';
export { receiveKermit } from './kermit/receive.ts';
export { sendKermit } from './kermit/send.ts';
export type { TransferOutcome } from './transfer.ts';
export { receiveXmodem } from './xmodem/receive.ts';
export { sendXmodem } from './xmodem/send.ts';
export { receiveYmodem } from './ymodem/receive.ts';
export { sendYmodem } from './ymodem/send.ts';
export { receiveZmodem } from './zmodem/receive.ts';
export { sendZmodem } from './zmodem/send.ts';

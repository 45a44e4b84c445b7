import { defineConfig } from 'vitest/config';

/** What `npm run test:slow` runs. Every other test is in `npm test`. */
const SLOW = [
  // The rigs, and installing.
  'rigs/*',
  'install/*',
  // Real peers.
  'ncurses/*',
  'analysis/{identify,period-software}',
  'cli/{bare-machine,teletype}',
  'export/picture',
  'links/{ssh,telnet}',
  'reliability/script',
  'terminals/tektronix/tek2plot',
  'transfer/{ckermit,gkermit,lrzsz,lrzsz-batch,raw-send}',
  // Real baud rates, and floods.
  'cli/check',
  'line/{interrupts,modem}',
  'recording/recording',
  'reliability/flood',
  'transfer/script',
].map((name) => `test/${name}.test.ts`);

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // These only end a test that has already failed, so they allow for a slow and busy machine.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    // Most tests spend their time waiting, so the default of one core fewer than there are is too sparing.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: SLOW } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
});

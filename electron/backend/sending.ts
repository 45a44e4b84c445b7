// The page's requests that send to the host or receive from it: what is asked of the user, and when they are refused.
import { dirname, join } from 'node:path';
import { datedName } from '../protocol/dated-name.ts';
import type { RequestOf } from '../protocol/messages.ts';
import { checkFolder } from '../transfer/inbox.ts';
import type { TransferOutcome } from '../transfer/transfer.ts';
import { ZmodemOffer } from '../transfer/zmodem/offer.ts';
import type { Commands } from './commands.ts';
import { askWhichFiles } from './cpm-questions.ts';
import { downloadsFolder, type ChoosePath } from './paths.ts';
import type { Questions } from './questions.ts';
import type { Replays } from './replays.ts';

const FOLDER_TITLES = {
  cpm: 'Fetch from CP/M',
  ymodem: 'Receive by YMODEM',
  zmodem: 'Receive by ZMODEM',
  kermit: 'Receive by Kermit',
  'kermit-get': 'Receive by Kermit',
};

/** Each method throws if a transfer cannot be started. How one ends is in the status, where a reloaded page finds it. */
export class Sending {
  readonly offer: ZmodemOffer;
  /** Where the last download went, which is the only place where it can be resumed. */
  private folder: string | undefined;

  constructor(
    private readonly commands: Commands,
    private readonly replays: Replays,
    private readonly questions: Questions,
    private readonly choosePath: ChoosePath,
    private readonly warn: (text: string) => void,
  ) {
    this.offer = new ZmodemOffer(commands.session);
  }

  /** A paste that simply worked needs no word. */
  async paste(text: string): Promise<void> {
    const { transfers } = this.commands;
    await this.start(() => transfers.paste(text));
    if (transfers.last?.verdict === 'done') transfers.dismiss();
  }

  async receive({ by }: RequestOf<'receive'>): Promise<void> {
    this.check();
    const names = by === 'kermit-get' ? await this.askNames() : [];
    if (!names) return;
    const folder = this.folder ?? downloadsFolder();
    const path = await this.choosePath(
      by === 'xmodem'
        ? { title: 'Receive by XMODEM as', kind: 'file', suggestion: join(folder, datedName('received', 'bin')) }
        : {
            title: `${FOLDER_TITLES[by]} into`,
            kind: 'folder',
            suggestion: folder,
          },
    );
    if (path === undefined) return;
    const chosen = by === 'xmodem' ? dirname(path) : path;
    await checkFolder(chosen);
    this.folder = chosen;
    const { commands, questions } = this;
    await this.start(() =>
      by === 'cpm'
        ? commands.fetchFromCpm(path, (stopped) => (listing) => askWhichFiles(questions, listing, stopped))
        : commands.receive(by, path, names),
    );
  }

  async start(transfer: () => Promise<TransferOutcome>): Promise<void> {
    this.check();
    const stopped = this.commands.transfers.last?.offer === 'go-on';
    const running = transfer();
    if (stopped) this.warn('The rest of the paste that had stopped is no longer on offer.');
    await running.catch(() => undefined);
  }

  async goOn(): Promise<void> {
    this.check();
    await this.commands.transfers.goOn().catch(() => undefined);
  }

  private async askNames(): Promise<string[] | undefined> {
    const detail = 'The names of the files, with spaces between them. They may hold the server’s wildcards.';
    return (
      (await this.questions.ask({ title: 'Get from a Kermit server', detail, input: 'text' }))?.match(/\S+/g) ??
      undefined
    );
  }

  private check(): void {
    if (this.replays.replay)
      throw new Error('Nothing was sent: a replay is in front of the live terminal. Close it first.');
    this.commands.session.jobs.checkFree();
  }
}

// A backend in the test's own process, with pages that need no browser.
import { onTestFinished, vi } from 'vitest';
import { Backend } from '../../electron/backend/backend.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { scratchFolder } from '../support/scratch.ts';

export async function startBackend(options, link, config = scratchFolder()) {
  vi.stubEnv('AFTERGLOW_CONFIG', config);
  const backend = await Backend.create(options, link);
  onTestFinished(() => backend.close());
  const openPage = () => {
    const page = pageStandIn((bytes) => page.port.receive(bytes));
    page.port = backend.attach(page.take);
    return page;
  };
  const page = openPage();
  await backend.start();
  return { backend, page, openPage, config };
}

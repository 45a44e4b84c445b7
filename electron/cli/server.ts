// The loopback server. Its page can start programs, so this is a lock on a shell: a request must carry the token of
// this launch, our own Host (against DNS rebinding) and our own Origin (against other pages in the same browser).
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Backend } from '../backend/backend.ts';
import { pageAsset } from '../backend/page-assets.ts';
import { MAX_MESSAGE_BYTES } from '../backend/request-schema.ts';
import { codeOf } from '../system/errors.ts';

/** Pages at once; another is refused. */
const MAX_PAGES = 16;
/** What a page may leave unread before it is cut off. It can reconnect, and gets the whole picture again. */
const MAX_UNSENT_BYTES = 256 * 1024 * 1024;

function urlOf(request: IncomingMessage): URL {
  const base = 'http://127.0.0.1';
  return new URL(URL.canParse(request.url ?? '', base) ? (request.url ?? '') : '/', base);
}

/** Why the request is refused, if it is. The page's script and styles hold no secret, so they need no token. */
function refusal(request: IncomingMessage, token: string, upgrading: boolean): string | undefined {
  const { host = '', origin } = request.headers;
  const port = request.socket.localPort === 80 ? '' : `:${request.socket.localPort ?? ''}`;
  if (host !== `127.0.0.1${port}` && host !== `localhost${port}`) return 'Wrong Host.';
  if (origin === undefined ? upgrading : origin !== `http://${host}`) return 'Wrong Origin.';
  const { pathname, searchParams } = urlOf(request);
  if (!upgrading && /\.(js|css)$/.test(pathname)) return undefined;
  const [given, wanted] = [Buffer.from(searchParams.get('token') ?? ''), Buffer.from(token)];
  const matches = given.length === wanted.length && timingSafeEqual(given, wanted);
  return matches ? undefined : 'Wrong token. Open the whole URL that afterglow printed.';
}

async function respond(request: IncomingMessage, response: ServerResponse, token: string): Promise<void> {
  const refused = refusal(request, token, false);
  const file = refused === undefined ? await pageAsset(urlOf(request).pathname) : undefined;
  if (file) response.writeHead(200, file.headers).end(file.body);
  else response.writeHead(refused ? 403 : 404, { 'Content-Type': 'text/plain' }).end(`${refused ?? 'Not found.'}\n`);
}

function attachPage(backend: Backend, socket: WebSocket): void {
  const page = backend.attach((bytes) =>
    socket.bufferedAmount > MAX_UNSENT_BYTES ? socket.terminate() : socket.send(bytes),
  );
  socket.on('message', (data) => page.receive(data as Buffer));
  socket.on('close', () => page.close());
  socket.on('error', () => socket.terminate());
}

/** Resolves with the page's URL. */
export async function listen(backend: Backend, port: number): Promise<string> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer(
    (request, response) => void respond(request, response, token).catch(() => response.destroy()),
  );
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const refused =
      refusal(request, token, true) ?? (sockets.clients.size >= MAX_PAGES ? 'Too many pages.' : undefined);
    if (refused === undefined) sockets.handleUpgrade(request, socket, head, (page) => attachPage(backend, page));
    else socket.end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${refused}\n`);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new Error(`Port ${port} ${cause}. Choose another with --port, or 0 for any free one.`, { cause: error });
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`;
}

// Runs inside the virtual machine. It starts `afterglow serve` and carries one page's messages over standard input and
// output, a line of base64 each. An empty line stops the server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';

const server = spawn(process.execPath, ['dist/afterglow.js', 'serve'], { stdio: ['ignore', 'pipe', 'inherit'] });
const [url] = await once(createInterface(server.stdout), 'line');
const socket = new WebSocket(url.replace('http', 'ws'), { origin: new URL(url).origin });
socket.on('message', (data) => console.log(`frame ${data.toString('base64')}`));
await once(socket, 'open');
for await (const line of createInterface(process.stdin)) {
  if (line === '') break;
  socket.send(Buffer.from(line, 'base64'));
}
server.kill();
await once(server, 'exit');
process.exit(0);

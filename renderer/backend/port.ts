// The page's end of the port to its backend: a MessagePort on the desktop, a WebSocket under `afterglow serve`.
import { signal } from '@preact/signals';
import { decodeMessage, encodeMessage } from '../../electron/protocol/codec.ts';
import type { BackendMessage, Request } from '../../electron/protocol/messages.ts';
import { dismissFailure } from './notice.ts';

const RETRY_MS = 1000;
/** Typing, pointing and the page's own housekeeping, none of which means that the user has moved on from a failure. */
const IN_PASSING: readonly Request['type'][] = [
  'press',
  'lift',
  'crosshair',
  'view-page',
  'ack',
  'piece',
  'repaint',
  'watch-ports',
  'analyse',
];

/** Under `afterglow serve`, as against in the desktop app. */
export const inBrowser = location.protocol.startsWith('http');
export const portState = signal<'opening' | 'open' | 'lost'>('opening');

let post: ((bytes: Uint8Array<ArrayBuffer>) => void) | undefined;

/** With no backend to hear it a request is dropped: keys typed blind must not arrive later in a burst. */
export function send(request: Request): void {
  if (!IN_PASSING.includes(request.type)) dismissFailure();
  post?.(encodeMessage(request));
}

function openSocket(take: (bytes: Uint8Array) => void): void {
  const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/socket${location.search}`);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => {
    post = (bytes) => socket.send(bytes);
    portState.value = 'open';
  };
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => take(new Uint8Array(data));
  socket.onclose = () => {
    post = undefined;
    portState.value = 'lost';
    setTimeout(() => openSocket(take), RETRY_MS);
  };
}

function awaitMessagePort(take: (bytes: Uint8Array) => void): void {
  window.addEventListener('message', ({ source, data, ports: [port] }) => {
    if (source !== window || data !== 'port' || !port) return;
    post = (bytes) => port.postMessage(bytes);
    port.onmessage = (event: MessageEvent<Uint8Array>) => take(event.data);
    portState.value = 'open';
  });
}

export function openPort(receive: (message: BackendMessage) => void): void {
  const open = inBrowser ? openSocket : awaitMessagePort;
  open((bytes) => receive(decodeMessage(bytes) as BackendMessage));
}

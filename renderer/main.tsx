// Starts the page: draws it, listens to the user, and opens the port to the backend.
import './theme.css';
import { render } from 'preact';
import { listenToClipboard } from './actions/clipboard.ts';
import { listenForDrops } from './actions/files.ts';
import { App } from './app.tsx';
import { openPort } from './backend/port.ts';
import { releaseFocusAfterClicks } from './controls/focus.ts';
import { listenToKeys } from './keys/typing.ts';
import { receive } from './receive.ts';

render(<App />, document.body);
listenToKeys();
releaseFocusAfterClicks();
listenToClipboard();
listenForDrops();
openPort(receive);

// Electron gives the menu bar the focus when Alt goes down and up with no other key between. It never hears of a key
// that the page has taken, so it would do so after Alt and a digit too.
import type { WebContents } from 'electron';

export function keepAltFromMenu(contents: WebContents): void {
  let inChord = false;
  contents.on('before-input-event', (event, { type, key, isAutoRepeat }) => {
    if (type === 'keyDown' && !isAutoRepeat) inChord = key !== 'Alt';
    else if (type === 'keyUp' && key === 'Alt' && inChord) event.preventDefault();
  });
}

// Hands each message from the backend to the part of the page that it concerns.
import { batch } from '@preact/signals';
import type { BackendMessage, Frame } from '../electron/protocol/messages.ts';
import { runCommand } from './actions/commands.ts';
import { saveFile } from './actions/files.ts';
import { runAsKiosk } from './actions/kiosk.ts';
import { openGuide } from './actions/open-drawer.ts';
import { sendPiece } from './actions/play.ts';
import { appendRows } from './backend/analyser-rows.ts';
import { notify } from './backend/notice.ts';
import { updatePrintout } from './backend/paper.ts';
import { startPicture, updatePicture } from './backend/picture.ts';
import { send } from './backend/port.ts';
import { appendHistory } from './backend/scrollback.ts';
import { currentModel, currentTube, kiosk, models, ready, status, updateStatus } from './backend/session.ts';
import { playSound, runMotor } from './cabinet/sound.ts';
import { showWholePage } from './tube/attach.ts';

/** A hidden page gets no animation frames, and takes its frames at this pace instead. */
const HIDDEN_FRAME_MS = 250;

function acknowledgeAtNextPaint(): void {
  const acknowledge = () => {
    cancelAnimationFrame(paint);
    clearTimeout(timer);
    send({ type: 'ack' });
  };
  const paint = requestAnimationFrame(acknowledge);
  const timer = setTimeout(acknowledge, HIDDEN_FRAME_MS);
}

function playSounds(frame: Frame): void {
  const [{ sounds }, { volume }] = [currentModel.value, status.preferences];
  const { power, model, preferences } = frame.status;
  for (const name of frame.sounds) {
    const sound = sounds[name];
    if (sound) playSound(name, sound, volume);
  }
  if (frame.sounds.length > 0 || (power ?? model ?? preferences) !== undefined)
    runMotor(sounds, status.power, volume, power !== undefined);
}

function takeFrame(frame: Frame): void {
  acknowledgeAtNextPaint();
  const first = !ready.value;
  updateStatus(frame.status);
  if (frame.status.model !== undefined) {
    startPicture();
    showWholePage();
  }
  if (frame.picture) updatePicture(frame.picture, currentTube.value);
  if (frame.history) appendHistory(frame.history);
  if (frame.printout) updatePrintout(frame.printout);
  appendRows(frame);
  if (!first) playSounds(frame);
}

export function receive(message: BackendMessage): void {
  switch (message.type) {
    case 'welcome':
      // A backend that is found again after a break has nothing new to say here.
      if (ready.value) break;
      models.value = message.models;
      kiosk.value = message.kiosk;
      if (message.kiosk) runAsKiosk();
      if (!message.kiosk) openGuide(message.firstStart);
      break;
    case 'frame':
      batch(() => takeFrame(message));
      break;
    case 'notice':
      notify(message.text, message.failure);
      break;
    case 'file':
      saveFile(message.file.name, new Blob([message.file.bytes.slice()]));
      break;
    case 'read-piece':
      void sendPiece(message);
      break;
    case 'menu':
      if (ready.value) runCommand(message.command);
      break;
  }
}

// When the status line has something that must be read. A kiosk shows it only then.
import { computed } from '@preact/signals';
import { notice } from '../backend/notice.ts';
import { portState } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';

export const needsAttention = computed(
  () =>
    portState.value === 'lost' ||
    status.link.message !== undefined ||
    notice.value?.failure === true ||
    currentModel.value.lamps.some(({ name, stop }) => stop && status.lamps[name] === 'on'),
);

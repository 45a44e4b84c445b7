// Every drawer, in the order of the toolbar. A new one needs only its component and a row here.
import type { ComponentType } from 'preact';
import { computed } from '@preact/signals';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { currentModel, kiosk, status } from '../backend/session.ts';
import { DoctorPanel } from '../doctor/doctor.tsx';
import { PULSE } from '../doctor/hint-line.tsx';
import { ConnectPanel } from './connect.tsx';
import { CopiesPanel } from './copies.tsx';
import { FilesPanel } from './files.tsx';
import { HistoryPanel } from './history.tsx';
import { KeyMapPanel } from './key-map.tsx';
import { PaperPanel } from './paper.tsx';
import { PrinterPanel } from './printer.tsx';
import { ProfilesPanel } from './profiles.tsx';
import { isPending } from './setting.tsx';
import { SwitchesPanel } from './switches.tsx';
import { TapePanel } from './tape.tsx';
import { TerminalPanel } from './terminal.tsx';
import { TubePanel } from './tube.tsx';

export interface Drawer {
  /** Also the name of its menu command and shortcut, where it has them. */
  readonly id: string;
  readonly title: string;
  /** A path for `Icon`. */
  readonly icon: string;
  /** Mounted only while the drawer is open. */
  readonly Panel: ComponentType;
  /** Room for a table. */
  readonly wide?: true;
  readonly inKiosk?: true;
  /** Absent where every model has it. */
  readonly fits?: (model: ModelDescriptor) => boolean;
  /** Whether something inside is waiting for the user, which puts a dot on its button. */
  readonly beckons?: () => boolean;
}

const DRAWERS: readonly Drawer[] = [
  {
    id: 'terminal',
    title: 'Terminal',
    icon: 'M5 3h10a1.5 1.5 0 0 1 1.5 1.5V13h-13V4.5A1.5 1.5 0 0 1 5 3zM3.5 13 2 17h16l-1.5-4M6.5 6l2 1.7-2 1.7M10.5 9.5H13',
    Panel: TerminalPanel,
  },
  {
    id: 'connect',
    title: 'Connect',
    icon: 'M3.5 6h13a1.2 1.2 0 0 1 1.2 1.5l-1.2 5.3A1.5 1.5 0 0 1 15 14H5a1.5 1.5 0 0 1-1.5-1.2L2.3 7.5A1.2 1.2 0 0 1 3.5 6zM6 8.7h.1M8.7 8.7h.1M11.3 8.7h.1M14 8.7h.1M7.3 11.3h.1M10 11.3h.1M12.7 11.3h.1',
    Panel: ConnectPanel,
  },
  {
    id: 'switches',
    title: 'Switches',
    icon: 'M2.5 4.5h15v11h-15zM5.5 7.5v2h1v-2zM9.5 10.5v2h1v-2zM13.5 7.5v2h1v-2z',
    Panel: SwitchesPanel,
    inKiosk: true,
    beckons: () => Object.values(status.switches).some(isPending),
  },
  {
    id: 'key-map',
    title: 'Key map',
    icon: 'M4.5 3.5h11a1 1 0 0 1 1 1v11a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-11a1 1 0 0 1 1-1zM6.5 10h7M11 7.5l2.5 2.5-2.5 2.5',
    Panel: KeyMapPanel,
  },
  {
    id: 'tube',
    title: 'Tube',
    icon: 'M10 7a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM10 2.5v2M10 15.5v2M2.5 10h2M15.5 10h2M4.7 4.7l1.4 1.4M13.9 13.9l1.4 1.4M4.7 15.3l1.4-1.4M13.9 6.1l1.4-1.4',
    Panel: TubePanel,
    inKiosk: true,
  },
  {
    id: 'files',
    title: 'Files',
    icon: 'M3.5 3.5h13v13h-13zM10 7.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM10 13.5v1M5.5 5.5h2',
    Panel: FilesPanel,
  },
  {
    id: 'doctor',
    title: 'Doctor',
    icon: PULSE,
    Panel: DoctorPanel,
    wide: true,
    beckons: () => status.doctor.search !== null,
  },
  {
    id: 'profiles',
    title: 'Profiles',
    icon: 'M5.5 3h9v14L10 13.5 5.5 17z',
    Panel: ProfilesPanel,
    beckons: () => status.unsaved.length > 0,
  },
  {
    id: 'history',
    title: 'History',
    icon: 'M3.3 8A7 7 0 1 1 3.3 12M3 4v4h4M10 6.5V10l2.5 1.7',
    Panel: HistoryPanel,
  },
  {
    id: 'paper',
    title: 'Paper',
    icon: 'M5 13V3.5l1.7.8 1.6-.8 1.7.8 1.7-.8 1.6.8 1.7-.8V13M3.5 13h13a1.7 1.7 0 0 1 0 3.5h-13a1.7 1.7 0 0 1 0-3.5zM7.5 7.5h5M7.5 10h3',
    Panel: PaperPanel,
    fits: ({ tube }) => tube.kind === 'paper',
  },
  {
    id: 'tape',
    title: 'Tape',
    icon: 'M2 10l2.5-4.5H18L15.5 10l2.5 4.5H4.5zM6.5 8.3h.1M9.5 8.3h.1M12.5 8.3h.1M6.5 11.7h.1M12.5 11.7h.1',
    Panel: TapePanel,
    inKiosk: true,
    fits: ({ features }) => features.includes('tape'),
  },
  {
    id: 'printer',
    title: 'Printer',
    icon: 'M6 10V3h8v7M6 8H3v8h14V8h-3M5 10.5h10M8.5 5.5h3M8.5 7.8h3M13.5 13.5h1',
    Panel: PrinterPanel,
    fits: ({ features }) => features.includes('aux-port'),
  },
  {
    id: 'copies',
    title: 'Copies',
    icon: 'M2.5 6.5h12v10h-12zM5.5 6.5v-3h12v10h-3M4.5 13.5l2.5-4 2.5 4 3-3.5',
    Panel: CopiesPanel,
    fits: ({ tube }) => tube.kind === 'storage' || status.plot !== null,
    beckons: () => status.tray.length > 0,
  },
];

export const offeredDrawers = computed(() =>
  DRAWERS.filter(({ inKiosk, fits }) => (inKiosk ?? !kiosk.value) && (fits?.(currentModel.value) ?? true)),
);

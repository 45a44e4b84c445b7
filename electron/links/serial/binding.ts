// The part of serialport's binding that we use. Its own types are hidden from TypeScript by its package's exports.
import { SerialPort } from 'serialport';
import type { InputSignals } from '../link.ts';

export interface BindingPort {
  readonly isOpen: boolean;
  /** A descriptor where there is a poller, as on Unix; on Windows, a handle. */
  readonly fd?: number | null;
  readonly poller?: { on(event: 'readable', listener: () => void): unknown };
  read(buffer: Buffer, offset: number, length: number): Promise<{ buffer: Buffer; bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  set(lines: { dtr: boolean; rts: boolean; brk: boolean }): Promise<void>;
  get(): Promise<InputSignals>;
  update(rate: { baudRate: number }): Promise<void>;
  getBaudRate(): Promise<{ baudRate: number }>;
  close(): Promise<void>;
}

interface PortInfo {
  readonly path: string;
  readonly manufacturer?: string;
  readonly serialNumber?: string;
  readonly vendorId?: string;
  readonly productId?: string;
  readonly pnpId?: string;
}

interface OpenOptions {
  readonly path: string;
  readonly baudRate: number;
  readonly dataBits: number;
  readonly parity: string;
  readonly stopBits: number;
  readonly rtscts: boolean;
}

interface Binding {
  list(): Promise<PortInfo[]>;
  open(options: OpenOptions): Promise<BindingPort>;
}

/** Looked up at each use, so that another can be put in its place. */
export const binding = (): Binding => SerialPort.binding as Binding;

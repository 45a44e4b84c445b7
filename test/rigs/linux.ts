// A virtual machine with Debian's kernel and its real serial drivers, an FT232 and a 16550. It sees this computer's
// files, read-only, and runs the built command. QEMU's trace shows what reaches each chip.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { vi } from 'vitest';
import { pageStandIn } from '../support/page-stand-in.ts';
import { startProcess } from '../support/peers/process.ts';
import { findProgram, lacking, needs, needsFetched } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const MODULES = ['virtio_pci', 'virtio_console', '9pnet_virtio', '9p', 'xhci_pci', 'ftdi_sio'];
const TRACES = ['usb_serial_set_*', 'usb_serial_handle_control', 'serial_update_parameters', 'serial_write'];
/** Software emulation on a busy machine is slow. */
export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

export function needsLinuxRig(context) {
  if (process.platform !== 'linux' || process.arch !== 'x64') lacking(context, 'Linux on x64');
  needs(context, 'qemu-system-x86_64', 'busybox', 'cpio', 'modprobe');
  return needsFetched(context, 'kernel');
}

function makeInitramfs(kernel, version) {
  const root = scratchFolder();
  const listing = execFileSync(findProgram('modprobe'), [
    '-d',
    kernel,
    '-S',
    version,
    '--show-depends',
    '-a',
    ...MODULES,
  ]);
  const modules = [...new Set(String(listing).match(/(?<=^insmod )\S+/gm))];
  for (const module of modules) cpSync(module, join(root, basename(module)));
  cpSync(findProgram('busybox'), join(root, 'busybox'));
  for (const folder of ['bin', 'root']) mkdirSync(join(root, folder));
  const init = `#!/busybox sh
    /busybox --install -s /bin
    ${modules.map((module) => `insmod /${basename(module)}`).join('\n')}
    mount -t 9p -o trans=virtio,version=9p2000.L,ro,cache=loose,msize=512000 host /root
    mount -t devtmpfs dev /root/dev; mount -t proc proc /root/proc; mount -t sysfs sys /root/sys
    mount -t tmpfs run /root/run
    ifconfig lo up
    until [ -e /root/dev/hvc0 ] && [ -e /root/dev/ttyUSB0 ]; do sleep 0.1; done
    exec </root/dev/hvc0 >/root/dev/hvc0 2>&1
    stty raw -echo
    echo booted
    export AFTERGLOW_CONFIG=/run/config TMPDIR=/run PATH=/usr/bin:/bin
    exec chroot /root /bin/sh -c 'while read -r command; do eval "$command"; echo "exit $?"; done'
  `;
  writeFileSync(join(root, 'init'), init, { mode: 0o755 });
  const image = join(scratchFolder(), 'initramfs');
  const names = readdirSync(root).join('\n');
  writeFileSync(
    image,
    execFileSync('cpio', ['-o', '-H', 'newc', '--quiet'], { cwd: root, input: names, maxBuffer: 2 ** 28 }),
  );
  return image;
}

/** The computer at the far end of one port's cable. */
function farEnd(path) {
  const socket = connect(path).on('error', () => undefined);
  const end = { socket, received: Buffer.alloc(0) };
  socket.on('data', (chunk) => (end.received = Buffer.concat([end.received, chunk])));
  return end;
}

export async function bootLinux(kernel) {
  const [version] = readdirSync(join(kernel, 'lib/modules'));
  const folder = scratchFolder();
  const sockets = ['console', 'qmp', 'uart', 'ftdi0', 'ftdi1', 'ftdi2'];
  const options = [
    '-accel tcg -m 1024 -nodefaults -display none -no-reboot -nic none',
    '-virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap',
    '-device virtio-serial -device virtconsole,chardev=console -mon chardev=qmp,mode=control -serial chardev:uart',
    '-device qemu-xhci -device usb-serial,chardev=ftdi0,id=ftdi0,serial=FIRST,always-plugged=on',
    ...sockets.map((name) => `-chardev socket,id=${name},path=${name},server=on,wait=off`),
    ...TRACES.map((name) => `-trace ${name}`),
  ].flatMap((words) => words.split(' '));
  const boot = ['-kernel', join(kernel, `boot/vmlinuz-${version}`), '-initrd', makeInitramfs(kernel, version)];
  const qemu = await startProcess(
    'qemu-system-x86_64',
    [...options, ...boot, '-append', 'quiet panic=-1 mitigations=off'],
    () => sockets.every((name) => existsSync(join(folder, name))),
    { cwd: folder },
  );
  const [shell, qmp, uart, ...ftdi] = sockets.map((name) => farEnd(join(folder, name)));
  const command = (execute, details = {}) => qmp.socket.write(JSON.stringify({ execute, arguments: details }));
  command('qmp_capabilities');
  const lines = createInterface(shell.socket);
  await once(lines, 'line', { signal: AbortSignal.timeout(180_000) });

  /** Runs a shell command in the checkout, where `node` is this Node. */
  function run(words, onLine = () => undefined) {
    shell.socket.write(`cd '${process.cwd()}'; node() { '${process.execPath}' "$@"; }; ${words}\n`);
    let output = '';
    return new Promise((resolve) => {
      lines.on('line', function hear(line) {
        const status = /^exit (\d+)$/.exec(line)?.[1];
        if (status === undefined) return onLine(line) ?? (output += `${line}\n`);
        lines.off('line', hear);
        resolve({ status: Number(status), output });
      });
    });
  }

  return {
    uart,
    ftdi,
    run,
    trace: qemu.log,
    stop: qemu.stop,
    plug: (number, serial) =>
      command('device_add', {
        driver: 'usb-serial',
        id: `ftdi${number}`,
        chardev: `ftdi${number}`,
        serial,
        'always-plugged': true,
      }),
    unplug: (number) => command('device_del', { id: `ftdi${number}` }),

    /** A page on `afterglow serve`. Nothing else can be run until it is closed. */
    async openPage() {
      const page = pageStandIn((bytes) => shell.socket.write(`${Buffer.from(bytes).toString('base64')}\n`));
      const ended = run('node test/rigs/page-relay.mjs', (line) => {
        if (!line.startsWith('frame ')) return undefined;
        page.take(Buffer.from(line.slice('frame '.length), 'base64'));
        return true;
      });
      await eventually(() => page.status.link.state);
      page.close = () => {
        page.acking = false;
        shell.socket.write('\n');
        return ended;
      };
      return page;
    },
  };
}

// Cuts a name from the far end down to one that is plain and safe in a folder on Linux, macOS and Windows alike.

/** In characters. Even at three bytes each, that leaves room in a 255-byte name for a copy number. */
const MAX_NAME_LENGTH = 80;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[0-9]|lpt[0-9]|conin\$|conout\$) *(\.|$)/i;

export function plainName(offered: string): string {
  const name = offered
    // Unix and DOS folders, drives and devices, and the [directories] and <directories> of DEC's systems.
    .replace(/^.*[/\\:\]>]/s, '')
    // A VMS version number.
    .replace(/;\d*$/, '')
    .replace(/[^\p{L}\p{Nd} ._+$#@=,()-]|[\u{10000}-\u{10ffff}]/gu, '_')
    .slice(-MAX_NAME_LENGTH)
    .replace(/^ +|[. ]+$/g, '')
    // Neither a hidden file, which some program might obey, nor a name that reads as an option.
    .replace(/^[.-]/, '_');
  if (name === '') return 'unnamed';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** The name under which a file of ours is sent. */
export function asciiName(name: string): string {
  return plainName(name).replace(/[^!-~]/g, '_');
}

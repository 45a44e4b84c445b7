// A path typed in the page or kept in a profile has been through no shell.
import { homedir } from 'node:os';

export const expandHome = (path: string): string => path.replace(/^~(?=\/)/, () => homedir());

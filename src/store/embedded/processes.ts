import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const LINUX = process.platform === 'linux';

function ps(pid: number, column: string): string {
  return execFileSync('ps', ['-ww', '-o', `${column}=`, '-p', String(pid)], { encoding: 'utf8' }).trim();
}

/** When a process began, which tells it from a later one with its id. Undefined once it has died. */
export function birthOf(pid: number): string | undefined {
  try {
    if (!LINUX) {
      process.kill(pid, 0);
      return process.platform === 'win32' ? '0' : String(Date.parse(ps(pid, 'lstart')));
    }
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    // In a container with nobody to reap it, a dead process stays listed as a zombie.
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

/** Empty once the process has died. */
export function commandLineOf(pid: number): string {
  try {
    return LINUX ? readFileSync(`/proc/${pid}/cmdline`, 'utf8') : ps(pid, 'command');
  } catch {
    return '';
  }
}

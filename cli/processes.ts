import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import getPort, { clearLockedPorts, portNumbers } from 'get-port';
import nextPackage from 'next/package.json';

const children = new Set<ChildProcess>();

/** Runs a Node script. It ends when this process does. */
export function runNode(
  args: string[],
  env: Record<string, string>,
  cwd?: string,
  stdio: StdioOptions = 'inherit',
): ChildProcess {
  const child = spawn(process.execPath, args, {
    cwd,
    stdio,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', ...env },
  });
  children.add(child.once('exit', () => children.delete(child)));
  return child;
}

export async function exitCodeOf(child: ChildProcess): Promise<number> {
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}

/** Below the ports that the system gives to outgoing connections, one of which could take it before it is used. */
export const freePort = (): Promise<number> =>
  getPort({ host: '127.0.0.1', port: portNumbers(randomInt(20_000, 32_000), 32_767) });

export async function checkPortIsFree(port: string): Promise<void> {
  // The library would take a port that it has lately found free for one in use.
  clearLockedPorts();
  if ((await getPort({ port: Number(port) }).catch(() => undefined)) !== Number(port))
    throw new Error(`PORT ${port} is in use or is no port number. Set PORT to a free one.`);
}

/** Runs a script's `main`, and leaves no child behind however it ends. */
export function runScript(main: () => Promise<number>): void {
  let isStopping = false;
  function stop(code: number): void {
    if (isStopping) return;
    isStopping = true;
    const ended = [...children].map(exitCodeOf);
    for (const child of children) child.kill();
    void Promise.all(ended).then(() => process.exit(code));
  }

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(0));
  // npm passes a signal only to the shell that it runs scripts in, which just ends.
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || stop(0), 500).unref();
  main().then(stop, (error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    stop(1);
  });
}

export const NEXT_CLI = join(require.resolve('next/package.json'), '..', nextPackage.bin.next);

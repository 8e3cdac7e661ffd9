import { build } from 'esbuild';
import { exitCodeOf, NEXT_CLI, runNode } from './processes';

/** Builds the app, then the server that `npm start` runs. Gives the exit code. */
export async function buildHost(env: Record<string, string>): Promise<number> {
  const code = await exitCodeOf(runNode([NEXT_CLI, 'build'], env));
  if (code !== 0) return code;
  await build({
    entryPoints: ['src/server/main.ts'],
    outfile: 'dist/server.js',
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return 0;
}

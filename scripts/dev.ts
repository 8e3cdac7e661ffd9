import { loadEnvConfig, resetEnv } from '@next/env';
import { namesCms } from '@/lib/config/settings';
import { describeSites, settingsFor } from './local-cms/host-settings';
import { startLocalCms } from './local-cms/server';
import { checkPortIsFree, exitCodeOf, NEXT_CLI, runNode, runScript } from './processes';

async function localCmsSettings(port: string): Promise<Record<string, string>> {
  const cms = await startLocalCms({ contentDir: 'content' });
  console.log(`No Sitecore is named in .env.local, so the local CMS is used.\n`);
  console.log(`${describeSites(cms, port)}\n`);
  return settingsFor(cms);
}

runScript(async () => {
  const env = { ...loadEnvConfig(process.cwd(), true).combinedEnv };
  // Next reads the files again itself, and must not take their values for the shell's.
  resetEnv();
  const port = env.PORT || '3000';
  await checkPortIsFree(port);
  const settings = {
    PAGE_TTL: env.PAGE_TTL || '1',
    CMS_CACHE_TTL: env.CMS_CACHE_TTL || '1',
    ...(namesCms(env) ? {} : await localCmsSettings(port)),
  };
  return exitCodeOf(runNode([NEXT_CLI, 'dev', '--port', port, ...process.argv.slice(2)], settings));
});

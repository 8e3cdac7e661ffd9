import { buildHost } from './build-host';
import { startHostsCms } from './site-cms';
import { demoSettings, describeSites, settingsFor } from '../local-cms/host-settings';
import { checkPortIsFree, exitCodeOf, runNode, runScript } from './processes';

/** Short enough that an edit under `content/` shows after a reload or two. */
const LIFETIMES = { PAGE_TTL: '2', CMS_CACHE_TTL: '2' };
const QUIET = { LOG_REQUESTS: 'off', DRAIN_DELAY_MS: '0' };

runScript(async () => {
  const port = process.env.PORT || '3000';
  await checkPortIsFree(port);
  const cms = await startHostsCms(process.env);
  const given = process.env as Record<string, string>;
  const env = {
    ...LIFETIMES,
    ...QUIET,
    TRUST_GEO_HEADERS: 'on',
    ...demoSettings(given),
    ...given,
    ...settingsFor(cms),
    PORT: port,
  };

  const buildCode = await buildHost(env);
  if (buildCode !== 0) return buildCode;

  // Another server may have taken the port during the build.
  await checkPortIsFree(port);
  const host = runNode(['server.js'], env, '.', ['inherit', 'inherit', 'inherit', 'ipc']);
  // The host says so itself, since an answer on the port could be anyone's.
  host.once('message', () =>
    console.log(`\nMasthead is running. Ctrl-C stops it.\n\n${describeSites(cms, port)}\n`),
  );
  return exitCodeOf(host);
});

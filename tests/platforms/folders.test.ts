import { startCms } from '@tests/support/cms';
import { FOLDERS, GUARDED, testFolders } from '@tests/support/folders';
import { WEBHOOK } from '@tests/support/publish';
import { deploy } from './deploy';
import { PLATFORMS } from './site';

describe.each(PLATFORMS)('sites in folders, on %s', (platform) => {
  let cms, host;
  beforeAll(async () => {
    cms = await startCms(FOLDERS);
    host = await deploy(platform, { ...cms.settings, ...WEBHOOK, ...GUARDED });
  });
  afterAll(() => Promise.all([host.stop(), cms.close()]));

  testFolders(() => ({ cms, host }));
});

const { existsSync } = require('node:fs');

const built = ['dist/server.js', '.next/BUILD_ID'].every((file) => existsSync(file));
if (!built) {
  console.error(
    'There is no production build. Run `npm run build`, and name your CMS with SITECORE_API_HOST\n' +
      'or GRAPH_QL_ENDPOINT (see .env.example). To try Masthead with no Sitecore, run `npm run demo`.',
  );
  process.exit(1);
}
require('./dist/server.js');

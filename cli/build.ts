import { buildHost } from './build-host';
import { describeWeights, weighComponents } from './component-weights';
import { runScript } from './processes';

runScript(async () => {
  const code = await buildHost({}, process.argv.includes('--standalone'));
  // A component that only Next can bundle must not fail the build.
  if (code === 0) console.log(describeWeights(await weighComponents('.').catch(() => [])));
  return code;
});

import { randomBytes } from 'node:crypto';
import { contentFolder } from '@tests/support/cms';
import { describeWeights, weighComponents } from './component-weights';

const noise = (bytes) => `export default '${randomBytes(bytes).toString('base64')}';`;

test('a component weighs what it needs at once, and its packages are named', async () => {
  const site = contentFolder({
    'node_modules/@big/icons/index.js': noise(50_000),
    'node_modules/later/index.js': noise(90_000),
    'src/components/index.ts': `import * as Icons from './Icons'; import * as Also from './Also';
      import * as Light from './Light';
      export const components: ComponentMap = { Light, Icons, Also };`,
    'src/components/Icons.tsx': `import icons from '@big/icons'; import './a.module.scss';
      export const Default = () => <p>{icons} and a few more words than the other has</p>;`,
    'src/components/Also.tsx': `export { default } from '@big/icons';`,
    'src/components/Light.tsx': `import 'next/link'; export const Default = () => import('later');`,
  });
  const text = describeWeights(await weighComponents(site.dir).finally(site.remove));
  expect(text.split('\n').map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
    'The heaviest components, gzipped:',
    expect.stringMatching(/^Icons 5\d kB @big\/icons 5\d kB$/),
    expect.stringMatching(/^Also 5\d kB @big\/icons 5\d kB$/),
    expect.stringMatching(/^Light 0\.\d kB$/),
  ]);
});

import { testChain, testRuntime } from '@tests/support/runtime';
import { PREVIEW_COOKIE, signPass } from '../../features/editing/preview-token';
import { preview } from './preview';

const env = { JSS_EDITING_SECRET: 'secret', PREVIEW_GRAPH_QL_ENDPOINT: 'http://127.0.0.1:1' };

test.each([
  [60, true],
  [-60, false],
])(
  'with a link that has %i seconds left, later plugins see isPreview as %s',
  async (left, isPreview) => {
    const runtime = testRuntime({ env });
    const exp = Math.floor(Date.now() / 1000) + left;
    const pass = { site: 'main', locale: 'en', path: '/', variants: [], exp };
    const cookies = { [PREVIEW_COOKIE]: await signPass(pass, runtime.settings) };
    const { route } = await testChain(runtime, [preview])('/', { cookies });
    expect(route).toMatchObject({ isPreview, isPreviewOver: !isPreview, shared: false });
  },
);

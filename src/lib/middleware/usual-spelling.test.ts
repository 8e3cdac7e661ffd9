import { layoutOf, testChain, testRuntime } from '@tests/support/runtime';
import { hasCapitals, inUsualSpelling } from './usual-spelling';

function at(itemPath) {
  const layout = layoutOf([]);
  layout.sitecore.context.itemPath = itemPath;
  return layout;
}

const layouts = {
  '/about': at('/about'),
  '/our-boats': at('/Our-Boats'),
  '/50% øl': at(undefined),
  '/alias': at('/about'),
  '/boats/tern': at('/boats/tern'),
  '/boats/,-w-,': at('/boats/,-w-,'),
};

test.each([
  ['/ABOUT', '/about'],
  ['/OUR-boats', '/Our-Boats'],
  ['/50%25%20%C3%98L', '/50%25 øl'],
  ['/Alias', '/alias'],
  ['/Boats/TERN', '/boats/tern'],
  ['/BOATS/Ab12', '/boats/Ab12'],
  ['/Not-Held', '/Not-Held'],
])('%s is served as %s', async (asked, served) => {
  const runtime = testRuntime({ config: { wildcards: ['/boats'] } });
  const cms = { layout: ({ path }) => ({ held: async () => layouts[path] }) };
  const { route } = await testChain(runtime, [])(asked);
  expect(hasCapitals(route.path)).toBe(true);
  expect((await inUsualSpelling(route, { ...runtime, cms })).path).toBe(served);
});

test('an escape is no capital', () => expect(hasCapitals('/a%2Fb')).toBe(false));

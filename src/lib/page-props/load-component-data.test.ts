import { layoutOf, testRuntime } from '@tests/support/runtime';
import { loadComponentData } from './load-component-data';

test("a draft's loader gets the very client that it was given, by which FEaaS knows a draft", async () => {
  const runtime = testRuntime();
  const layout = layoutOf([{ uid: 'u', componentName: 'Hero' }]);
  const findLoader =
    () =>
    ({ cms }) =>
      cms === runtime.cms;
  const loaded = await loadComponentData({ layout }, { ...runtime, findLoader });
  expect(loaded.componentProps).toEqual({ u: true });
});

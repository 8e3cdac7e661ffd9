import { eventually } from '@tests/support/host';
import { fetchErrorPagesAhead } from './error-pages-ahead';

test('a failed fetch of the error pages is tried again, and a good one is not', async () => {
  const fresh = jest.fn().mockRejectedValueOnce(new Error('Broken')).mockResolvedValue({});
  const cms = { errorLayouts: () => ({ fresh }) };
  fetchErrorPagesAhead(cms, 'main', 'en');
  await eventually(() => fresh.mock.calls.length === 2);
  fetchErrorPagesAhead(cms, 'main', 'en');
  expect(fresh).toHaveBeenCalledTimes(2);
});

import { contentFolder } from '@tests/support/cms';
import { LANGUAGES, testChain, testRuntime } from '@tests/support/runtime';
import { host } from '@/site/host';
import { configure } from '../../../host/options';
import { lambda } from '../../../platforms/lambda';
import { createRuleBook } from '../rule-book';
import * as built from './built-rules';
import { compileForBuild } from './for-build';

jest.mock('./built-rules', () => ({ __esModule: true, json: '' }));

const folder = contentFolder({
  'r.csv': 'source,target\n/old,/new\n^/a/(?!b)(.*)$,/c/$1\n/da-DK/x,/y\n^/d/(.*)$,/e/$1\n',
  'bad.json': '[{',
});
afterAll(() => folder.remove());
const compile = (name) => compileForBuild(`${folder.dir}/${name}`, LANGUAGES.locales);

test('a function redirects by the rules in the build as a server does by the file', async () => {
  built.json = JSON.stringify((await compile('r.csv')).rules);
  const plain = testRuntime();
  const rules = createRuleBook({ ...plain, settings: { ...plain.settings, platform: lambda } });
  const onServer = testRuntime({ env: { REDIRECTS_FILE: `${folder.dir}/r.csv` } });
  for (const runtime of [{ ...plain, rules }, onServer]) {
    const visits = ['/old', '/a/z', '/a/b', '/da-DK/x', '/x', '/d/1'].map((url) =>
      testChain(runtime)(url),
    );
    const locations = (await Promise.all(visits)).map(({ answer }) => answer?.location);
    expect(locations).toEqual(['/new', '/c/z', undefined, '/da-DK/y', undefined, '/e/1']);
  }
});

test('a build refuses a file on which a server would not start', async () => {
  await expect(compile('bad.json')).rejects.toThrow(/Fix REDIRECTS_FILE:\n.*bad.json:1: /);
  await expect(compile('none.csv')).rejects.toThrow(/there is no file .*none.csv/);
});

test('a function needs no file, and says when its build has not the one that is named', () => {
  const start = (REDIRECTS_FILE, redirectsFile) => () =>
    configure(
      host.options,
      { SITECORE_API_HOST: 'http://127.0.0.1:1', REDIRECTS_FILE },
      { ...LANGUAGES, redirectsFile },
      lambda,
    );
  expect(start('none.csv', 'none.csv')).not.toThrow();
  expect(start(undefined, 'none.csv')).not.toThrow();
  expect(start('a.csv', undefined)).toThrow('this build was made without it');
  expect(start('a.csv', 'b.csv')).toThrow('this build was made with b.csv');
});

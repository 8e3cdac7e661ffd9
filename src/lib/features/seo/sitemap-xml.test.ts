import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileOf, partsOf, xmlOf } from './sitemap-xml';

const paths = (count) => Array.from({ length: count }, (_, n) => `/${n}`);
async function sizesOf(lists) {
  const parts = await partsOf(Readable.from(lists));
  const texts = await Promise.all(parts.map((part) => text(xmlOf(part, 'https://a.test'))));
  return texts.map((xml) => xml.match(/<loc>/g).length);
}

test('50,000 URLs are one file, and one more makes two', async () => {
  expect(await sizesOf([paths(50_000)])).toEqual([50_000]);
  expect(await sizesOf([paths(30_000), paths(20_001)])).toEqual([50_000, 1]);
});

test('the origin is put in as text', async () => {
  const xml = await text(xmlOf(await fileOf('urlset', ['/a']), 'http://$&<'));
  expect(xml).toContain('<loc>http://$&amp;&lt;/a</loc>');
});

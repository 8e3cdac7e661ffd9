import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { Image } from '../react/Image';
import { NextImage } from '../react/NextImage';
import { withImagePreloads } from './image-preloads';

const image = (kind, src, props = {}) =>
  createElement(kind, { field: { value: { src, width: '800' } }, ...props });

function preloadsOf(...children) {
  const html = renderToString(createElement('main', null, ...children));
  const moved = withImagePreloads({ html, head: [] });
  return { links: moved.head.map(({ props }) => props), html: moved.html };
}

test("each priority image's preload moves to the head, once", () => {
  const loader = ({ src, width }) => `${src}?a="1"&w=${width}`;
  const { links, html } = preloadsOf(
    image(Image, '/a.jpg', { priority: true, loader, sizes: '50vw' }),
    image(Image, '/a.jpg', { priority: true, loader, sizes: '50vw' }),
    image(NextImage, '/b.jpg', { priority: true, crossOrigin: 'use-credentials' }),
    image(NextImage, '/c.jpg', { preload: true }),
    image(Image, '/lazy.jpg'),
  );
  expect(links).toMatchObject([
    { imageSizes: '50vw', imageSrcSet: expect.stringContaining('/a.jpg?a="1"&w=640 640w') },
    { href: '/b.jpg', crossOrigin: 'use-credentials' },
    { href: '/c.jpg', rel: 'preload', as: 'image', fetchPriority: 'high' },
  ]);
  expect(html).toMatch(/^<main>/);
});

test("an author's markup stays where it is", () => {
  const __html = '<link rel="preload" as="image" href="/a.jpg" fetchPriority="high"/>';
  const { links, html } = preloadsOf(createElement('div', { dangerouslySetInnerHTML: { __html } }));
  expect([links, html]).toEqual([[], `<main><div>${__html}</div></main>`]);
});

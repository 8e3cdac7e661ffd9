import { act, fireEvent, screen } from '@testing-library/react';
import { renderPage } from '@tests/support/render-page';
import { components } from '.';

const variants = Object.entries(components).flatMap(([name, exported]) =>
  Object.keys(exported).map((variant) => [name, variant]),
);
const richText = (value, more = {}) => ({
  componentName: 'RichText',
  fields: { Text: { value } },
  ...more,
});
const promo = (value) => ({
  componentName: 'Promo',
  fields: { PromoLink: { value: { text: 'Link', ...value } } },
});

test.each(variants)(
  '%s (%s) copes with no fields and no parameters',
  async (componentName, FieldNames) => {
    const { container } = renderPage([
      { componentName },
      { componentName, fields: null, params: { FieldNames } },
    ]);
    // Lets a lazy component load.
    await act(() => Promise.resolve());
    expect(container.innerHTML).not.toMatch(/undefined|component-gap/);
  },
);

test("SXA's parameters become classes and an id", () => {
  const params = {
    GridParameters: 'col-12|col-lg-6',
    Styles: ' boxed  ',
    RenderingIdentifier: 'intro',
    FieldNames: 'Unknown',
  };
  const { container } = renderPage([richText('Text', { params })]);
  expect(container.querySelector('#intro').className).toBe(
    'component rich-text col-12 col-lg-6 boxed',
  );
});

test('containers and partial designs find their placeholders', () => {
  const params = {
    DynamicPlaceholderId: '12',
    BackgroundImage: '<image mediaurl="/a.jpg?w=1&amp;h=2" />',
  };
  const box = {
    componentName: 'Container',
    params,
    placeholders: { 'container-{*}': [richText('Inside')] },
  };
  renderPage([
    {
      componentName: 'PartialDesignDynamicPlaceholder',
      params: { sig: 'sxa-x' },
      placeholders: { 'sxa-x': [box] },
    },
  ]);
  expect(screen.getByText('Inside').closest('[style]').style.backgroundImage).toContain(
    '/a.jpg?w=1&h=2',
  );
});

test('the navigation nests, marks the current page and uses the dictionary', () => {
  const child = {
    Id: 'ITEM',
    Href: '/About',
    Querystring: 'a=1',
    NavigationTitle: { value: '' },
    DisplayName: 'About',
  };
  const fields = [{ Id: 'home', Href: '/', NavigationTitle: { value: 'Home' }, Children: [child] }];
  renderPage([{ componentName: 'Navigation', fields }], {
    dictionary: { 'navigation.menu': 'Meny' },
  });
  expect(screen.getByRole('link', { current: 'page' })).toHaveAttribute('href', '/About?a=1');
  fireEvent.click(screen.getByRole('button', { name: 'Meny', expanded: false }));
  fireEvent.keyDown(screen.getByText('Home'), { key: 'Escape' });
  expect(screen.getByRole('button', { expanded: false })).toHaveFocus();
});

test.each([
  [{ href: '/v1.5', querystring: 'a=1', anchor: 'top' }, '/da-DK/v1.5?a=1#top'],
  [{ href: '/en/about' }, '/about'],
  [{ href: '/-/media/guide.ashx' }, '/-/media/guide.ashx'],
  [{ href: '/guide.pdf' }, '/guide.pdf'],
  [{ href: '//other.test/a' }, '//other.test/a'],
  [{ href: '#top', anchor: 'top', linktype: 'anchor' }, '#top'],
  [{ href: ' JaVa\tScript:alert(1)' }, null],
])('on a Danish page, the link field %j leads to %s', (value, href) => {
  renderPage([promo(value)], { locale: 'da-DK' });
  expect(screen.getByText('Link').getAttribute('href')).toBe(href);
});

test('a plain click on a local link in rich text goes to the router, and no other does', () => {
  const html = `<a class='x' href='/om?a=1'>Local</a><a href="/en">English</a><a href="/om" target="_blank">Tab</a><a href="/a.pdf">File</a>`;
  const { router, container } = renderPage([richText(html)], { locale: 'da-DK' });
  container.parentElement.addEventListener('click', (event) => event.preventDefault());
  fireEvent.click(screen.getByText('Local'), { ctrlKey: true });
  for (const text of ['Local', 'English', 'Tab', 'File']) fireEvent.click(screen.getByText(text));
  expect(router.push.mock.calls).toEqual([
    ['/da-DK/om?a=1', undefined, { locale: false }],
    ['/', undefined, { locale: false }],
  ]);
});

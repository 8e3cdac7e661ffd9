/* A component and its test, from the component's entry in the file that `masthead types` writes. */
import ts from 'typescript';
import { membersOf } from '../types/props-file';
import type { Names } from './templates';

interface Element {
  name: string;
  markup: (field: string) => string;
  /** A value for the test, from which the element makes this text or label. */
  sample: (text: string) => unknown;
}

const text: Element = {
  name: 'Text',
  markup: (field) => `<Text tag="p" field={${field}} />`,
  sample: (value) => value,
};

const ELEMENTS = new Map<string, Element>([
  ['Field<string>', text],
  ['Partial<Field<number>>', text],
  // Some servers send a number as text.
  ['Field<string> | Partial<Field<number>>', text],
  [
    'RichTextField',
    { ...text, name: 'RichText', markup: (field) => `<RichText field={${field}} />` },
  ],
  [
    'ImageField',
    {
      name: 'Image',
      markup: (field) => `<Image field={${field}} />`,
      sample: (alt) => ({ src: '/-/media/sample.jpg', alt }),
    },
  ],
  [
    'LinkField',
    {
      name: 'Link',
      markup: (field) => `<Link field={${field}} />`,
      sample: (label) => ({ href: '/', text: label }),
    },
  ],
]);

const accessOf = (name: string): string =>
  /^[a-z_]\w*$/i.test(name) ? `fields?.${name}` : `fields?.[${JSON.stringify(name)}]`;

function fieldsIn(entry: ts.TypeNode): Map<string, ts.TypeNode> {
  const fields = ts.isTypeReferenceNode(entry) ? entry.typeArguments?.[0] : undefined;
  return membersOf(fields && ts.isTypeLiteralNode(fields) ? fields.members : []);
}

interface Scaffolded {
  component: string;
  test: string;
  /** Fields that no one element can show, such as lists. */
  leftOut: string[];
}

export function typedComponent({ kebab }: Names, cmsName: string, entry: ts.TypeNode): Scaffolded {
  const fields = [...fieldsIn(entry)].map(([name, type]) => ({
    name,
    element: ELEMENTS.get(type.getText()),
  }));
  const shown = fields.flatMap(({ name, element }) => (element ? { name, element } : []));
  const imported = new Set([...shown.map(({ element }) => element.name), 'sxaAttributes']);
  const key = JSON.stringify(cmsName);
  const component = `
import { ${[...imported].sort((a, b) => a.localeCompare(b, 'en')).join(', ')} } from 'masthead/react';
import type { ReactElement } from 'react';
import type { PropsOf } from './cms-props';

export function Default({ ${shown.length ? 'fields, ' : ''}params }: PropsOf[${key}]): ReactElement {
  return (
    <div {...sxaAttributes('${kebab}', params)}>
      <div className="component-content">
        ${shown.map(({ name, element }) => element.markup(accessOf(name))).join('\n')}
      </div>
    </div>
  );
}`;

  const samples = shown.map(({ name, element }, index) => {
    const label = `Sample ${index + 1}`;
    return {
      field: `${JSON.stringify(name)}: ${JSON.stringify({ value: element.sample(label) })}`,
      check: `expect(screen.getBy${element.name === 'Image' ? 'Alt' : ''}Text('${label}')).toBeVisible();`,
    };
  });
  const test = `
${shown.length ? "import { screen } from '@testing-library/react';" : ''}
import { renderPage } from '@tests/support/render-page';

test(${JSON.stringify(`${cmsName} shows its fields`)}, () => {
  const fields = { ${samples.map(({ field }) => field).join(', ')} };
  const { container } = renderPage([{ componentName: ${key}, fields }]);
  expect(container.querySelector('.component.${kebab}')).toBeVisible();
  ${samples.map(({ check }) => check).join('\n')}
});`;
  return { component, test, leftOut: fields.flatMap(({ name, element }) => (element ? [] : name)) };
}

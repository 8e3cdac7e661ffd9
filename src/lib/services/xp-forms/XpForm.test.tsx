import { setImmediate } from 'node:timers';
import { TextEncoder } from 'node:util';
import { FieldTypes } from '@sitecore-jss/sitecore-jss-react-forms';
import { act, fireEvent } from '@testing-library/react';
import { hydrateRoot } from 'react-dom/client';
import { XpForm } from './XpForm';

const hidden = (name, value = '') => ({ name, id: name, value });
const items = (chosen) =>
  ['a', 'b', 'c'].map((value) => ({
    itemId: value,
    value,
    text: value,
    selected: value === chosen,
  }));
const field = (name, type, model) => ({
  model: {
    itemId: name,
    title: name,
    required: false,
    fieldTypeItemId: FieldTypes[type],
    ...model,
  },
  indexField: hidden('index'),
  fieldIdField: hidden('id'),
  valueField: hidden(name),
});

const FORM = {
  metadata: { itemId: 'form' },
  antiForgeryToken: hidden('token', 'first'),
  formSessionId: hidden('session', 'one'),
  formItemId: hidden('form'),
  pageItemId: hidden('page'),
  fields: [
    field('lines', 'MultipleLineText', { value: 'A default' }),
    field('cleared', 'SingleLineText', { value: 'A default' }),
    field('box', 'Checkbox', { value: false }),
    field('boxes', 'CheckboxList', { items: items('a') }),
    field('radio', 'RadioButtonList', { items: items('a') }),
    field('list', 'DropdownList', { items: items() }),
    field('untouched', 'DropdownList', { items: items() }),
  ],
};

test("each kind of field keeps what was entered before hydration, inside a site's own wrapper", async () => {
  Object.assign(globalThis, { TextEncoder, setImmediate });
  globalThis.structuredClone ??= (value) => JSON.parse(JSON.stringify(value));
  AbortSignal.timeout ??= () => new AbortController().signal;
  global.fetch = jest.fn(async () => ({ ok: true, json: async () => ({ token: 'second' }) }));
  const { renderToString } = await import('react-dom/server.node');
  const Own = ({ children }) => <section>{children}</section>;
  const element = <XpForm fields={FORM} fieldWrapperComponent={Own} />;
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(element);

  const form = container.querySelector('form');
  const { lines, cleared, box, boxes, radio, list } = form.elements;
  lines.value = 'Typed';
  cleared.value = '';
  list.value = 'c';
  for (const each of [box, boxes[2], radio[1]]) each.click();
  await act(async () => hydrateRoot(container, element));
  await act(async () => fireEvent.submit(form));

  const sent = fetch.mock.calls[1][1].body;
  const names = ['token', ...FORM.fields.map(({ valueField }) => valueField.name)];
  expect(Object.fromEntries(names.map((name) => [name, sent.getAll(name)]))).toEqual({
    token: ['second'],
    lines: ['Typed'],
    cleared: [''],
    box: ['true'],
    boxes: ['a', 'c'],
    radio: ['b'],
    list: ['c'],
    untouched: [],
  });
  expect([lines.value, form.querySelectorAll('section').length]).toEqual(['Typed', 7]);
});

import { FEaaS, registerComponent, registerDatasource } from 'masthead/feaas';
import { createElement, useState } from 'react';

function Tide({ harbour, metres }: { harbour?: string; metres?: number }) {
  const [clicks, setClicks] = useState(0);
  const text = `${harbour}: ${metres} m, ${clicks} clicks`;
  return createElement('button', { onClick: () => setClicks(clicks + 1) }, text);
}

registerComponent(Tide, {
  name: 'Tide',
  properties: { harbour: { type: 'string' }, metres: { type: 'number' } },
});
registerDatasource(() => Promise.resolve({ metres: 4 }), {
  id: 'gauge',
  name: 'Gauge',
  sample: {},
});
// As a file does that only the browser loads, with `import()`.
Object.assign(globalThis, {
  registerChart: () =>
    registerComponent(() => createElement('p', {}, 'A chart'), { name: 'Chart' }),
});

export default FEaaS;

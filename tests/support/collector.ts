import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { eventually } from './host';

/** The values of a protobuf message's length-delimited fields with this number. */
function fieldsIn(message, wanted) {
  const found = [];
  let at = 0;
  function varint() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (message[at] & 127) * scale;
      if (message[at++] < 128) return value;
    }
  }
  while (at < message.length) {
    const tag = varint();
    const length = { 1: 8, 5: 4 }[tag & 7] ?? varint();
    if ((tag & 7) === 0) continue;
    if (tag >> 3 === wanted) found.push(message.subarray(at, at + length));
    at += length;
  }
  return found;
}

const spansIn = (request) =>
  [1, 2, 2]
    .reduce((messages, field) => messages.flatMap((each) => fieldsIn(each, field)), [request])
    .map((span) => {
      const [trace, id, parent] = [1, 2, 4].map((at) => fieldsIn(span, at)[0]?.toString('hex'));
      return { trace, id, parent, name: String(fieldsIn(span, 5)[0]) };
    });

/** A new trace, and the header that continues it. */
export function newTrace() {
  const [id, caller] = [16, 8].map((bytes) => randomBytes(bytes).toString('hex'));
  return { id, caller, headers: { traceparent: `00-${id}-${caller}-01` } };
}

/** Takes OTLP over HTTP. */
export async function startCollector() {
  const bodies = [];
  const server = createServer(async (request, response) => {
    bodies.push(await buffer(request));
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const spans = () => bodies.flatMap(spansIn);
  const spansOf = (id) => spans().filter(({ trace }) => trace === id);
  return {
    settings: { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${server.address().port}` },
    spans,
    text: () => Buffer.concat(bodies).toString('latin1'),
    /** Waits until a trace has spans with all these names, and gives all its spans. */
    async waitFor({ id }, names) {
      const lacking = () => names.filter((name) => !spansOf(id).some((span) => span.name === name));
      await eventually(() => !lacking().length, 8000).catch(() => undefined);
      expect(lacking()).toEqual([]);
      return spansOf(id);
    },
    close: () => void server.close().closeAllConnections(),
  };
}

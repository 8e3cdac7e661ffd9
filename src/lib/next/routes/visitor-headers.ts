import type { IncomingMessage } from 'node:http';
import { pickHeaders } from '../../http/http-headers';

/** These are about one exchange. Any other header may name the visitor or the site, as a gateway's do. */
const NOT_OF_VISITOR =
  /^(accept(-encoding)?|range|connection|keep-alive|transfer-encoding|te|upgrade|expect)$|^(if|content|x-masthead|x-middleware|x-nextjs)-/;

/** The headers with which the host asks itself as the visitor, so that every guard applies. */
export const visitorHeaders = ({ headers }: IncomingMessage): ReturnType<typeof pickHeaders> =>
  pickHeaders(
    headers,
    Object.keys(headers).filter((name) => !NOT_OF_VISITOR.test(name)),
  );

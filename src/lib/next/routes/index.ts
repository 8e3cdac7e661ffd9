import type { NextApiHandler } from 'next';
import { OPTIMIZER_PATH } from '../../features/media/optimizer';
import { dictionaryVersionAt } from '../../http/services';
import { INTERNAL_API } from '../../sitecore/internal-path';
import { splitUrl } from '../../urls/url';
import { answerProxied } from './api-proxy';
import { ANY_METHOD, type ApiHandler, apiRoute, askedUrl, openRoute } from './api-route';
import { answerLlmsTxt, answerRobots, answerSitemap } from './crawlers';
import { answerDictionary } from './dictionary';
import { editingRoute } from './editing-route';
import { answerEvent } from './events';
import { getData, putData, renderPosted } from './experience-editor';
import { answerImage } from './images';
import { relayImage, relayToCms } from './media';
import { orErrorPage } from './missing-file';
import { answerMetrics, answerReadiness } from './operations';
import { renderForPages } from './pages-editor';
import { enterPreview, leavePreview, makeLink } from './preview';
import { serviceRoute } from './services';
import { takeWebhook } from './webhook';

const READ = ['GET', 'HEAD'];

/** Liveness only: it stays 200 while the CMS is down, since a restart would not help. */
const healthz: NextApiHandler = (_, response) =>
  response.setHeader('cache-control', 'no-store').json({ status: 'ok' });

/** Resized images and dictionaries share the relay's route, since every site has that one. */
const answerFile: ApiHandler = (request, response, runtime) => {
  const { path } = splitUrl(askedUrl(request));
  if (path === OPTIMIZER_PATH) return answerImage(request, response, runtime);
  if (dictionaryVersionAt(path)) return answerDictionary(request, response, runtime);
  return orErrorPage(relayToCms)(request, response, runtime);
};

/**
 * The handlers of the host's API routes. `createApiRoute` serves them, but for the editors', which
 * have files under `src/pages/api/editing`.
 *
 * @example
 * // src/pages/api/editing/render.ts
 * export const config = { api: { bodyParser: false, responseLimit: false } };
 * export default routes.editingRender;
 */
export const routes = {
  editingData: editingRoute({ GET: getData, PUT: putData }),
  editingRender: serviceRoute(
    '/api/editing/render',
    editingRoute({ GET: renderForPages, POST: renderPosted }),
  ),
  events: apiRoute(['POST', 'DELETE'], answerEvent),
  feaasRender: serviceRoute('/api/editing/feaas/render'),
  healthz,
  image: apiRoute(READ, relayImage),
  llms: apiRoute(READ, answerLlmsTxt),
  metrics: openRoute(['GET'], answerMetrics),
  preview: editingRoute({ GET: enterPreview, POST: makeLink }),
  previewLeave: editingRoute({ GET: leavePreview }),
  proxy: apiRoute(ANY_METHOD, answerProxied),
  readyz: openRoute(READ, answerReadiness),
  relay: serviceRoute(`/api/${INTERNAL_API}/relay`, apiRoute(ANY_METHOD, answerFile)),
  revalidate: openRoute(['POST'], takeWebhook),
  robots: apiRoute(READ, answerRobots),
  sitemap: apiRoute(READ, answerSitemap),
  stylesheet: serviceRoute(),
  xp: serviceRoute(),
};

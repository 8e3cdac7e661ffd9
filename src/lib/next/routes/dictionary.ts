import { HttpError } from '../../http/http-error';
import { confirmIfHeld, isPrivate } from '../../http/http-headers';
import { visitOf } from '../../http/read-visit';
import { dictionaryVersionAt } from '../../http/services';
import { splitUrl } from '../../urls/url';
import { findSite } from '../../features/sites/directory';
import { isFileGuarded, readDictionaryFile } from '../../page-props/dictionary-file';
import { type ApiHandler, askedUrl, checkMethod } from './api-route';

const FOR_GOOD = 'max-age=31536000, immutable';

export const answerDictionary: ApiHandler = async (request, response, runtime) => {
  const { path, query } = splitUrl(askedUrl(request));
  const version = dictionaryVersionAt(path);
  checkMethod(request, ['GET', 'HEAD']);

  const asked = new URLSearchParams(query);
  const site = await runtime.sites.byName(asked.get('site') ?? '');
  const language = runtime.settings.locales.find((each) => each === asked.get('language'));
  const name = site && language && version && { site: site.name, language, version };
  const missing = new HttpError(404, 'There is no such dictionary');
  if (!site || !name || isFileGuarded(site, name.version, runtime)) throw missing;

  const file = await readDictionaryFile(name, runtime);
  const isExact = file.version === version;
  if (!isExact) {
    // A made-up version must not show one site's phrases on another's host name.
    const own = await findSite({ ...visitOf(request, runtime), path: site.folder ?? '/' }, runtime);
    if (own.site?.name !== name.site) throw missing;
  }
  const forGood = `${isPrivate(response) ? 'private' : 'public'}, ${FOR_GOOD}`;
  response.setHeader('cache-control', isExact ? forGood : 'no-store');
  response.setHeader('content-type', 'application/json; charset=utf-8');
  if (confirmIfHeld(request, response, file.version)) return;
  response.setHeader('content-length', Buffer.byteLength(file.json)).end(file.json);
};

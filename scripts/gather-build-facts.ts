import type { BuildFacts } from '../src/lib/config/build-facts';
import { languageSettings } from '../src/lib/config/languages';
import { type Environment, parseEnvironment } from '../src/lib/config/parse-environment';
import { scanOwnRoutes } from '../src/lib/routing/scan-own-routes';

export function gatherBuildFacts(projectDir: string, env: Environment): BuildFacts {
  const prerenders = !/^\s*0*\s*$/.test(env.PRERENDER_PAGES ?? '');
  return { ...parseEnvironment(languageSettings, env), ...scanOwnRoutes(projectDir), prerenders };
}

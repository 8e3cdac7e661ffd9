// Nothing that this imports may use `@/`, which tsx does not resolve under node_modules.
import { createProgram, start } from './program';

const OTHERS = 'The other commands belong to a site: run `npx masthead` in its folder.';

start(createProgram(`Makes a new Masthead site. ${OTHERS}`).showHelpAfterError(OTHERS));

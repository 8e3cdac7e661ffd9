import type { MastheadConfig } from './project-config';

/** Types the project's configuration, and keeps its flags' names for `useFlag`. */
export const defineConfig = <const Config extends MastheadConfig>(config: Config): Config => config;

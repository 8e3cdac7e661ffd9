import type { Environment } from '@/lib/config/parse-environment';
import type { Settings } from '@/lib/config/settings';
import type { Plugin } from './plugin';

export type Switchable = Pick<Plugin, 'name' | 'offByDefault'>;

export const switchName = ({ name }: Switchable): string =>
  `PLUGIN_${name.replace(/\W/g, '_').toUpperCase()}`;

export const isSwitchedOn = (plugin: Switchable, { switches }: Settings): boolean =>
  switches[plugin.name] ?? !plugin.offByDefault;

/** Likely typing mistakes. They do not stop the start, as other tools use the prefix too. */
export function unknownPluginSwitches(env: Environment, plugins: readonly Switchable[]): string[] {
  const known = plugins.map(switchName);
  return Object.keys(env).filter((name) => name.startsWith('PLUGIN_') && !known.includes(name));
}

import { loadScenario, PluginRegistry } from '@slotwave/simulator';
import { builtInPlugins } from './built-in-plugins.js';

/** The built-in plugins and those of the `--plugin` files or packages, found as a scenario's are. */
export async function loadPluginFiles(
  files: readonly string[] = [],
  flag = '--plugin',
): Promise<PluginRegistry> {
  if (files.length === 0) return new PluginRegistry(builtInPlugins);
  const overrides = [{ key: 'plugins', value: files, flag }];
  return (await loadScenario({}, { plugins: builtInPlugins, overrides })).registry;
}

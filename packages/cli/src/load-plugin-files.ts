import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '@slotwave/radio';
import { loadRegistry, type PluginRegistry } from '@slotwave/simulator';
import { builtInPlugins } from './built-in-plugins.js';

/** The built-in plugins and those of the `--plugin` files. */
export function loadPluginFiles(
  files: readonly string[] = [],
  flag = '--plugin',
): Promise<PluginRegistry> {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined)
    throw new InputError(`${flag} ${missing}: there is no such file. Check the path.`);
  return loadRegistry(builtInPlugins, [...new Set(files.map((file) => resolve(file)))]);
}

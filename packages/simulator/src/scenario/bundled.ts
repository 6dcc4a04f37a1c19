import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The workspaces lie at different depths in a checkout and in an installed package. */
function findFolder(from: string): string {
  const folder = join(from, 'scenarios');
  if (existsSync(join(folder, 'paper.yaml'))) return folder;
  if (dirname(from) === from) throw new Error('The bundled scenarios are missing; reinstall.');
  return findFolder(dirname(from));
}

/** The file of each bundled scenario, by its name. */
export function bundledScenarios(): ReadonlyMap<string, string> {
  const folder = findFolder(dirname(fileURLToPath(import.meta.url)));
  return new Map(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.yaml'))
      .map((file) => [file.slice(0, -5).replaceAll('\\', '/'), join(folder, file)] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

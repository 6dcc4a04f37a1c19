import { createRequire } from 'node:module';

/**
 * `import` opens hundreds of module files at once, which fails under a low limit on open files.
 * `require` reads them one by one, and is faster, but cannot load a top-level `await`.
 */
export async function importSerially<Module>(specifier: string): Promise<Module> {
  try {
    return createRequire(import.meta.url)(specifier) as Module;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_REQUIRE_ASYNC_MODULE' && code !== 'ERR_REQUIRE_ESM') throw error;
    return (await import(specifier)) as Module;
  }
}

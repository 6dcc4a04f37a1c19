import { z } from 'zod';
import type { ModelToken, PluginKind } from './plugin.js';

/** Marks a parsed option that points outside itself, so that a scenario can be checked whole. */
const REFERENCE = Symbol.for('slotwave/reference');

export interface InputFile {
  /** Absolute. A scenario writes it relative to itself. */
  readonly path: string;
}

export type Reference =
  | { readonly to: 'file'; readonly written: string }
  | { readonly to: 'model'; readonly written: unknown; readonly kind: PluginKind };

export const referenceOf = (value: object): Reference | undefined =>
  (value as { [REFERENCE]?: Reference })[REFERENCE];

/** An option that names a file. The file must exist, and counts among the run's inputs. */
export const inputFile = () =>
  z
    .string()
    .min(1)
    .meta({ title: 'file' })
    .transform((path): InputFile => {
      const reference: Reference = { to: 'file', written: path };
      return Object.assign({ path }, { [REFERENCE]: reference });
    });

/** A plugin as scenarios write it: `name`, or `{ model: name, …options }`. */
export const modelSection = () =>
  z.union([z.string(), z.looseObject({ model: z.string() })], {
    error: "must be a plugin's name, or { model: NAME } with its options",
  });

/** An option that names another plugin, and gives the token for `setup.create`. */
export const nestedModel = <Kind extends PluginKind>(kind: Kind) =>
  modelSection()
    .meta({ title: `${kind} plugin` })
    .transform((written): ModelToken<Kind> => {
      const { model, ...options } = typeof written === 'string' ? { model: written } : written;
      const reference: Reference = { to: 'model', written, kind };
      return Object.assign({ kind, model, options }, { [REFERENCE]: reference });
    });

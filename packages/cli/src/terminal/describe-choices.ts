import type { z } from '@slotwave/sdk';

type Schema = z.core.JSONSchema.JSONSchema;

const TYPE_NAMES: Partial<Record<string, string>> = {
  integer: 'whole number',
  string: 'text',
  boolean: 'true | false',
  array: 'list',
  object: 'mapping',
};

function describeRange({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): string {
  const bounds = {
    from: minimum,
    above: exclusiveMinimum,
    'up to': maximum,
    below: exclusiveMaximum,
  };
  return Object.entries(bounds)
    .map(([word, bound]) => (bound === undefined ? '' : ` ${word} ${bound}`))
    .join('');
}

/** What a key takes, in a few words. */
export function describeChoices(schema: Schema): string {
  if (schema.title) return schema.title;
  if (schema.$ref) return 'plugin';
  if (schema.enum) return schema.enum.join(' | ');
  if (schema.const !== undefined) return String(schema.const);
  if (schema.anyOf) return [...new Set(schema.anyOf.map(describeChoices))].join(' | ');
  const types = [schema.type ?? 'any'].flat().map((type) => TYPE_NAMES[type] ?? type);
  return types.join(' | ') + describeRange(schema);
}

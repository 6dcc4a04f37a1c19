import { describeValue, InputError, nearestName } from '@slotwave/radio';
import { PLUGIN_KINDS, z, type Plugin } from '@slotwave/sdk';
import { loadPluginFiles } from '../load-plugin-files.js';
import { alignColumns } from '../terminal/columns.js';
import { printResult } from '../terminal/output.js';
import { defineCommand } from './command.js';
import { pluginFlag } from './flags.js';

type Schema = z.core.JSONSchema.JSONSchema;

/** The options as a scenario writes them. */
const schemaOf = ({ options }: Plugin): Schema =>
  z.toJSONSchema(options, { io: 'input', unrepresentable: 'any' });

function describeChoices(schema: Schema): string {
  if (schema.enum) return schema.enum.join(' | ');
  if (schema.const !== undefined) return String(schema.const);
  if (schema.anyOf) return [...new Set(schema.anyOf.map(describeChoices))].join(' | ');
  return [schema.type ?? 'any'].flat().join(' | ');
}

function describePlugin(plugin: Plugin): string {
  const { properties = {}, required = [] } = schemaOf(plugin);
  const rows = Object.entries(properties as Record<string, Schema>).map(([name, option]) => {
    const fallback = required.includes(name) ? 'required' : (option.default ?? '');
    const defaultText = typeof fallback === 'string' ? fallback : JSON.stringify(fallback);
    return [`  ${name}`, describeChoices(option), defaultText, option.description ?? ''];
  });
  const options =
    rows.length > 0
      ? alignColumns([['  option', 'takes', 'default'], ...rows])
      : '  It has no options.';
  return `${plugin.name} (${plugin.kind}): ${plugin.description}\n\n${options}`;
}

function listPlugins(plugins: readonly Plugin[]): string {
  const rows = PLUGIN_KINDS.flatMap((kind) => {
    const ofKind = plugins.filter((plugin) => plugin.kind === kind);
    return ofKind.length === 0
      ? []
      : [[kind], ...ofKind.map(({ name, description }) => [`  ${name}`, description])];
  });
  return `${alignColumns(rows)}\n\n"slotwave plugins NAME" shows a plugin's options.`;
}

const pluginToJson = (plugin: Plugin) => {
  const { kind, name, description } = plugin;
  return { kind, name, description, options: schemaOf(plugin) };
};

export const pluginsCommand = defineCommand({
  command: 'plugins [name]',
  describe: "List the plugins, or one plugin's options",
  builder: (parser) =>
    parser.positional('name', { type: 'string', describe: 'A plugin' }).options({
      plugin: pluginFlag,
      json: { type: 'boolean', describe: 'Print JSON, with the options as a JSON Schema' },
    }),
  async handler({ name, plugin: files, json }) {
    const all = (await loadPluginFiles(files)).list();
    const chosen = all.filter((plugin) => name === undefined || plugin.name === name);
    if (name !== undefined && chosen.length === 0) {
      const nearest = nearestName(
        name,
        all.map((plugin) => plugin.name),
      );
      throw new InputError(
        `No plugin is named ${describeValue(name)}. Did you mean "${nearest}"? "slotwave plugins" lists them.`,
      );
    }
    if (json) printResult(JSON.stringify(chosen.map(pluginToJson), null, 2));
    else
      printResult(name === undefined ? listPlugins(all) : chosen.map(describePlugin).join('\n\n'));
  },
});

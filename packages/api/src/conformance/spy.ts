import { isDeepStrictEqual } from 'node:util';
import type { Model, Plugin, PluginKind } from '@slotwave/sdk';

/** One call of a model's method, or of a function that a method returned. */
export interface Call {
  /** Such as `fade`, or `fade()` for the function that it returned. */
  readonly name: string;
  /** The same for all calls of one function. */
  readonly callee: object;
  readonly inputs: readonly unknown[];
  readonly output: unknown;
  readonly changedInputs: boolean;
  /** For a method of an object that the model returned: that object's data. */
  readonly owner?: unknown;
}

/** Of any of a kind's contracts. */
type KeyOf<Contract> = Contract extends unknown ? keyof Contract & string : never;

/** A model as the plugin made it, unwatched. */
export interface Creation {
  readonly plugin: Plugin;
  readonly options: unknown;
  readonly model: object;
}

/** The methods of each contract. */
const METHODS: { [Kind in PluginKind]: readonly KeyOf<Model<Kind>>[] } = {
  allocator: ['allocate'],
  eavesdroppers: ['listen', 'spoof', 'emit'],
  mobility: ['move', 'populate'],
  'path-loss': ['attenuate'],
  fading: ['fade', 'correlation', 'meanGain'],
  csi: ['track', 'antennaScales'],
  traffic: ['open'],
  weights: ['weigh'],
  observer: ['observe'],
  layout: ['place', 'contains'],
  antenna: ['gain'],
  association: ['attach'],
  duplex: ['pattern'],
  link: ['rate', 'plannedRateFor', 'open'],
};

/** Those of the objects that a method returns, where a check needs them. */
const RETURNED_METHODS: Partial<Record<string, readonly string[]>> = {
  open: ['encode', 'plannedRateFor'],
  encode: ['errorChance'],
};

/** A copy of the plain data in a value. Functions, streams and signals have none. */
function dataOf(value: unknown): unknown {
  if (value instanceof Float64Array) return value.slice();
  if (Array.isArray(value)) return value.map(dataOf);
  if (typeof value !== 'object' && typeof value !== 'function') return value;
  if (value?.constructor !== Object) return null;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, dataOf(child)]));
}

type Callable = (...inputs: unknown[]) => unknown;

/** Of a function that a method returned, the form that the simulator calls. */
const inUse = (name: string, output: Callable & { borrow?: Callable }) =>
  name === 'fade' ? (output.borrow ?? output) : output;

function watched(name: string, callee: Callable, onCall: (call: Call) => void): Callable {
  return (...inputs) => {
    const before = dataOf(inputs) as unknown[];
    const finish = (output: unknown) => {
      const changedInputs = !isDeepStrictEqual(before, dataOf(inputs));
      onCall({ name, callee, inputs: before, output: dataOf(output), changedInputs });
      if (typeof output === 'function')
        return watched(`${name}()`, inUse(name, output as Callable), onCall);
      const methods = RETURNED_METHODS[name];
      if (!methods || typeof output !== 'object' || output === null) return output;
      return withWatched(output, methods, (call) => onCall({ owner: { ...output }, ...call }));
    };
    const output = callee(...inputs);
    return output instanceof Promise ? output.then(finish) : finish(output);
  };
}

/** The same object, which reports every call of these methods. */
const withWatched = (
  object: object,
  methods: readonly (string | symbol)[],
  onCall: (call: Call) => void,
): object =>
  new Proxy(
    {},
    {
      getPrototypeOf: () => Reflect.getPrototypeOf(object),
      ownKeys: () => Object.keys(object),
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      get(_, key) {
        const member = (object as Record<string | symbol, unknown>)[key];
        if (typeof member !== 'function') return member;
        const bound = (member as Callable).bind(object);
        return methods.includes(key) ? watched(String(key), bound, onCall) : bound;
      },
    },
  );

/** The same plugin, which reports every call that the simulator makes on its models. */
export const spyOn = (
  plugin: Plugin,
  onCall: (call: Call) => void,
  onCreate: (creation: Creation) => void,
): Plugin => ({
  ...plugin,
  async create(options, setup) {
    const model = Object(await plugin.create(options, setup)) as object;
    onCreate({ plugin, options, model });
    return withWatched(model, METHODS[plugin.kind], onCall) as Model<PluginKind>;
  },
});

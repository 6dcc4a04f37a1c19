import { readFileSync } from 'node:fs';

// TypeScript declares WebAssembly only along with the browser's globals.
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => {
    readonly buffer: SharedArrayBuffer;
    grow(pages: number): number;
  };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Kernels };
};

/** A byte offset into the kernels' memory. */
export type Address = number;

/** The functions of `assembly/`, where each is documented. */
interface Kernels {
  readonly clear: (out: Address, length: number) => void;
  readonly addScaled: (out: Address, factor: number, a: Address, length: number) => void;
  readonly combine: (
    out: Address,
    alpha: number,
    a: Address,
    beta: number,
    b: Address,
    length: number,
  ) => void;
  readonly dot: (a: Address, b: Address, length: number) => number;
  readonly dotAlong: (
    a: Address,
    s: number,
    da: Address,
    b: Address,
    t: number,
    db: Address,
    length: number,
  ) => number;
  readonly dotOfSizes: (a: Address, b: Address, length: number) => number;

  readonly multiply: (out: Address, a: Address, b: Address, n: number, skipped: number) => void;
  readonly multiplySparse: (
    out: Address,
    a: Address,
    b: Address,
    rows: number,
    inner: number,
    columns: number,
  ) => void;
  readonly adjoint: (out: Address, a: Address, rows: number, columns: number) => void;
  readonly hermitianPart: (a: Address, n: number) => void;
  readonly factorHermitian: (
    factor: Address,
    a: Address,
    step: number,
    direction: Address,
    n: number,
  ) => 0 | 1;
  readonly invertFromFactor: (out: Address, factor: Address, work: Address, n: number) => void;

  readonly addRankOne: (
    a: Address,
    stride: number,
    weight: number,
    u: Address,
    length: number,
  ) => void;
  readonly factorSymmetric: (factor: Address, a: Address, size: number, stride: number) => 0 | 1;
  readonly solveLower: (factor: Address, x: Address, size: number, stride: number) => void;
  readonly solveUpper: (factor: Address, x: Address, size: number, stride: number) => void;

  readonly scatterEntries: (
    v: Address,
    n: number,
    entries: Address,
    count: number,
    x: Address,
  ) => void;
  readonly addEntrySlopes: (
    out: Address,
    weight: number,
    a: Address,
    n: number,
    entries: Address,
    count: number,
  ) => void;
  readonly addEntryHessian: (
    hessian: Address,
    stride: number,
    x: Address,
    y: Address,
    n: number,
    entries: Address,
    count: number,
  ) => void;

  readonly addSparse: (
    out: Address,
    weight: number,
    entries: Address,
    count: number,
    n: number,
  ) => void;
  readonly dotSparse: (a: Address, entries: Address, count: number, n: number) => number;
  readonly sparseTimes: (
    out: Address,
    entries: Address,
    count: number,
    a: Address,
    n: number,
  ) => void;
  readonly sandwichSparse: (
    out: Address,
    a: Address,
    entries: Address,
    count: number,
    b: Address,
    n: number,
  ) => void;

  readonly addUnpacked: (
    out: Address,
    n: number,
    weight: number,
    packed: Address,
    order: number,
  ) => void;
  readonly addPackedSlopes: (
    out: Address,
    weight: number,
    a: Address,
    n: number,
    order: number,
  ) => void;
  readonly packedProducts: (
    table: Address,
    x: Address,
    y: Address,
    n: number,
    order: number,
  ) => void;
  readonly mirrorLower: (a: Address, size: number) => void;

  readonly factorSkyline: (
    values: Address,
    origins: Address,
    firsts: Address,
    size: number,
    reciprocals: Address,
  ) => void;
  readonly solveSkyline: (
    values: Address,
    origins: Address,
    firsts: Address,
    size: number,
    reciprocals: Address,
    x: Address,
  ) => void;
  readonly addSkylineBlock: (
    values: Address,
    origins: Address,
    top: number,
    left: number,
    weight: number,
    block: Address,
    size: number,
  ) => void;
  readonly addSkylineRankOne: (
    values: Address,
    origins: Address,
    weight: number,
    u: Address,
    from: number,
    to: number,
  ) => void;
}

export const PAGE_BYTES = 65536;
export const MAX_PAGES = 32768;

/** Each thread has its own. It is declared shared only because views of such memory survive growth. */
export const memory = new WebAssembly.Memory({ initial: 16, maximum: MAX_PAGES, shared: true });

const compiled = new WebAssembly.Module(
  readFileSync(new URL('../../dist/kernels.wasm', import.meta.url)),
);

export const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;

export const LIMITS = {
  textBytes: 20e9,
  /** Real traces shrink by up to about 50, and gzip's best is 1030. */
  expansion: 300,
  /** Up to here, any expansion is harmless. */
  freelyExpandedBytes: 16e6,
  /** Of a line, or of an XML tag or comment. */
  lineCharacters: 32e6,
  nodes: 1e6,
  points: 50e6,
  /** Of any time, coordinate or speed. */
  magnitude: 1e13,
} as const;

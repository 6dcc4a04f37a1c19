export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

/** By name, since an outside plugin may bring its own copy of the sdk. */
export const isInputError = (error: unknown): error is Error =>
  error instanceof Error && error.name === 'InputError';

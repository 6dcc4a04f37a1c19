/** Trouble outside the program and its input, such as a server that is down. It needs no stack. */
export class RunError extends Error {}

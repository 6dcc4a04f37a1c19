/** Simulated time is whole nanoseconds, so that ties are exact; a double holds 104 days of them. */
export const toNanoseconds = (seconds: number): number => Math.round(seconds * 1e9);

export const toSeconds = (nanoseconds: number): number => nanoseconds / 1e9;

/** The order of events that share an instant. Data moves down this list and never back. */
export const Phase = {
  /** Whatever happens between slots: a packet arrives, a node enters or leaves. */
  place: 0,
  move: 1,
  queue: 2,
  propagate: 3,
  listen: 4,
  estimate: 5,
  weigh: 6,
  allocate: 7,
  audit: 8,
  transmit: 9,
} as const;

export type Phase = (typeof Phase)[keyof typeof Phase];

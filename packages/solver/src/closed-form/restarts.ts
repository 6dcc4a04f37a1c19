import type { Tuple } from '../scheme.js';
import { Draft } from './draft.js';
import type { SubcarrierModel } from './subcarrier-model.js';

const FAINT = 0.003;

/** Each stream's share of its secure power. Local optima differ mostly in who is turned down. */
const BALANCES = [
  { downlink: [1, 1], uplink: [1, 1] },
  { downlink: [1, 1], uplink: [FAINT, FAINT] },
  { downlink: [1, FAINT], uplink: [1, 1] },
  { downlink: [1, 1], uplink: [1, FAINT] },
  { downlink: [1, 1], uplink: [FAINT, 1] },
  { downlink: [FAINT, 1], uplink: [1, 1] },
  { downlink: [1, FAINT], uplink: [1, FAINT] },
  { downlink: [1, FAINT], uplink: [FAINT, 1] },
];

/** Untuned drafts of one tuple, each with another balance between its streams. */
export function restartDrafts(model: SubcarrierModel, tuple: Tuple, count: number): Draft[] {
  const turnsDownOnlyPresent = (shares: readonly number[], users: readonly number[]) =>
    shares.slice(users.length).every((share) => share === 1);
  return BALANCES.filter(
    ({ downlink, uplink }) =>
      turnsDownOnlyPresent(downlink, tuple.downlink) && turnsDownOnlyPresent(uplink, tuple.uplink),
  )
    .slice(0, count)
    .map(({ downlink, uplink }) => {
      const draft = new Draft(model, tuple);
      draft.setShares(downlink, uplink);
      return draft;
    });
}

import type { Motion, Trajectory } from '@slotwave/sdk';

/** A stretch at one velocity, from the position that it holds. */
export interface Leg extends Motion {
  readonly durationS: number;
}

export const advance = ({ xM, yM, vxMps, vyMps }: Motion, durationS: number): Motion => ({
  xM: xM + vxMps * durationS,
  yM: yM + vyMps * durationS,
  vxMps,
  vyMps,
});

/** Follows legs that never run out, so the path does not depend on when it is sampled. */
export function followLegs(legs: Iterator<Leg>, startS: number): Trajectory {
  const nextLeg = () => legs.next().value as Leg;
  let leg = nextLeg();
  let legStartS = startS;
  return (timeS) => {
    while (timeS >= legStartS + leg.durationS) {
      legStartS += leg.durationS;
      leg = nextLeg();
    }
    return advance(leg, timeS - legStartS);
  };
}

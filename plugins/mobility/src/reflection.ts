import type { Motion } from '@slotwave/sdk';
import { advance, type Leg } from './legs.js';

/** The sine of the flattest angle at which a node leaves the edge; at 0 it would never get away. */
const FLATTEST = 1e-3;

/** When a node next crosses the circle outwards: the greater root of ‖p + vt‖ = R. */
function timeToEdgeS({ xM, yM, vxMps, vyMps }: Motion, radiusM: number): number {
  const speedSquared = vxMps ** 2 + vyMps ** 2;
  if (speedSquared === 0) return Infinity;
  const outward = xM * vxMps + yM * vyMps;
  const excess = xM ** 2 + yM ** 2 - radiusM ** 2;
  const isInside = excess <= 1e-9 * radiusM ** 2;
  const discriminant = outward ** 2 - speedSquared * (isInside ? Math.min(0, excess) : excess);
  if (!isInside && (outward >= 0 || discriminant <= 0)) return Infinity;
  return Math.max(0, (Math.sqrt(discriminant) - outward) / speedSquared);
}

function reflected({ xM, yM, vxMps, vyMps }: Motion): Motion {
  const distanceM = Math.hypot(xM, yM);
  const [normalX, normalY] = [xM / distanceM, yM / distanceM];
  const speedMps = Math.hypot(vxMps, vyMps);
  const inward = Math.min(
    speedMps,
    Math.max(FLATTEST * speedMps, vxMps * normalX + vyMps * normalY),
  );
  const sense = vyMps * normalX - vxMps * normalY < 0 ? -1 : 1;
  const along = sense * Math.sqrt(speedMps ** 2 - inward ** 2);
  return {
    xM,
    yM,
    vxMps: -inward * normalX - along * normalY,
    vyMps: -inward * normalY + along * normalX,
  };
}

/** Straight travel that the cell's edge reflects like a mirror. Returns the motion at its end. */
export function* travelWithin(
  radiusM: number,
  from: Motion,
  durationS: number,
): Generator<Leg, Motion> {
  for (let motion = from, leftS = durationS; ;) {
    const edgeS = timeToEdgeS(motion, radiusM);
    yield { ...motion, durationS: Math.min(edgeS, leftS) };
    if (edgeS >= leftS) return advance(motion, leftS);
    motion = reflected(advance(motion, edgeS));
    leftS -= edgeS;
  }
}

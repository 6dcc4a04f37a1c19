import type { Area, Position } from './world.js';

type Wrap = NonNullable<Area['wrap']>;

/** The whole numbers (i, j) for which i·a + j·b comes near a point. */
function stepsTo([a, b]: Wrap, xM: number, yM: number): [number, number] {
  const determinant = a.xM * b.yM - a.yM * b.xM;
  return [
    Math.round((xM * b.yM - yM * b.xM) / determinant),
    Math.round((a.xM * yM - a.yM * xM) / determinant),
  ];
}

/** Of a place and all its repetitions, the one that is nearest to `viewpoint`. */
export function nearestImage<Place extends Position>(
  wrap: Wrap | undefined,
  place: Place,
  viewpoint: Position,
): Place {
  if (!wrap) return place;
  const [a, b] = wrap;
  const gapXM = viewpoint.xM - place.xM;
  const gapYM = viewpoint.yM - place.yM;
  if (gapXM === 0 && gapYM === 0) return place;
  const [nearI, nearJ] = stepsTo(wrap, gapXM, gapYM);
  let shiftXM = 0;
  let shiftYM = 0;
  let leastM2 = gapXM ** 2 + gapYM ** 2;
  for (let i = nearI - 1; i <= nearI + 1; i++)
    for (let j = nearJ - 1; j <= nearJ + 1; j++) {
      const xM = i * a.xM + j * b.xM;
      const yM = i * a.yM + j * b.yM;
      const squaredM2 = (gapXM - xM) ** 2 + (gapYM - yM) ** 2;
      if (squaredM2 >= leastM2) continue;
      leastM2 = squaredM2;
      shiftXM = xM;
      shiftYM = yM;
    }
  if (shiftXM === 0 && shiftYM === 0) return place;
  return { ...place, xM: place.xM + shiftXM, yM: place.yM + shiftYM };
}

/** The repetition of a place that lies inside a wrapped area. */
export function foldedInto<Place extends Position>(area: Area, place: Place): Place {
  if (!area.wrap || area.contains(place)) return place;
  const [a, b] = area.wrap;
  const central = nearestImage(area.wrap, place, { xM: 0, yM: 0 });
  for (const i of [0, -1, 1])
    for (const j of [0, -1, 1]) {
      const xM = central.xM + i * a.xM + j * b.xM;
      const yM = central.yM + i * a.yM + j * b.yM;
      if (area.contains({ xM, yM })) return { ...place, xM, yM };
    }
  return central;
}

import {
  definePlugin,
  chooseOneOf,
  InputError,
  nonNegativeQuantity,
  uniformInRing,
  z,
} from '@slotwave/sdk';
import type { Motion, Position, Trajectory } from '@slotwave/sdk';
import { deviceOptions, eachAlone } from './device.js';

/** Heads for a moving goal at up to `speedMps`, and stands still while there is none. */
function pursue(start: Position, speedMps: number, goalNow: () => Motion | undefined): Trajectory {
  let { xM, yM } = start;
  let lastS = 0;
  return (timeS) => {
    const reachM = speedMps === Infinity ? Infinity : speedMps * (timeS - lastS);
    lastS = timeS;
    const goal = goalNow();
    if (!goal) return { xM, yM, vxMps: 0, vyMps: 0 };
    const gapM = Math.hypot(goal.xM - xM, goal.yM - yM);
    if (gapM <= reachM) {
      ({ xM, yM } = goal);
      return goal;
    }
    const [towardsX, towardsY] = [(goal.xM - xM) / gapM, (goal.yM - yM) / gapM];
    xM += reachM * towardsX;
    yM += reachM * towardsY;
    return { xM, yM, vxMps: speedMps * towardsX, vyMps: speedMps * towardsY };
  };
}

const neverPresent = (user: string, userIds: readonly string[]) =>
  `the user "${user}" is never present. ${chooseOneOf(userIds)}`;

export const follower = definePlugin({
  kind: 'eavesdroppers',
  name: 'follower',
  description: 'An eavesdropper who stays near a user',
  options: z.object({
    user: z
      .union([z.string(), z.int()])
      .transform(String)
      .optional()
      .describe('An id, such as downlink-0; by default the user who has been present longest'),
    distance: nonNegativeQuantity('length').prefault('5 m').describe('That it keeps from the user'),
    speed: nonNegativeQuantity('speed')
      .optional()
      .describe('At which it walks up to the user; by default it is there from the start'),
    ...deviceOptions({ antennas: 1 }),
  }),
  check({ user, position, speed }, _cell, { userIds }) {
    if (user !== undefined && userIds && !userIds.includes(user))
      throw new InputError(neverPresent(user, userIds));
    if (position && speed === undefined)
      throw new InputError('a follower walks up from its "position", so give it a "speed" too.');
  },
  planNodes: ({ antennas }) => ({ eavesdropperAntennas: [antennas] }),
  wiretapAntennas: ({ antennas }) => [antennas],
  create({ user, distance, speed = Infinity, antennas, noise, position }, { cell, random, world }) {
    const bearing = 2 * Math.PI * random.stream('bearing').uniform();
    const users = () => world.nodes().filter(({ role }) => role !== 'eavesdropper');
    let hasMet = false;

    function placeBesideUser(): Motion | undefined {
      const followed = users().find(({ id }) => user === undefined || id === user);
      if (!followed) return undefined;
      hasMet = true;
      const { xM, yM, vxMps, vyMps } = world.locate(followed.id);
      return {
        xM: xM + distance * Math.cos(bearing),
        yM: yM + distance * Math.sin(bearing),
        vxMps,
        vyMps,
      };
    }

    const start = position ?? uniformInRing(cell, random.stream('start'));
    world.add({
      role: 'eavesdropper',
      antennas,
      trajectory: pursue(start, speed, placeBesideUser),
    });
    return {
      listen(scene) {
        // Whether a trace's node gets a seat shows only by the last slot.
        if (user !== undefined && !hasMet && scene.slot === cell.slots - 1) {
          const userIds = users().map(({ id }) => id);
          throw new InputError(`follower: ${neverPresent(user, userIds)}`);
        }
        return eachAlone(scene, noise);
      },
    };
  },
});

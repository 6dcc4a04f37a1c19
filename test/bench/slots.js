import { runDrop } from '@slotwave/simulator';
import { dropRequest, inYardsticks, mean, percent, timedSolves } from '../support/timed-solves.js';
import { median } from '../support/yardstick.js';

const SLOTS = 200;
/** Every so many slots are solved again from cold. */
const COLD_EVERY = 10;
const DRIFT = { correlation: 0.999 };

/** Runs a drop, and keeps each slot's result and the problems that `keeps` picks. */
async function recordDrop(changes, drop, keeps = () => false) {
  const slots = [];
  const problems = [];
  await runDrop(await dropRequest(changes, drop), {
    subscribe: ({ allocated$ }) =>
      allocated$.subscribe(({ problem }) => {
        if (keeps(slots.length)) problems.push(problem);
      }),
    onSlot: (slot) => slots.push(slot),
  });
  return { slots, problems };
}

async function measureWarmStart(name, drop, { yardstickS, report }) {
  const isSampled = (slot) => slot % COLD_EVERY === COLD_EVERY - 1;
  const scenario = { slots: SLOTS, fading: DRIFT, csi: DRIFT, allocators: [name] };
  const { slots, problems } = await recordDrop(scenario, drop, isSampled);
  const cold = await timedSolves(name, ['warmStart=false'], problems);
  const warm = slots.filter((_, slot) => isSampled(slot));
  const shares = cold.map(
    (result, i) => warm[i].metrics.weightedThroughput / result.weightedThroughput,
  );
  const [early, late] = [shares.slice(0, shares.length / 2), shares.slice(shares.length / 2)].map(
    mean,
  );
  const timeS = median(slots.slice(1).map(({ allocateMs }) => allocateMs)) / 1000;
  const losesNoRate = cold.every(
    ({ status }, i) => status !== 'feasible' || warm[i].status === status,
  );
  report({
    name: `${name}, warm, ${SLOTS} slots: first half, second half`,
    measured: `${inYardsticks(timeS, yardstickS)}, ${percent(early)}, ${percent(late)} of cold`,
    target: '0.25 C, 99 %',
    met: losesNoRate && timeS <= yardstickS / 4 && Math.min(early, late) >= 0.99,
  });
}

export async function measure({ yardstickS, report }) {
  const { slots } = await recordDrop({ slots: 400, allocators: ['closed-form'] }, 1);
  const restS =
    median(slots.slice(200).map(({ slotMs, allocateMs }) => slotMs - allocateMs)) / 1000;
  report({
    name: 'a slot without its allocator',
    measured: inYardsticks(restS, yardstickS),
    target: '0.01 C',
    met: restS <= yardstickS / 100,
  });

  await measureWarmStart('sca', 1, { yardstickS, report });
  await measureWarmStart('adaptive', 2, { yardstickS, report });

  await recordDrop({ allocators: [{ model: 'sca', effort: 'high' }] }, 1);
  const peakMb = process.resourceUsage().maxRSS / 1024;
  report({
    name: 'peak memory of all that, and sca at effort high',
    measured: `${peakMb.toFixed(0)} MB`,
    target: '300 MB',
    met: peakMb < 300,
  });
}

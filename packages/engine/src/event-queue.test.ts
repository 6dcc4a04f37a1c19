import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventQueue } from './event-queue.js';

test('fires by time, then phase, then insertion, and skips what was cancelled', async () => {
  const event = fc.record({
    timeNs: fc.nat(5),
    phase: fc.nat(9),
    cancelled: fc.boolean(),
  });
  const property = fc.property(fc.array(event, { maxLength: 60, size: 'max' }), (events) => {
    const queue = new EventQueue();
    const fired: number[] = [];
    events.forEach(({ timeNs, phase, cancelled }, index) => {
      const scheduled = queue.schedule(timeNs, phase, () => fired.push(index));
      if (cancelled) scheduled.cancel();
    });
    queue.runUntil(5);
    const rank = (index) => 100 * events[index].timeNs + events[index].phase;
    const live = [...events.keys()].filter((index) => !events[index].cancelled);
    expect(fired).toEqual(live.sort((a, b) => rank(a) - rank(b)));
  });
  await fc.assert(property, { seed: 1 });
});

test('stops at the given time and phase, and resumes from there', () => {
  const queue = new EventQueue();
  const fired: string[] = [];
  const note = (name) => () => fired.push(`${name}@${queue.nowNs}`);
  queue.schedule(10, 8, note('late'));
  queue.schedule(3, 9, () => queue.schedule(10, 1, note('early')));
  queue.runUntil(10, 6);
  expect(fired).toEqual(['early@10']);
  queue.runUntil(25);
  expect(fired).toEqual(['early@10', 'late@10']);
  expect(queue.nowNs).toBe(25);
});

test.each([4, 5.5, NaN, Infinity])('refuses the time %s at 5 ns', (timeNs) => {
  const queue = new EventQueue();
  queue.runUntil(5);
  expect(() => queue.schedule(timeNs, 0, () => {})).toThrow(RangeError);
});

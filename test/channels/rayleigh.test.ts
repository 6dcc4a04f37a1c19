import { rayleigh } from '@slotwave/channels';
import { expect, test } from 'vitest';
import {
  BASE_STATION,
  createModel,
  linkState,
  newUser,
  streamOf,
  times,
} from '../support/links.js';

const link = { from: BASE_STATION, to: newUser() };
const states = times(3, (slot) => linkState([0, 0], [100, 0], slot));

test('borrowed entries are those that a call gives, whose arrays are never written over', () => {
  const model = createModel(rayleigh, {});
  const [called, lent] = times(2, () => model.fade(link, streamOf('link')));
  const kept = states.map((state) => called(state));
  const stream = streamOf('link');
  const expected = states.map(() => stream.complexNormals(16));

  expect(states.map((state) => lent.borrow(state).slice())).toEqual(expected);
  expect(kept).toEqual(expected);
});

import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from './input-error.js';
import { parseQuantity } from './parse-quantity.js';

it.each([
  ['power', 1, ['1 W', '30dBm', '30 dbm', '1000 mW', '1 000 mw', '0 dBW', '1e6 µW', ' +1\u00a0w ']],
  ['power', 0.001, ['−30 dBW', '– 30\u202fdBW', '0 dBm', '0,001 W']],
  ['length', 1500, ['1.5 km', '1,5 km', '1500 M', '1,500.0 m', '1500 metres']],
  ['time', 0.001, ['1 ms', '1000 us', '.001 s', '1E-3 sec']],
  ['frequency', 2.5e9, ['2.5 GHz', '2500 MHz', '2.5ghz', '2,500,000 kHz']],
  ['speed', 10, ['36 km/h', '36 KM / H', '10 m/s']],
  ['speed', 0, [0, '0']],
  ['ratio', 10, ['10 dB', '10 dBi']],
  ['share', 0.04, ['4%', '4 %', 0.04]],
] as const)('reads each spelling of a %s as exactly %d', (dimension, value, spellings) => {
  for (const text of spellings) expect(parseQuantity(text, dimension), String(text)).toBe(value);
});

it.each([
  [30, 'power', /30 has no unit.*"30 dBm" or "30 W"/],
  ['0', 'power', /no unit/],
  [10, 'ratio', /"10 dB"/],
  [4, 'share', /"4 %"/],
  ['5 MW', 'power', /m means milli and M means mega. Write mW/],
  ['5 mHz', 'frequency', /Write MHz/],
  ['1,000 m', 'length', /thousands or decimals. Write 1000 or 1.000/],
  ['30 dB', 'power', /not a power. Use one of the units dBm/],
  ['1.2.3 m', 'length', /no readable number/],
  ['10³ m', 'length', /not a length/],
  ['1e999 W', 'power', /too large/],
  ['', 'time', /not a time/],
] as const)('refuses %j as a %s', (text, dimension, message) => {
  expect(() => parseQuantity(text, dimension)).toThrow(message);
});

it('gives a finite number or a refusal for any text', async () => {
  const pieces = fc.constantFrom(
    '1',
    '000',
    ',',
    '.',
    ' ',
    '-',
    'e',
    '9',
    'm',
    'W',
    'dBm',
    'constructor',
  );
  const isHandled = (text) => {
    try {
      return Number.isFinite(parseQuantity(text, 'power'));
    } catch (error) {
      return error instanceof InputError;
    }
  };
  await fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: pieces })), isHandled), {
    seed: 1,
    numRuns: 3000,
  });
});

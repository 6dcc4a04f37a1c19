import { QuadraticForm, scaled, unitVectors, type ComplexVector } from '@slotwave/numerics';
import type { BeamVariables, Layout } from './layout.js';
import { LesserRate, LinkRate, PowerOutput, type Output } from './outputs.js';

/** What goes into a power, received or sent. */
interface PowerParts {
  readonly constant?: number;
  /** The base station's signals count as Σ |rowᴴ·signal|² over these rows. */
  readonly rows?: readonly ComplexVector[];
  readonly withNoise?: boolean;
  readonly beams?: readonly BeamVariables[];
  /** For each uplink stream. */
  readonly uplinkGains?: readonly number[];
}

function powerForm(layout: Layout, parts: PowerParts): QuadraticForm {
  const { constant, rows = [], withNoise, beams = [], uplinkGains = [] } = parts;
  const form = new QuadraticForm(layout.count, constant);
  for (const [a, b, real, imaginary] of withNoise ? layout.noiseEntries : []) {
    let re = 0;
    let im = 0;
    for (const row of rows) {
      re += row[2 * a] * row[2 * b] + row[2 * a + 1] * row[2 * b + 1];
      im += row[2 * a + 1] * row[2 * b] - row[2 * a] * row[2 * b + 1];
    }
    form.linear[real] = a === b ? re : 2 * re;
    if (a !== b) form.linear[imaginary] = 2 * im;
  }
  for (const beam of beams) {
    const coefficients: number[][] = [];
    for (const row of rows) coefficients.push(...layout.gainCoefficients(row, beam));
    form.addSquares(beam.start, coefficients);
  }
  uplinkGains.forEach((gain, i) => (form.linear[layout.uplinkPowers[i]] = gain));
  return form;
}

function downlinkRates(layout: Layout): Output[] {
  const { beams, tuple, count } = layout;
  const link = (receiver: number, stream: number, interferers: BeamVariables[]) => {
    const rows = [layout.userChannels[receiver]];
    const uplinkGains = tuple.uplink.map((sender) =>
      layout.gains.cross(sender, tuple.downlink[receiver]),
    );
    return new LinkRate(
      count,
      powerForm(layout, { rows, beams: [beams[stream]] }),
      powerForm(layout, { constant: 1, rows, withNoise: true, beams: interferers, uplinkGains }),
    );
  };
  if (beams.length < 2) return beams.map(() => link(0, 0, []));
  if (!tuple.downlinkSic) return [link(0, 0, [beams[1]]), link(1, 1, [beams[0]])];
  return [new LesserRate(count, link(0, 0, [beams[1]]), link(1, 0, [beams[1]])), link(1, 1, [])];
}

function uplinkRates(layout: Layout): Output[] {
  const { gains, tuple, beams, frame } = layout;
  if (tuple.uplink.length === 0) return [];
  const echoRows = gains.echoRows().map((row) => frame.enter(row, 1));
  return tuple.uplink.map((user, stream) => {
    const heard = tuple.uplink.map((sender) => gains.combined(sender, user));
    const interferes = (other: number) => other > stream || (other < stream && !tuple.uplinkSic);
    const rows = gains.echoWeights(user).map((weight, a) => scaled(echoRows[a], Math.sqrt(weight)));
    const signal = heard.map((power, other) => (other === stream ? power : 0));
    const interference = heard.map((power, other) => (interferes(other) ? power : 0));
    return new LinkRate(
      layout.count,
      powerForm(layout, { uplinkGains: signal }),
      powerForm(layout, { constant: 1, rows, withNoise: true, beams, uplinkGains: interference }),
    );
  });
}

/** A tuple's powers and rates, in the order of `Slot.indicesOf`. */
export function tupleOutputs(layout: Layout): Output[] {
  const { antennas, beams, uplinkPowers, slot } = layout;
  const rows = unitVectors(antennas).map((row) => scaled(row, slot.subcarrierCount ** -0.5));
  const powers = [
    powerForm(layout, { rows, withNoise: true, beams }),
    ...uplinkPowers.map((own) =>
      powerForm(layout, { uplinkGains: uplinkPowers.map((other) => Number(other === own)) }),
    ),
  ];
  return [
    ...powers.map((form) => new PowerOutput(form)),
    ...downlinkRates(layout),
    ...uplinkRates(layout),
  ];
}

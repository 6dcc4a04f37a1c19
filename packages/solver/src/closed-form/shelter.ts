// Noise for one weak uplink user, on a subcarrier with no downlink. That user's secure power grows
// with the noise, and so does its echo, so only the noise's shape can raise the rate. With Q the
// echo through the user's combiner, noise in the span of (I + t·Q)⁻¹L jams at the least cost in
// power plus t times echo. Half of it covers the wiretaps; half arrives there as the user does.
import {
  addParts,
  completedBasis,
  normSquared,
  orthogonaliseColumns,
  orthonormalBasis,
  scaled,
  spectrumOfFactor,
  workingCopy,
  type ComplexVector,
} from '@slotwave/numerics';
import { WiretapEvaluator } from '@slotwave/radio';
import type { SubcarrierGains } from '../subcarrier-gains.js';
import type { NoiseAimer } from './aimed-shield.js';
import type { Shield } from './shield.js';

/** t times Q's mean eigenvalue. The second is for where the first loses sight of a wiretap. */
const ECHO_AVERSIONS = [50, 5];

/** The qᵢ of Q = Σ qᵢqᵢᴴ, orthogonal. */
function echoAxes(gains: SubcarrierGains, user: number): ComplexVector[] {
  const weights = gains.echoWeights(user);
  const axes = gains.echoRows().map((row, a) => workingCopy(row, Math.sqrt(weights[a])));
  orthogonaliseColumns(axes);
  return axes;
}

/** Orthonormal axes for all that lies outside the span of (I + t·Q)⁻¹L. */
function loudDirections(gains: SubcarrierGains, echoes: ComplexVector[], aversion: number) {
  const loudness = echoes.map(normSquared);
  const t = (aversion * echoes.length) / (loudness.reduce((sum, each) => sum + each, 0) || 1);
  const damped = (column: ComplexVector) =>
    addParts(workingCopy(column), column, echoes, (i) => -t / (1 + t * loudness[i]));
  const quiet = orthonormalBasis(gains.channels.wiretaps.flatMap(({ L }) => L.map(damped)));
  return completedBasis(quiet, echoes.length).slice(quiet.length);
}

/** Secure power is concave in the level, so its ratio to the highest level holds at all others. */
function auditedUplinkPowerW(gains: SubcarrierGains, { axes, powers }: Shield['noise']) {
  const { subcarrierCount: highestLevel, unitPowerW } = gains.slot;
  const noise = spectrumOfFactor(
    axes.map((axis, i) => scaled(axis, Math.sqrt(highestLevel * unitPowerW * powers[i]))),
  );
  const evaluators = gains.channels.wiretaps.map((wiretap) => new WiretapEvaluator(wiretap, noise));
  return (user: number) =>
    1 / (highestLevel * Math.max(...evaluators.map((at) => at.worstUplinkSinrPerWatt(user))));
}

/** Undefined where noise cannot be aimed. */
export function shelterShield(
  gains: SubcarrierGains,
  aimer: NoiseAimer,
  user: number,
): Shield | undefined {
  if (!aimer.isUsable) return undefined;
  const echoes = echoAxes(gains, user);
  for (const aversion of ECHO_AVERSIONS) {
    const cover = aimer.shield([], loudDirections(gains, echoes, aversion));
    if (!cover) continue;
    const decoy = aimer.decoy(user, cover.noise.axes);
    const noise = {
      axes: [...cover.noise.axes, decoy],
      powers: [...cover.noise.powers, 1 / (normSquared(decoy) || 1)].map((power) => power / 2),
    };
    return { ...cover, noise, uplinkPowerW: auditedUplinkPowerW(gains, noise) };
  }
  return undefined;
}

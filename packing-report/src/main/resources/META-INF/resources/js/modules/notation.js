// Lengths and weights as their order writes them.

/** @import { Subject } from 'binfleet/api' */

const FINEST = 128;

/** A whole and a fraction, if the number has one of at most 128ths. @param {number} value */
function asFraction(value) {
  const whole = Math.floor(value);
  let [above, below] = [(value - whole) * FINEST, FINEST];
  if (above === 0 || !Number.isInteger(above)) return String(value);
  while (above % 2 === 0) [above, below] = [above / 2, below / 2];
  return `${whole || ''} ${above}/${below}`.trim();
}

/**
 * @param {Subject} [subject]
 * @returns {Notation}
 */
export function notationOf(subject) {
  const length = subject?.origin?.fractions ? asFraction : String;
  return {
    length,
    size: (width, height) => `${length(width)} × ${length(height)}`,
    weight: weight => `${+weight.toFixed(3)} ${subject?.origin?.weightUnit ?? ''}`.trim(),
  };
}

// Steps through the cuts of a layout, in the order of sawing.

/** @import { Cut } from 'binfleet/api' */

/**
 * @param {Cut[]} cuts
 * @param {string} name of the layout
 * @param {(step: number) => void} show draws the cuts up to this one; 0 is all of them
 * @param {Notation} notation
 */
export function cutStepper(cuts, name, show, notation) {
  const slider = h('input', { type: 'range', min: 0, max: cuts.length, value: 0, 'aria-label': `Cut of ${name}` });
  const text = h('p', { class: 'step', 'aria-live': 'polite' });

  /** @param {number} wanted goes round at either end */
  function go(wanted) {
    const step = (wanted + cuts.length + 1) % (cuts.length + 1);
    const cut = cuts[step - 1];
    slider.valueAsNumber = step;
    fill(text, cut ? [h('b', {}, `Cut ${step} of ${cuts.length}`), `: ${notation.length(cut.distance)} from the ${cut.x1 === cut.x2 ? 'left' : 'bottom'} edge of its piece, in stage ${cut.stage}`]
      : `${counted(cuts.length, 'cut')}, numbered in the order of sawing`);
    show(step);
  }

  slider.addEventListener('input', () => go(slider.valueAsNumber));
  go(0);
  return [h('div', { class: 'steps' },
    h('button', { type: 'button', onclick: () => go(slider.valueAsNumber - 1) }, 'Previous cut'), slider,
    h('button', { type: 'button', onclick: () => go(slider.valueAsNumber + 1) }, 'Next cut')), text];
}

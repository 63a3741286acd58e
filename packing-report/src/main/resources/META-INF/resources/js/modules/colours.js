// The colours of parts. All are light, so that black labels can be read on them.

const PALETTE = ['#a9d6f2', '#f5cf85', '#94d6c1', '#e7bfd6', '#f7f1a3', '#b5b3f0', '#efa48d', '#c3e08a', '#f3e3d3', '#7fb8e6', '#d9f6f4', '#d1b08c'];

/** Steps of this angle keep any number of hues well apart. */
const GOLDEN_ANGLE = 137.508;

/**
 * So many different colours.
 * @param {number} count
 */
function distinct(count) {
  const colours = new Set(PALETTE);
  for (let step = 0; colours.size < count; step++) {
    colours.add(d3.hsl(step * GOLDEN_ANGLE % 360, 0.35 + 0.6 * (step * Math.SQRT2 % 1), 0.68 + 0.22 * (step * Math.E % 1)).formatHex());
  }
  return [...colours];
}

/**
 * By id, a colour of its own for each part of a layout. In an order with few parts, each keeps its colour in every layout.
 * @param {string[]} ofLayout
 * @param {Map<string, unknown>} ofOrder
 */
export function partColours(ofLayout, ofOrder) {
  const ids = [...ofOrder.size <= PALETTE.length ? ofOrder.keys() : new Set(ofLayout)];
  const colours = distinct(ids.length);
  return new Map(ids.map((id, i) => [id, colours[i]]));
}

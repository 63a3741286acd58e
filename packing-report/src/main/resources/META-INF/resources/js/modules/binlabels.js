// The words in a drawing. They keep a size that can be read, and say less where there is less room.

/** @import { Selection } from 'd3' */

/** In pixels on the screen. */
const SMALLEST_LETTERS = 11;
const LARGEST_LETTERS = 15;
const LINE_HEIGHT = 1.25;
/** Level words are easier to read, so upright ones must be this much larger. */
const UPRIGHT_HANDICAP = 1.3;

/**
 * The first wording of a box that fits, level or upright.
 * @param {WordedBox} box
 * @param {number} pixels for each unit of the drawing
 */
function fitted(box, pixels) {
  for (const lines of box.wordings) {
    const widest = d3.max(lines, line => textWidth(line, 1)) ?? 1;
    const ways = [0, -90].map(angle => {
      const [along, across] = angle ? [box.height, box.width] : [box.width, box.height];
      return { box, lines, angle, letters: Math.min(LARGEST_LETTERS / pixels, across / (LINE_HEIGHT * lines.length), 0.92 * along / widest) };
    }).filter(way => way.letters * pixels >= SMALLEST_LETTERS);
    const best = d3.greatest(ways, way => way.letters / (way.angle ? UPRIGHT_HANDICAP : 1));
    if (best) return [best];
  }
  return [];
}

/**
 * Writes into each box what it has room for.
 * @type {(group: Selection<SVGGElement, undefined, null, undefined>, boxes: WordedBox[], pixels: number) => void}
 */
export function paintLabels(group, boxes, pixels) {
  group.selectAll('text').data(boxes.flatMap(box => fitted(box, pixels))).join('text')
    .attr('font-size', label => label.letters)
    .attr('transform', ({ box, angle }) => `translate(${box.x + box.width / 2},${box.y + box.height / 2}) rotate(${angle})`)
    .selectAll('tspan').data(label => label.lines).join('tspan').text(line => line).attr('x', 0)
    .attr('y', (_, i, all) => `${all.length === 1 ? 0.35 : LINE_HEIGHT * i - 0.3}em`);
}

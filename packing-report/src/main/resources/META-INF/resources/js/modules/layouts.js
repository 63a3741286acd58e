// The drawings of a result's layouts, with their key.
import { paintLabels } from './binlabels.js';
import { partColours } from './colours.js';
import { cutStepper } from './cutsteps.js';
import { itemsById } from './finder.js';
import { notationOf } from './notation.js';

/** @import { Instance, Layout, Subject } from 'binfleet/api' */
/** @import { PartFinder } from './finder.js' */

const LAYOUTS_A_PAGE = 24;

/** More than these are drawn smaller, unless someone has to saw by them. */
const FEW_LAYOUTS = 6;

/** Layouts share one scale, down to this part of the largest one's width. */
const SMALLEST_SHARE = 0.5;

/** A layout with more kinds of part than these has no list of them. */
const MOST_LISTED = 60;

/** @param {string} text */
const sign = text => h('span', { class: 'key' }, text);

/** @type {(instance: Instance, layouts: Layout[], balanced: boolean) => HTMLElement} */
const key = (instance, layouts, balanced) => h('div', { class: 'row' },
  colourKey('var(--waste)', 'unused'),
  layouts.some(layout => layout.offcuts?.length) && sign('⬚ offcut'),
  layouts.some(layout => layout.cuts?.length) && sign('╌ cut'),
  instance.items.some(item => item.edges) && colourKey('#0b3d91', 'edge band'),
  instance.bins.some(bin => bin.defects?.length) && colourKey('var(--defect)', 'defect'),
  balanced && [sign('✛ the middle'), sign('• an item’s centre'), colourKey('#d55e00', 'the load’s centre of gravity'),
    instance.maxOffCentre !== undefined && colourKey('#009e7366', 'where it may lie')]);

/**
 * Explains the numbers of the parts that are too small for their names.
 * @type {(layout: Layout, numbers: Map<string, number>, notation: Notation) => Content}
 */
function partList(layout, numbers, notation) {
  const kinds = d3.sort(d3.groups(layout.items, placed => placed.id), ([id]) => numbers.get(id));
  return kinds.length <= MOST_LISTED && kinds.some(([id]) => id !== String(numbers.get(id))) && h('ul', { class: 'parts' },
    kinds.map(([id, [one, ...others]]) => one && h('li', {}, h('b', {}, `#${numbers.get(id)} `), id, ', ',
      h('span', {}, one.rotated ? notation.size(one.height, one.width) : notation.size(one.width, one.height)), others.length > 0 && `, ${others.length + 1} pieces`)));
}

/**
 * @param {{instance: Instance, subject?: Subject, finder?: PartFinder}} order
 * @param {Layout[]} packed
 * @param {{balanced: boolean, loading?: boolean}} kind whether centres of gravity are marked, and whether free space is no offcut
 * @param {(position: number) => Content} download of one layout, counted from 1
 */
export function layoutDrawings({ instance, subject, finder }, packed, { balanced, loading }, download) {
  const notation = notationOf(subject);
  const items = itemsById(instance);
  const numbers = new Map([...items].map(([id, item]) => [id, item.number]));
  const layouts = loading ? packed.map(layout => ({ ...layout, offcuts: [] })) : packed;
  const widest = d3.max(layouts, layout => layout.width) ?? 1;
  const weights = new Map([...items].map(([id, item]) => [id, item.weight ?? 1]));
  const binsUpTo = d3.cumsum(layouts, layout => layout.count);
  const types = new Map(instance.bins.map(bin => [bin.id, bin]));
  const grid = h('div', { class: layouts.length > FEW_LAYOUTS && layouts.every(layout => !layout.cuts?.length) ? 'bins many' : 'bins' });
  const more = h('button', { type: 'button', onclick: add }, `Show more of the ${number(layouts.length)} layouts`);
  /** @type {Set<string> | null} */
  let picked = null;
  let shown = [...layouts.entries()];

  /** @type {(layout: Layout, position: number) => HTMLElement} */
  function drawing(layout, position) {
    const name = `Layout ${position}`;
    const type = /^(roll )?[\d.x]+$/.test(layout.type) ? '' : ` (${layout.type})`;
    const done = (binsUpTo[position - 1] ?? 0) <= (instance.start?.frozen ?? 0) ? ', already done' : '';
    const { figure, showCuts } = binFigure(layout, {
      caption: `${name}: ${notation.size(layout.width, layout.height)}${type}${layout.count > 1 ? `, ${layout.count} times` : ''}${done}`,
      colours: partColours(layout.items.map(item => item.id), weights),
      numbers,
      items,
      picked,
      weights: balanced ? weights : null,
      maxWeight: types.get(layout.type)?.maxWeight,
      defects: types.get(layout.type)?.defects ?? [],
      maxOffCentre: instance.maxOffCentre,
      share: Math.max(SMALLEST_SHARE, layout.width / widest),
      download: download(position),
      notation,
      paintLabels,
    });
    if (layout.cuts?.length) figure.append(...cutStepper(layout.cuts, name, showCuts, notation));
    figure.append(h('div', {}, partList(layout, numbers, notation)));
    return figure;
  }

  function add() {
    const from = grid.children.length;
    grid.append(...shown.slice(from, from + LAYOUTS_A_PAGE).map(([index, layout]) => drawing(layout, index + 1)));
    more.hidden = grid.children.length === shown.length;
  }

  add();
  finder?.cover(instance, ids => {
    picked = ids;
    shown = [...layouts.entries()].filter(([, layout]) => layout.items.some(placed => ids?.has(placed.id) ?? true));
    fill(grid);
    add();
    return d3.sum(layouts, layout => layout.count * layout.items.filter(placed => ids?.has(placed.id)).length);
  });
  return layouts.length > 0 && [key(instance, layouts, balanced), grid, more];
}

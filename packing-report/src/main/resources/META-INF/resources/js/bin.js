// One bin, to scale. Drawing units are a thousandth of its longer side, and y runs down.
'use strict';

const MOST_LABELS = 400;
const LONGEST_SHAPE = 4;
/** In pixels. A shorter cut gets its number once it is the current one, or is zoomed into. */
const SHORTEST_NUMBERED_CUT = 45;
const CUT_LETTERS = 12;
const BAND_INSET = 5;
/** Anticlockwise. */
const SIDES = ['bottom', 'right', 'top', 'left'];
const SIDE_CODES = { bottom: 'L1', top: 'L2', left: 'W1', right: 'W2' };

/**
 * Takes colours, numbers, items and weights by id; with no weights, no centre is marked. If some ids are picked, the others fade.
 * The drawing takes a share of the figure's width. Gives the figure, and a way to step through its cuts.
 */
function binFigure(layout, { caption, colours, numbers, items, picked, weights, maxWeight, defects, maxOffCentre, share, download, notation, paintLabels }) {
  const sizeOf = placed => (placed.rotated ? notation.size(placed.height, placed.width) : notation.size(placed.width, placed.height));
  // A long layout keeps a height that can be read, and scrolls sideways.
  const long = layout.width > LONGEST_SHAPE * layout.height;
  const unit = 1000 / (long ? LONGEST_SHAPE * layout.height : Math.max(layout.width, layout.height));
  const box = r => ({
    x: r.x * unit, y: (layout.height - r.y - r.height) * unit, width: r.width * unit, height: r.height * unit,
  });
  const sheet = box({ x: 0, y: 0, width: layout.width, height: layout.height });
  const parts = layout.items.map(placed => ({ placed, weight: weights?.get(placed.id), ...box(placed) }));
  const svg = d3.create('svg').attr('viewBox', [-4, -4, sheet.width + 8, sheet.height + 8])
    .attr('tabindex', 0).attr('role', 'group')
    .attr('aria-label', `${caption}. Arrow keys go through its items; plus and minus zoom.`);
  const scene = svg.append('g');
  const rects = (name, data) => scene.append('g').selectAll('rect').data(data).join('rect').attr('class', name)
    .attr('x', r => r.x).attr('y', r => r.y).attr('width', r => r.width).attr('height', r => r.height);
  const offcuts = (layout.offcuts ?? []).map(offcut => ({ ...box(offcut), text: notation.size(offcut.width, offcut.height) }));
  rects('sheet', [sheet]);
  rects('offcut', offcuts);
  const shapes = rects('item', parts).attr('fill', part => colours.get(part.placed.id))
    .classed('picked', part => picked?.has(part.placed.id)).classed('faded', part => picked && !picked.has(part.placed.id));
  scene.append('path').attr('class', 'band').attr('d', parts.flatMap(part => bandMarks(part, items.get(part.placed.id)?.edges)).join(''));
  rects('defect', defects.filter(defect => defect.x < layout.width).map(defect => ({ ...box(defect), defect }))).append('title')
    .text(({ defect }) => `defect ${notation.size(defect.width, defect.height)} at ${notation.length(defect.x)}, ${notation.length(defect.y)}`);
  const labelled = [
    [scene.append('g').attr('class', 'offcut-label'), offcuts.map(offcut => ({ ...offcut, wordings: [['offcut', offcut.text], [offcut.text]] }))],
    [scene.append('g'), (parts.length <= MOST_LABELS ? parts : []).map(part => {
      const [mark, size] = [`#${numbers.get(part.placed.id)}`, sizeOf(part.placed)];
      const name = mark === `#${part.placed.id}` ? mark : `${mark} ${part.placed.id}`;
      return { ...part, wordings: [[name, size], [`${name}, ${size}`], [mark, size], [`${mark}, ${size}`], [name], [mark]] };
    })]];
  const { showCuts, sizeCuts } = drawCuts(scene, layout, unit);
  function relabel() {
    const { width, height } = svg.node().getBoundingClientRect();
    const pixels = d3.zoomTransform(svg.node()).k * (Math.min(width / (sheet.width + 8), height / (sheet.height + 8)) || 0.5);
    labelled.forEach(([group, boxes]) => paintLabels(group, boxes, pixels));
    sizeCuts(pixels);
  }
  relabel();
  new ResizeObserver(relabel).observe(svg.node());
  if (maxOffCentre !== undefined) {
    const [width, height] = [sheet.width, sheet.height].map(side => 2 * maxOffCentre * side);
    rects('zone', [{ x: (sheet.width - width) / 2, y: (sheet.height - height) / 2, width, height }]);
  }
  const balance = weights ? `; load ${number(100 * drawCentres(scene, sheet, parts), 1)}% off centre` : '';
  const used = d3.sum(parts, part => part.width * part.height) / (sheet.width * sheet.height);
  const weighed = weights && (maxWeight !== undefined || parts.some(part => part.weight !== 1));
  const limit = maxWeight === undefined ? '' : ` of the ${notation.weight(maxWeight)} allowed`;
  const carried = weighed ? `; ${notation.weight(d3.sum(parts, part => part.weight))}${limit}` : '';
  const resting = `${counted(parts.length, 'item')}, ${number(100 * used, 1)}% full${carried}${balance}`;
  const info = h('p', { class: 'info', 'aria-live': 'polite' }, resting);

  const nodes = shapes.nodes();
  let current = -1;
  function point(index) {
    nodes[current]?.classList.remove('current');
    current = index;
    nodes[current]?.classList.add('current');
    const { placed, weight } = parts[index] ?? {};
    fill(info, placed ? [h('b', {}, placed.id), `: ${sizeOf(placed)} at ${notation.length(placed.x)}, ${notation.length(placed.y)}; `,
      weights && `weight ${notation.weight(weight)}; `, placed.rotated ? 'turned' : 'not turned', ownData(items.get(placed.id))] : resting);
  }
  // The wheel alone scrolls the page, and so does one finger unless the drawing is zoomed.
  const zoom = d3.zoom().scaleExtent([1, 400]).extent([[0, 0], [sheet.width, sheet.height]])
    .translateExtent([[0, 0], [sheet.width, sheet.height]])
    .touchable(true)
    .filter(event => event.touches ? event.touches.length > 1 || svg.classed('zoomed') : event.type !== 'wheel' || event.ctrlKey)
    .on('zoom', event => scene.attr('transform', event.transform))
    .on('end', event => {
      svg.classed('zoomed', event.transform.k > 1);
      relabel();
    });
  const magnify = factor => svg.call(zoom.scaleBy, factor);
  svg.call(zoom)
    .on('pointerover', event => point(nodes.indexOf(event.target)))
    .on('pointerleave blur', event => event.pointerType === 'touch' || point(-1))
    .on('focus', () => point(Math.max(0, current)))
    .on('keydown', event => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (step) {
        event.preventDefault();
        point((current + step + parts.length) % parts.length);
        svg.call(zoom.translateTo, ...centreOf(parts[current]));
      } else if ('+=-'.includes(event.key) && !event.ctrlKey && !event.metaKey) {
        magnify(event.key === '-' ? 0.5 : 2);
      }
    });
  const figure = h('figure', { class: long ? 'bin long' : 'bin' },
    h('figcaption', {}, h('span', {}, caption),
      h('button', { type: 'button', 'aria-label': 'Zoom in', onclick: () => magnify(2) }, '+'),
      h('button', { type: 'button', 'aria-label': 'Zoom out', onclick: () => magnify(0.5) }, '−'), download),
    long ? h('div', { class: 'scroll' }, svg.style('width', `${Math.round(sheet.width * 0.8)}px`).node()) : svg.style('width', `${100 * share}%`).node(), info);
  return { figure, showCuts };
}

const ownData = item => [...Object.entries(item?.fields ?? {}), ...SIDES.filter(side => item?.edges?.[side]).map(side => [SIDE_CODES[side], item.edges[side]])]
  .map(([name, text]) => `; ${name}: ${text}`);

/** A line just inside each side that has an edge band. A part is turned anticlockwise. */
function bandMarks({ placed, x, y, width, height }, edges = {}) {
  const inset = Math.min(BAND_INSET, width / 6, height / 6);
  const [left, right, top, bottom] = [x + inset, x + width - inset, y + inset, y + height - inset];
  const corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
  const turn = placed.rotated ? 1 : 0;
  return SIDES.flatMap((side, i) => edges[side] ? [`M${corners[(i + turn) % 4]}L${corners[(i + turn + 1) % 4]}`] : []);
}

const centreOf = box => [box.x + box.width / 2, box.y + box.height / 2];

/** Gives a way to show the cuts up to a number, with that one standing out (0 shows all), and one to size their numbers. */
function drawCuts(scene, layout, unit) {
  const cuts = (layout.cuts ?? []).map(cut => ({
    x1: cut.x1 * unit, x2: cut.x2 * unit, y1: (layout.height - cut.y1) * unit, y2: (layout.height - cut.y2) * unit,
  }));
  const path = some => some.map(c => `M${c.x1},${c.y1}L${c.x2},${c.y2}`).join('');
  const made = scene.append('path').attr('class', 'cut');
  const current = scene.append('path').attr('class', 'cut now');
  const numbers = scene.append('g').selectAll('text').data(cuts.length <= MOST_LABELS ? cuts : []).join('text')
    .attr('class', 'cut-number').text((_, i) => i + 1).attr('dy', '0.35em')
    .attr('x', c => c.x1 + 0.15 * (c.x2 - c.x1)).attr('y', c => c.y1 + 0.15 * (c.y2 - c.y1));
  const shown = { step: 0, pixels: 1 };
  function draw(change) {
    const { step, pixels } = Object.assign(shown, change);
    const numbered = (c, i) => i === step - 1 || (i < (step || cuts.length) && Math.hypot(c.x2 - c.x1, c.y2 - c.y1) * pixels >= SHORTEST_NUMBERED_CUT);
    made.attr('d', path(cuts.slice(0, step || cuts.length)));
    current.attr('d', path(step ? [cuts[step - 1]] : []));
    numbers.attr('font-size', CUT_LETTERS / pixels).attr('display', (c, i) => numbered(c, i) ? null : 'none');
  }
  return { showCuts: step => draw({ step }), sizeCuts: pixels => draw({ pixels }) };
}

/** Marks each item's centre, the bin's, and the load's. Returns the larger share by which the load is off centre. */
function drawCentres(scene, sheet, parts) {
  const dots = parts.length <= MOST_LABELS ? parts : [];
  scene.append('path').attr('class', 'dots').attr('d', dots.map(part => `M${centreOf(part)}h0`).join(''));
  const [x, y] = centreOf(sheet);
  const load = d3.sum(parts, part => part.weight);
  const [gx, gy] = load ? [0, 1].map(axis => d3.sum(parts, part => part.weight * centreOf(part)[axis]) / load) : [x, y];
  scene.append('circle').attr('class', 'gravity').attr('cx', gx).attr('cy', gy).attr('r', 13);
  for (const name of ['halo', 'centre']) {
    scene.append('path').attr('class', name).attr('d', `M${x - 20},${y}h40M${x},${y - 20}v40`);
  }
  return Math.max(Math.abs(gx - x) / sheet.width, Math.abs(gy - y) / sheet.height);
}

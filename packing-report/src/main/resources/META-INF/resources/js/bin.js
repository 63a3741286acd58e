// One bin, to scale. Drawing units are a thousandth of its longer side, and y runs down.
'use strict';

const MOST_LABELS = 400;
const LONGEST_SHAPE = 4;

/**
 * Takes colours and weights by id; with no weights, no centre is marked. The drawing takes a share of the figure's width.
 * Gives the figure, and a way to step through its cuts.
 */
function binFigure(layout, { caption, colours, weights, defects, maxOffCentre, share, download }) {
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
  const offcuts = (layout.offcuts ?? []).map(offcut => ({ ...box(offcut), text: `${offcut.width} × ${offcut.height}` }));
  rects('sheet', [sheet]);
  rects('offcut', offcuts);
  const shapes = rects('item', parts).attr('fill', part => colours.get(part.placed.id));
  rects('defect', defects.filter(defect => defect.x < layout.width).map(defect => ({ ...box(defect), defect }))).append('title')
    .text(({ defect }) => `defect ${defect.width} × ${defect.height} at ${defect.x}, ${defect.y}`);
  // Squarer bins are drawn narrower, so their letters need more units.
  const letters = (sheet.height > 700 ? 40 : 30) / (long ? 1 : share);
  binLabels(scene, 0.8 * letters, offcuts, offcut => ['offcut', offcut.text]).attr('class', 'offcut-label');
  binLabels(scene, letters, parts.length <= MOST_LABELS ? parts : [], ({ placed }) => [placed.id, sizeOf(placed)]);
  const showCuts = drawCuts(scene, layout, unit);
  if (maxOffCentre !== undefined) {
    const [width, height] = [sheet.width, sheet.height].map(side => 2 * maxOffCentre * side);
    rects('zone', [{ x: (sheet.width - width) / 2, y: (sheet.height - height) / 2, width, height }]);
  }
  const balance = weights ? `; load ${number(100 * drawCentres(scene, sheet, parts), 1)}% off centre` : '';
  const used = d3.sum(parts, part => part.width * part.height) / (sheet.width * sheet.height);
  const resting = `${counted(parts.length, 'item')}, ${number(100 * used, 1)}% full${balance}`;
  const info = h('p', { class: 'info', 'aria-live': 'polite' }, resting);

  const nodes = shapes.nodes();
  let current = -1;
  function point(index) {
    nodes[current]?.classList.remove('current');
    current = index;
    nodes[current]?.classList.add('current');
    const { placed, weight } = parts[index] ?? {};
    fill(info, placed ? [h('b', {}, placed.id), `: ${sizeOf(placed)} at ${placed.x}, ${placed.y}; `,
      weights && `weight ${weight}; `, placed.rotated ? 'turned' : 'not turned'] : resting);
  }
  // The wheel alone scrolls the page; with Ctrl, or as a pinch, it zooms.
  const zoom = d3.zoom().scaleExtent([1, 400]).extent([[0, 0], [sheet.width, sheet.height]])
    .translateExtent([[0, 0], [sheet.width, sheet.height]])
    .touchable(false).filter(event => event.type !== 'wheel' || event.ctrlKey)
    .on('zoom', event => scene.attr('transform', event.transform));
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

const centreOf = box => [box.x + box.width / 2, box.y + box.height / 2];

/** As the order has it, whichever way the part lies. */
const sizeOf = placed => (placed.rotated ? [placed.height, placed.width] : [placed.width, placed.height]).join(' × ');

/** Each box gets a name and a size, in two lines or in one, level or upright: whichever gives the largest letters. */
function binLabels(scene, largest, boxes, text) {
  const labels = boxes.map(box => {
    const [name, size] = text(box);
    const ways = [0, -90].flatMap(angle => [[name, size], [`${name}, ${size}`]].map(lines => {
      const [along, across] = angle ? [box.height, box.width] : [box.width, box.height];
      const letters = Math.min(largest, across / (1.35 * lines.length), 0.9 * along / d3.max(lines, line => textWidth(line, 1)));
      return { box, angle, lines, letters, merit: letters / (angle ? 1.3 : 1) / (lines.length === 1 ? 1.1 : 1) };
    }));
    return d3.greatest(ways, way => way.merit);
  });
  const texts = scene.append('g').selectAll('text').data(labels).join('text').attr('font-size', label => label.letters)
    .attr('transform', label => `translate(${centreOf(label.box)}) rotate(${label.angle})`);
  texts.selectAll('tspan').data(label => label.lines).join('tspan').text(line => line).attr('x', 0)
    .attr('y', (_, i, all) => `${all.length === 1 ? 0.35 : 1.25 * i - 0.3}em`);
  return texts;
}

/** Returns a function that shows the cuts up to a number, with that one standing out; 0 shows all. */
function drawCuts(scene, layout, unit) {
  const cuts = (layout.cuts ?? []).map(cut => ({
    x1: cut.x1 * unit, x2: cut.x2 * unit, y1: (layout.height - cut.y1) * unit, y2: (layout.height - cut.y2) * unit,
  }));
  const path = some => some.map(c => `M${c.x1},${c.y1}L${c.x2},${c.y2}`).join('');
  const made = scene.append('path').attr('class', 'cut');
  const current = scene.append('path').attr('class', 'cut now');
  const numbers = scene.append('g').selectAll('text').data(cuts.length <= MOST_LABELS ? cuts : []).join('text')
    .attr('class', 'cut-number').text((_, i) => i + 1).attr('font-size', cuts.length > 40 ? 12 : 19).attr('dy', '0.35em')
    .attr('x', c => c.x1 + 0.15 * (c.x2 - c.x1)).attr('y', c => c.y1 + 0.15 * (c.y2 - c.y1));
  return step => {
    made.attr('d', path(cuts.slice(0, step || cuts.length)));
    current.attr('d', path(step ? [cuts[step - 1]] : []));
    numbers.attr('display', (_, i) => step && i >= step ? 'none' : null);
  };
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

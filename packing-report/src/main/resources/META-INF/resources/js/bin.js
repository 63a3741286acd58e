// One bin, to scale. Drawing units are a thousandth of its longer side, and y runs down.
'use strict';

const ITEM_COLOURS = ['#a9d6f2', '#f5cf85', '#94d6c1', '#e7bfd6', '#f7f1a3', '#b5c3e8', '#efb48d'];
const MOST_LABELS = 400;
const LONGEST_SHAPE = 4;

/** Takes a layout, the instance's items by id, its bin's defects and limit off centre, a caption, and a button to add to it. */
function binFigure(layout, items, { defects, maxOffCentre }, caption, download) {
  // A long layout keeps a height that can be read, and scrolls sideways.
  const long = layout.width > LONGEST_SHAPE * layout.height;
  const unit = 1000 / (long ? LONGEST_SHAPE * layout.height : Math.max(layout.width, layout.height));
  const box = r => ({
    x: r.x * unit, y: (layout.height - r.y - r.height) * unit, width: r.width * unit, height: r.height * unit,
  });
  const sheet = box({ x: 0, y: 0, width: layout.width, height: layout.height });
  const parts = layout.items.map(placed => ({ placed, ...items.get(placed.id), ...box(placed) }));
  const svg = d3.create('svg').attr('viewBox', [-4, -4, sheet.width + 8, sheet.height + 8])
    .attr('tabindex', 0).attr('role', 'group')
    .attr('aria-label', `${caption}. Arrow keys go through its items; plus and minus zoom.`);
  const scene = svg.append('g');
  const rects = (name, data) => scene.append('g').selectAll('rect').data(data).join('rect').attr('class', name)
    .attr('x', r => r.x).attr('y', r => r.y).attr('width', r => r.width).attr('height', r => r.height);
  const offcuts = (layout.offcuts ?? []).map(offcut => ({ ...box(offcut), text: `${offcut.width} × ${offcut.height}` }));
  rects('sheet', [sheet]);
  rects('offcut', offcuts);
  const shapes = rects('item', parts).attr('fill', part => ITEM_COLOURS[part.number % ITEM_COLOURS.length]);
  rects('defect', defects.filter(defect => defect.x < layout.width).map(defect => ({ ...box(defect), defect }))).append('title')
    .text(({ defect }) => `defect ${defect.width} × ${defect.height} at ${defect.x}, ${defect.y}`);
  // Squarer bins are drawn narrower, so their letters need more units.
  const letters = sheet.height > 700 ? 52 : 34;
  binLabels(scene, 0.8 * letters, offcuts, offcut => offcut.text).attr('class', 'offcut-label');
  binLabels(scene, letters, parts.length <= MOST_LABELS ? parts : [], part => part.placed.id);
  drawCuts(scene, layout, unit);
  if (maxOffCentre !== undefined) {
    const [width, height] = [sheet.width, sheet.height].map(side => 2 * maxOffCentre * side);
    rects('zone', [{ x: (sheet.width - width) / 2, y: (sheet.height - height) / 2, width, height }]);
  }
  const offset = drawCentres(scene, sheet, parts);
  const used = d3.sum(parts, part => part.width * part.height) / (sheet.width * sheet.height);
  const resting = `${counted(parts.length, 'item')}, ${number(100 * used, 1)}% full; load ${number(100 * offset, 1)}% off centre`;
  const info = h('p', { class: 'info', 'aria-live': 'polite' }, resting);

  const nodes = shapes.nodes();
  let current = -1;
  function point(index) {
    nodes[current]?.classList.remove('current');
    current = index;
    nodes[current]?.classList.add('current');
    const { placed, weight } = parts[index] ?? {};
    fill(info, placed ? [h('b', {}, placed.id), `: ${placed.width} × ${placed.height} at ${placed.x}, ${placed.y}; `,
      `weight ${weight}; ${placed.rotated ? 'turned' : 'not turned'}`] : resting);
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
  return h('figure', { class: long ? 'bin long' : 'bin' },
    h('figcaption', {}, h('span', {}, caption),
      h('button', { type: 'button', 'aria-label': 'Zoom in', onclick: () => magnify(2) }, '+'),
      h('button', { type: 'button', 'aria-label': 'Zoom out', onclick: () => magnify(0.5) }, '−'), download),
    long ? h('div', { class: 'scroll' }, svg.style('width', `${Math.round(sheet.width * 0.8)}px`).node()) : svg.node(), info);
}

const centreOf = box => [box.x + box.width / 2, box.y + box.height / 2];

/** Each label is as large as its box allows, and stands above the dot at the centre. */
function binLabels(scene, largest, boxes, text) {
  const short = box => [...text(box)].length > 32 ? [...text(box)].slice(0, 30).join('') + '…' : text(box);
  const size = (box, along, across) => Math.min(largest, 0.4 * across, 1.6 * along / (short(box).length + 1));
  const level = box => size(box, box.width, box.height);
  const upright = box => size(box, box.height, box.width);
  const turned = box => upright(box) > 1.5 * level(box);
  return scene.append('g').selectAll('text').data(boxes).join('text').text(short)
    .attr('font-size', box => turned(box) ? upright(box) : level(box)).attr('dy', '-0.35em')
    .attr('transform', box => `translate(${centreOf(box)}) rotate(${turned(box) ? -90 : 0})`);
}

function drawCuts(scene, layout, unit) {
  const cuts = (layout.cuts ?? []).map(cut => ({
    x1: cut.x1 * unit, x2: cut.x2 * unit, y1: (layout.height - cut.y1) * unit, y2: (layout.height - cut.y2) * unit,
  }));
  scene.append('path').attr('class', 'cut').attr('d', cuts.map(c => `M${c.x1},${c.y1}L${c.x2},${c.y2}`).join(''));
  scene.append('g').selectAll('text').data(cuts.length <= MOST_LABELS ? cuts : []).join('text')
    .attr('class', 'cut-number').text((_, i) => i + 1).attr('font-size', cuts.length > 40 ? 12 : 21).attr('dy', '0.35em')
    .attr('x', c => c.x1 + 0.2 * (c.x2 - c.x1)).attr('y', c => c.y1 + 0.2 * (c.y2 - c.y1));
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

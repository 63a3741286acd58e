// The charts. Colours stay apart under every common colour blindness, and figures are written out.
'use strict';

const CHART_ROW = 26;
const CHART_LETTERS = 12;

/** In the page's own font, whose letters differ in width from one system to the next. */
const textWidth = (() => {
  const pen = document.createElement('canvas').getContext('2d');
  pen.font = '100px system-ui, sans-serif';
  return (text, size) => pen.measureText(text).width * size / 100;
})();

const labelWidth = labels => 12 + d3.max(labels, label => textWidth(label, 1.05 * CHART_LETTERS));
const inkOn = colour => d3.lab(colour).l > 58 ? '#17202a' : '#fff';

/** The files that a chart can be saved as. The modules add them. */
const CHART_FILES = [];

/** A box that draws its chart again whenever its width changes. */
function chart(title, draw) {
  const box = h('div', { class: 'scroll' });
  let drawnAt = 0;
  new ResizeObserver(([entry]) => {
    const width = Math.floor(entry.contentRect.width);
    if (width > 0 && width !== drawnAt) {
      drawnAt = width;
      const svg = d3.create('svg').attr('class', 'chart').attr('role', 'group').attr('aria-label', title);
      const [needed, height] = draw(svg, width);
      requestAnimationFrame(() => fill(box, svg.attr('width', needed).attr('height', height).node()));
    }
  }).observe(box);
  return h('div', {}, box, h('div', { class: 'row' }, CHART_FILES.map(({ name, ending, text }) =>
    action(`Download ${name}`, async () => save(new Blob([text(box.firstChild)]), `${title}.${ending}`), { 'aria-label': `Download ${name} of ${title}` }))));
}

/** Draws keys in rows above a chart, and gives their height. A key with dashes stands for a line. */
function legend(svg, width, keys) {
  let [x, y] = [0, 0];
  for (const { label, colour, dashes } of keys) {
    const length = 30 + labelWidth([label]);
    if (x > 0 && x + length > width) [x, y] = [0, y + 18];
    svg.append('path').attr('d', `M${x},${y + 8}h24`).attr('stroke', colour).attr('stroke-width', dashes === undefined ? 11 : 2.2).attr('stroke-dasharray', dashes || null);
    svg.append('text').attr('x', x + 29).attr('y', y + 12).text(label);
    x += length;
  }
  return keys.length > 0 ? y + 24 : 0;
}

/** One link for each datum, with its tooltip. */
function marks(svg, data) {
  const links = svg.append('g').selectAll('a').data(data).join('a')
    .attr('href', d => d.href).attr('aria-label', d => [d.text ?? d.label, d.title].join(' – '));
  links.append('title').text(d => d.title);
  return links;
}

function rowLabels(svg, labels, right, top) {
  svg.append('g').selectAll('text').data(labels).join('text').text(label => label)
    .attr('x', right - 8).attr('y', (_, i) => top + (i + 0.65) * CHART_ROW).attr('text-anchor', 'end');
}

/** A bar is {row, from, to, text, title, href} and may have a colour. Its text is inside if so. */
const barChart = (title, labels, bars, keys = []) => chart(title, (whole, width) => {
  const top = legend(whole, width, keys);
  const svg = whole.append('g').attr('transform', `translate(0,${top})`);
  const left = labelWidth(labels);
  const outside = bars.some(bar => !bar.colour);
  const x = d3.scaleLinear([0, d3.max(bars, bar => bar.to) || 1], [left, width - (outside ? 64 : 2)]);
  rowLabels(svg, labels, left, 0);
  const links = marks(svg, bars);
  links.append('rect').attr('class', 'mark').style('fill', bar => bar.colour)
    .attr('x', bar => x(bar.from)).attr('width', bar => Math.max(1, x(bar.to) - x(bar.from)))
    .attr('y', bar => bar.row * CHART_ROW + 2).attr('height', CHART_ROW - 4);
  links.filter(bar => outside || x(bar.to) - x(bar.from) > 30).append('text').text(bar => bar.text)
    .style('fill', bar => bar.colour && inkOn(bar.colour)).attr('text-anchor', outside ? 'start' : 'middle')
    .attr('x', bar => outside ? x(bar.to) + 6 : x((bar.from + bar.to) / 2))
    .attr('y', bar => (bar.row + 0.65) * CHART_ROW);
  return [width, top + labels.length * CHART_ROW];
});

/** A cell is {row, column, value, text, title, href}. Higher values are darker. */
const heatMap = (title, rows, columns, cells) => chart(title, (svg, width) => {
  // A slanted name reaches to the left of its column.
  const left = Math.max(labelWidth(rows), 0.77 * labelWidth(columns) - 20);
  const least = Math.max(40, labelWidth(cells.map(cell => cell.text)));
  const step = Math.max(least, Math.min(150, Math.floor((width - left) / columns.length)));
  const slanted = labelWidth(columns) > step;
  const top = slanted ? 12 + 0.65 * labelWidth(columns) : 22;
  const [low, high] = d3.extent(cells, cell => cell.value);
  const colour = cell => d3.interpolateBlues(0.06 + 0.8 * (high > low ? (cell.value - low) / (high - low) : 0));
  rowLabels(svg, rows, left, top);
  svg.append('g').selectAll('text').data(columns).join('text').text(label => label)
    .attr('text-anchor', slanted ? 'end' : 'middle')
    .attr('transform', (_, i) => `translate(${left + (i + 0.5) * step},${top - 7}) rotate(${slanted ? 40 : 0})`);
  const links = marks(svg, cells)
    .attr('transform', cell => `translate(${left + cell.column * step},${top + cell.row * CHART_ROW})`);
  links.append('rect').attr('width', step - 2).attr('height', CHART_ROW - 2).attr('rx', 2).attr('fill', colour);
  links.append('text').text(cell => cell.text).style('fill', cell => inkOn(colour(cell)))
    .attr('x', step / 2 - 1).attr('y', 0.62 * CHART_ROW).attr('text-anchor', 'middle');
  return [left + step * columns.length, top + rows.length * CHART_ROW];
});

/** A point is {bins, cg, label, title, href} and may be chosen. Each label takes the first free place round its point. */
const binsAgainstCg = (title, points, height) => chart(title, (svg, width) => {
  const right = width - 14;
  const [least, most] = d3.extent(points, p => p.bins);
  const pad = Math.max(0.5, (most - least) / 12);
  const x = d3.scaleLinear([least - pad, most + pad], [52, right]);
  const y = d3.scaleLinear([0, d3.max(points, p => p.cg) || 1], [height - 36, 22]).nice();
  svg.append('g').attr('transform', `translate(0,${height - 36})`)
    .call(d3.axisBottom(x).tickValues(x.ticks(width / 110).filter(Number.isInteger)).tickFormat(d3.format(',d')));
  svg.append('g').attr('transform', 'translate(52,0)').call(d3.axisLeft(y).ticks(5).tickFormat(d3.format('~s')).tickSizeInner(52 - right));
  svg.append('text').attr('class', 'caption').attr('x', (52 + right) / 2).attr('y', height - 4).text('bins');
  svg.append('text').attr('class', 'caption').attr('x', 30).attr('y', 10).text('cg');
  const taken = points.map(p => ({ x: x(p.bins) - 6, y: y(p.cg) - 6, width: 12 }));
  const placed = points.map(p => {
    const length = labelWidth([p.label]) - 8;
    const places = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, 6, 7].flatMap(line => [10, -10 - length].map(dx =>
      ({ x: x(p.bins) + dx + Math.sign(dx) * 4 * Math.abs(line), y: y(p.cg) - 6 + 14 * line, width: length })));
    const place = places.find(a => a.x > 54 && a.x + length < width && a.y > 0 && a.y < height - 50
      && taken.every(b => a.x > b.x + b.width || b.x > a.x + length || Math.abs(a.y - b.y) >= 12));
    if (place) taken.push(place);
    return { ...p, place };
  });
  const links = marks(svg, placed);
  const labelled = links.filter(p => p.place);
  labelled.append('path').attr('class', 'leader').attr('d', p =>
    `M${x(p.bins)},${y(p.cg)}L${p.place.x + (p.place.x < x(p.bins) ? p.place.width : -2)},${p.place.y + 6}`);
  labelled.append('text').text(p => p.label).attr('x', p => p.place.x).attr('y', p => p.place.y + 10);
  links.append('circle').attr('class', p => p.chosen ? 'chosen' : 'mark')
    .attr('cx', p => x(p.bins)).attr('cy', p => y(p.cg)).attr('r', 6);
  return [width, height];
});

function colourKey(colour, label) {
  const swatch = h('i');
  swatch.style.background = colour;
  return h('span', { class: 'key' }, swatch, label);
}

/** A chart with its numbers below. The table is built when it is first opened. */
function figure(title, explanation, content, columns, rows) {
  const numbers = h('details', {}, h('summary', {}, 'The numbers'));
  numbers.addEventListener('toggle', () => numbers.append(dataTable(title, columns, rows)), { once: true });
  return card(title, note(explanation), content, numbers);
}

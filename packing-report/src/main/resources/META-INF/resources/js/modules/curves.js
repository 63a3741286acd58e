// The performance profile, and quality against time.

/** @import { Comparison, Curve } from 'binfleet/api' */

/** With the dashes, they tell 28 lines apart under every common colour blindness. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#808080'];
const DASHES = ['', '7 3', '2 3', '9 3 2 3'];
const HEIGHT = 300;
const LEFT = 48;

/** @typedef {{x: string, y: string, time: boolean}} Axes with time, x is logarithmic, and y spreads its small values */

/** @type {(title: string, curves: Curve[], labels: string[], axes: Axes) => HTMLElement} */
const stepChart = (title, curves, labels, axes) => chart(title, (whole, width) => {
  const lines = curves.map(curve => ({
    ...curve, label: labels[curve.algorithm] ?? '', colour: COLOURS[curve.algorithm % COLOURS.length] ?? '',
    dashes: DASHES[Math.floor(curve.algorithm / COLOURS.length) % DASHES.length],
  }));
  const top = legend(whole, width, lines);
  const svg = whole.append('g').attr('transform', `translate(0,${top})`);
  const [least = 1, most = 1] = d3.extent(curves.flatMap(curve => curve.x));
  const highest = d3.max(curves.flatMap(curve => curve.y)) || 1;
  const [across, up] = [[LEFT, width - 16], [HEIGHT - 38, 22]];
  const x = axes.time ? d3.scaleLog([least / 1.5, most * 2], across) : d3.scaleSqrt([0, 1.1 * (most || 1)], across);
  const y = axes.time ? d3.scaleSqrt([0, 1.05 * highest], up) : d3.scaleLinear([0, 100], up);
  /** Those of 1, 2 and 5 times a power of ten that lie far enough apart. @type {(scale: typeof x | typeof y, gap: number) => number[]} */
  const ticks = (scale, gap) => [0, ...d3.cross(d3.range(-2, 9), [1, 2, 5], (power, times) => Number(`${times}e${power}`))]
    .filter(tick => tick >= (scale.domain()[0] ?? 0) && tick <= (scale.domain()[1] ?? 0))
    .reduce((kept, tick) => kept.some(other => Math.abs(scale(other) - scale(tick)) < gap) ? kept : [...kept, tick], /** @type {number[]} */ ([]));
  svg.append('g').attr('transform', `translate(0,${HEIGHT - 38})`).call(d3.axisBottom(x).tickValues(ticks(x, 42)).tickFormat(d3.format(',~f')));
  svg.append('g').attr('transform', `translate(${LEFT},0)`)
    .call(d3.axisLeft(y).tickValues(axes.time ? ticks(y, 22) : d3.range(0, 101, 20)).tickFormat(d3.format(',~f')).tickSizeInner(LEFT + 16 - width));
  svg.append('text').attr('class', 'caption').attr('x', (LEFT + width) / 2).attr('y', HEIGHT - 4).attr('text-anchor', 'middle').text(axes.x);
  svg.append('text').attr('class', 'caption').attr('x', 4).attr('y', 10).text(axes.y);
  for (const line of lines.filter(one => one.x.length > 0)) {
    const [left, start] = [x(line.x[0] ?? 0), y(line.y[0] ?? 0)];
    const steps = line.x.map((at, i) => `H${x(at)}V${y(line.y[i] ?? 0)}`).join('');
    svg.append('path').attr('d', `M${left},${axes.time || left === LEFT ? start : y(0)}${steps}H${width - 16}`).attr('fill', 'none')
      .attr('stroke', line.colour).attr('stroke-width', 2).attr('stroke-dasharray', line.dashes || null).append('title').text(line.label);
    svg.append('circle').attr('cx', left).attr('cy', start).attr('r', 3).attr('fill', line.colour);
  }
  return [width, top + HEIGHT];
});

/** @type {(title: string, explanation: string, curves: Curve[], labels: string[], axes: Axes) => Content} */
function curveFigure(title, explanation, curves, labels, axes) {
  const shown = curves.filter(curve => curve.algorithm < labels.length);
  const rows = shown.flatMap(curve => curve.x.map((x, i) => ({ label: labels[curve.algorithm], x, y: curve.y[i] })));
  return rows.length > 0 && figure(title, explanation, stepChart(title, shown, labels, axes),
    [{ name: 'Algorithm', value: row => row.label }, { name: axes.x, value: row => row.x }, { name: axes.y, value: row => row.y }], rows);
}

/** @type {(comparison: Comparison, labels: string[]) => Content} */
export const curveFigures = ({ profile, convergence }, labels) => h('div', { class: 'pair' },
  labels.length > 1 && curveFigure('Performance profile', 'On how many instances each algorithm comes within a distance of the best one. Higher is better.',
    profile, labels, { x: '% from the best', y: '% of the instances', time: false }),
  curveFigure('Quality against time', 'The mean distance from each instance’s best result. A line begins once 95% of its jobs have a packing. Lower is better.',
    convergence, labels, { x: 'milliseconds', y: '% from the best', time: true }));

// One job's result as a researcher reads it: its figures, its front and its layouts.
import { POINT_COLUMNS } from './compare.js';
import { downloadRow, fileStem, layoutDownload } from './downloads.js';
import { fieldNames } from './finder.js';
import { layoutDrawings } from './layouts.js';
import { troubleWith } from './plan.js';
import { factList } from './summary.js';

/** @import { Instance, Packing, Result, Subject, Summary } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

/**
 * @typedef {object} ShownJob
 * @property {Source} source
 * @property {string} path of the job, in the API
 * @property {Subject} subject
 * @property {Instance} instance
 * @property {boolean} compared whether the batch compares algorithms, which it does by cg too
 * @property {string | null} point of the front that is chosen
 * @property {(point: number) => string} pointLink
 */

/** @param {number} share */
export const percent = share => `${number(100 * share, 1)}%`;

/**
 * What the order asked for, and how much better that could be.
 * @param {Result} result
 * @param {Packing} shown the result, or a point of its front
 * @returns {([string, string] | false)[]}
 */
function answerOf(result, shown) {
  /** @type {(figure?: number, decimals?: number) => string} */
  const bound = (figure = 0, decimals) => number(figure, decimals) + (result.optimal && shown === result ? ', optimal' : '');
  if (result.fits !== undefined) return [['How many fit', number(result.fits)], ['At most', bound(result.mostFit)]];
  /** @type {[string, string]} */
  const bins = ['Bins', number(shown.binsUsed)];
  if (result.value !== undefined) return [['Value', number(result.value, 2)], ['Value bound', bound(result.valueBound, 2)], bins];
  const costs = result.costBound !== undefined && shown === result;
  return [bins, ['Lower bound', bound(result.lowerBound)], costs && ['Cost', number(result.cost, 2)], costs && ['Cost bound', number(result.costBound ?? 0, 2)]];
}

/** @type {(result: Result, shown: Packing) => HTMLElement} */
const figures = (result, shown) => stats([
  ...answerOf(result, shown),
  shown.waste !== undefined && ['Waste', percent(shown.waste)],
  shown.offCentre !== undefined && ['Most off centre', percent(shown.offCentre)],
  shown.cutCount !== undefined && ['Cuts', number(shown.cutCount)],
  shown.cutLength !== undefined && ['Cut length', number(shown.cutLength)],
  shown.stages !== undefined && ['Stages', number(shown.stages)],
  ['cg', number(shown.cg, 1)], ['Centroid offset', number(shown.centroidOffset, 4)], ['Time', duration(result.millis / 1000)]]);

/** @type {(front: Packing[], shown: Packing, link: ShownJob['pointLink']) => Content} */
function frontFigure(front, shown, link) {
  const points = front.map((other, i) => ({
    bins: other.binsUsed, cg: other.cg, label: counted(other.binsUsed, 'bin'), href: link(i),
    title: `${counted(other.binsUsed, 'bin')}, cg ${number(other.cg, 1)}`, chosen: other.binsUsed === shown.binsUsed,
  }));
  return points.length > 1 && [note('Trade-offs between bins and balance. Pick a point to see its layout.'), binsAgainstCg('Front', points, 170),
    h('details', {}, h('summary', {}, 'The numbers'), dataTable('Front', POINT_COLUMNS, points))];
}

/** The same source, whose downloads are those of a point of a job's front. @type {(source: Source, point: number) => Source} */
function atPoint(source, point) {
  const { download } = source;
  return { ...source, download: download && ((path, name) => download(`${path}${path.includes('?') ? '&' : '?'}point=${point}`, name)) };
}

/**
 * @param {ShownJob} job
 * @param {Result} result
 * @param {Summary | null} summary null while the job runs
 * @returns {Content}
 */
export function resultPanel({ source: server, path, subject, instance, compared, point, pointLink }, result, summary) {
  const shown = (point !== null && result.front?.[Number(point)]) || result;
  const name = shown === result ? fileStem(subject) : `${fileStem(subject)}-${shown.binsUsed}-bins`;
  const source = shown === result ? server : atPoint(server, Number(point));
  const downloadable = summary && result.bins.length > 0;
  const balanced = compared || Boolean(result.front || summary?.balanced) || instance.maxOffCentre !== undefined;
  return troubleWith(result) ?? [
    figures(result, shown),
    shown.heuristics && note(`Packed by ${shown.heuristics.join(' and ')}.`),
    summary && factList([...summary.lines.filter(line => line.alert || line.label === 'Stays behind'), ...summary.notes]),
    frontFigure(result.front ?? [], shown, pointLink),
    downloadable && downloadRow(source, path, name, { 'plan.dxf': 'Drawings as DXF', 'plan.csv': 'Positions as CSV' }, fieldNames([instance])),
    downloadable && h('div', { class: 'row' }, action('Layouts as JSON', async () => save(new Blob([`${JSON.stringify(
      shown === result ? result : { instance: subject.name, algorithm: result.algorithm, ...shown, unplaced: result.unplaced })}\n`]), `${name}.jsonl`))),
    !summary && shown.bins.length === 0 && note('The layouts are too large to follow live. They show when the job ends.'),
    layoutDrawings({ instance, subject }, shown.bins, { balanced, loading: summary?.loading }, downloadable ? layoutDownload(source, path, name) : () => null),
  ];
}

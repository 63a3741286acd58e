// The instances behind a figure. How their results compare is the server's word, in the rankings.
import { EXTRA_NAMES } from './compare.js';

/** @import { Ranking, Score, Scores, Subject } from 'binfleet/api' */
/** @import { BatchContext } from 'binfleet/views' */
/** @typedef {Subject & Ranking & {index: number, scores: Score[]}} Row scores are by variant */

/** With more runs than this, each has one column and not three. */
const MOST_IN_DETAIL = 6;

/** A job that was cancelled may have kept a packing. @type {(row: Row, variant: number) => string | number | undefined} */
function figureOf({ places, scores, figures }, variant) {
  const score = scores[variant];
  if (places[variant] !== -1) return figures?.[variant] ?? score?.bins;
  return score && score.bins > 0 ? `${score.status} at ${counted(score.bins, 'bin')}` : score?.status;
}

/**
 * @param {Scores} data
 * @returns {Row[]}
 */
function rowsOf({ instances, rankings, scores }) {
  const rows = instances.map((subject, index) => /** @type {Row} */ ({ ...subject, ...rankings[index], index, scores: [] }));
  for (const score of scores) /** @type {Row} */ (rows[score.instance]).scores[score.variant] = score;
  return rows;
}

/**
 * Null where one of the two variants has no place.
 * @param {Row} row
 * @param {number} mine
 * @param {number} theirs
 */
function outcomeOf({ places }, mine, theirs) {
  const [one = -1, other = -1] = [places[mine], places[theirs]];
  return one < 0 || other < 0 ? null : ['wins', 'ties', 'losses'][1 + Math.sign(one - other)];
}

/** @param {BatchContext} context */
export async function instancesView({ source, batch, query }) {
  const data = await source.scores(batch.id);
  const [a, b, extra, outcome] = ['a', 'b', 'extra', 'outcome'].map(name => query.get(name));
  const [mine, theirs] = [Number(a), Number(b)];
  const chosen = (query.get('runs')?.split(',') ?? [a, b]).filter(Boolean).map(Number);
  /** @type {Map<string, (row: Row) => boolean>} */
  const filters = new Map();
  if (query.has('class')) filters.set(`class ${query.get('class')}`, row => String(row.class ?? 'none') === query.get('class'));
  if (query.has('items')) filters.set(`${query.get('items')} items`, row => String(row.items) === query.get('items'));
  if (extra) {
    filters.set(`${chosen.length > 1 ? 'a run' : data.labels[mine]} has ${EXTRA_NAMES[+extra]}`, row => chosen.some(run => row.extraBins[run] === +extra));
  }
  if (outcome) filters.set(`${outcome} of ${data.labels[mine]} against ${data.labels[theirs]}`, row => outcomeOf(row, mine, theirs) === outcome);
  const rows = rowsOf(data).filter(row => [...filters.values()].every(test => test(row)));

  /** @type {(row: Row, parameters: Parameters<typeof route>[1]) => string} */
  const look = (row, parameters) => route(`/batch/${batch.id}/instance/${row.index}`, parameters);
  /** @type {Column<Row>[]} */
  const columns = [
    { name: 'Instance', value: row => row.name, link: row => look(row, { a, b }), wrap: true },
    { name: 'Items', value: row => row.items },
    { name: 'Bound', value: row => row.bound },
  ];
  if (rows.some(row => row.measure)) columns.push({ name: 'Compared by', value: row => row.measure ?? 'bins' });
  if (rows.some(row => row.reference !== undefined)) columns.push({ name: 'Reference', value: row => row.reference });
  for (const v of chosen.length > 0 ? chosen : d3.range(data.labels.length)) {
    const name = data.labels[v] ?? '';
    columns.push({ name, value: row => figureOf(row, v), link: row => look(row, { a: v }) });
    if (chosen.length > 0 && chosen.length <= MOST_IN_DETAIL) {
      /** @param {Row} row */
      const packed = row => row.scores[v]?.bins ? row.scores[v] : undefined;
      columns.push({ name: `${name} cg`, value: row => packed(row)?.cg, decimals: 1 }, { name: `${name} ms`, value: row => packed(row)?.millis });
    }
  }
  return card(counted(rows.length, 'instance') + (filters.size ? `: ${[...filters.keys()].join(', ')}` : ''),
    note('The bins of each algorithm, or its cost or value where those count. Choose a name or a figure to see its layouts. ',
      query.size > 0 && h('a', { href: route(`/batch/${batch.id}/instances`) }, 'Show everything')),
    rows.length > 0 && dataTable('Instances', columns, rows));
}

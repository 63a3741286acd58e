// The instances behind a figure.
'use strict';

const MOST_VARIANT_COLUMNS = 16;

const hasPacking = score => score?.status === 'solved' || score?.status === 'partial';

/** Each instance with its scores by variant, and the bins that extra ones are counted from. */
function instanceRows({ instances, scores }) {
  const rows = instances.map((subject, index) => ({ ...subject, index, scores: [], bound: subject.areaBound }));
  for (const score of scores) {
    rows[score.instance].scores[score.variant] = score;
    rows[score.instance].bound = Math.max(rows[score.instance].bound, score.lowerBound);
  }
  return rows;
}

/** The report's rule for superiority. */
function duelOutcome(mine, theirs) {
  if (!hasPacking(mine) || !hasPacking(theirs)) return null;
  const cg = Math.abs(mine.cg - theirs.cg) <= 1e-9 * (1 + mine.cg) ? 0 : mine.cg - theirs.cg;
  return ['wins', 'ties', 'losses'][1 + Math.sign(mine.bins - theirs.bins || cg)];
}

async function instancesView({ source, batch, query }) {
  const data = await source.scores(batch.id);
  const [a, b, extra, outcome] = ['a', 'b', 'extra', 'outcome'].map(name => query.get(name));
  const extraBins = row => Math.min(4, Math.max(0, row.scores[a].bins - (row.reference ?? row.bound)));
  const filters = [
    query.has('class') && [`class ${query.get('class')}`, row => String(row.class ?? 'none') === query.get('class')],
    query.has('items') && [`${query.get('items')} items`, row => String(row.items) === query.get('items')],
    extra && [`${data.labels[a]} has ${EXTRA_NAMES[extra]}`, row => hasPacking(row.scores[a]) && extraBins(row) === +extra],
    outcome && [`${outcome} of ${data.labels[a]} against ${data.labels[b]}`, row => duelOutcome(row.scores[a], row.scores[b]) === outcome],
  ].filter(Boolean);
  const rows = instanceRows(data).filter(row => filters.every(([, test]) => test(row)));
  const variants = a ? [a, b].filter(Boolean) : d3.range(Math.min(MOST_VARIANT_COLUMNS, data.labels.length));
  const look = (row, parameters) => route(`/batch/${batch.id}/instance/${row.index}`, parameters);
  const bins = score => hasPacking(score) ? score.bins : score?.status;
  const columns = [
    { name: 'Instance', value: row => row.name, link: row => look(row, { a, b }), wrap: true },
    { name: 'Items', value: row => row.items },
    { name: 'Bound', value: row => row.bound },
    rows.some(row => row.reference != null) && { name: 'Reference', value: row => row.reference },
    ...variants.flatMap(v => [
      { name: data.labels[v], value: row => bins(row.scores[v]), link: row => look(row, { a: v }) },
      a && { name: `${data.labels[v]} cg`, value: row => row.scores[v]?.cg, decimals: 1 },
      a && { name: `${data.labels[v]} ms`, value: row => row.scores[v]?.millis }]),
  ].filter(Boolean);
  return card(counted(rows.length, 'instance') + (filters.length ? `: ${filters.map(([name]) => name).join(', ')}` : ''),
    note('The bins of each algorithm. Choose a name or a figure to see its layouts. ',
      query.size > 0 && h('a', { href: route(`/batch/${batch.id}/instances`) }, 'Show everything')),
    rows.length > 0 && dataTable('Instances', columns, rows));
}

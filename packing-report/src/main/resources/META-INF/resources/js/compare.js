// The comparison of a batch's algorithms.
'use strict';

const EXTRA_NAMES = ['no extra bin', '1 extra', '2 extra', '3 extra', '4 or more extra'];
const EXTRA_COLOURS = ['#0072b2', '#9bd0f0', '#f0e442', '#e69f00', '#9c3d00'];
const ORIGINS = { file: 'the reference', area: 'the area bound', bound: 'the best lower bound' };
const MOST_CHARTED = 32;

async function compareView({ source, batch, query, names }) {
  const report = await source.report(batch.id);
  const all = report.algorithms.map((summary, variant) => ({ ...summary, variant }));
  const entrants = all.filter(summary => summary.instances > 0).slice(0, MOST_CHARTED);
  if (entrants.length === 0) {
    return card('Nothing to compare yet', note('No job has a packing. Come back when one has finished.'));
  }
  const link = filter => route(`/batch/${batch.id}/instances`, filter);
  const by = ['byClass', 'bySize', 'byGroup'].find(key => key === query.get('by'))
    ?? (entrants[0].byClass.length > 1 ? 'byClass' : 'bySize');
  const grouping = choices([['byClass', 'By class'], ['bySize', 'By size'], ['byGroup', 'By class and size']],
    by, value => route(`/batch/${batch.id}/compare`, { by: value }));
  return [
    report.finished < report.jobs && note(`These are the ${number(report.finished)} results so far. Reload for more.`),
    all.length > MOST_CHARTED && note(`The charts show the first ${MOST_CHARTED} runs; the totals have all.`),
    card('Totals', totalsTable(all, link, names)),
    h('div', { class: 'pair' }, extraBinsFigure(report, entrants, link), tradeOffFigure(entrants, link)),
    sweepFigures(report, all, link),
    grouping,
    groupFigure('Bins', entrants, by, link),
    groupFigure('cg', entrants, by, link),
    timeFigure(entrants, link),
    superiorityFigure(report, all, link),
  ];
}

const totalsTable = (summaries, link, names) => dataTable('Totals', [
  { name: 'Algorithm', value: s => s.label, link: s => link({ a: s.variant }) },
  { name: 'In words', value: s => names[s.algorithm], wrap: true },
  { name: 'Instances', value: s => s.instances },
  { name: 'Bins', value: s => s.bins },
  ...[['Cost', 'cost'], ['Value', 'value']].filter(([, key]) => summaries.some(s => s[key] !== undefined))
    .map(([name, key]) => ({ name, value: s => s[key] })),
  { name: 'Proved %', value: s => 100 * s.provedShare, decimals: 1 },
  { name: 'cg', value: s => s.cg, decimals: 0 },
  { name: 'Centroid offset', value: s => s.centroidOffset, decimals: 4 },
  { name: 'Seconds', value: s => s.millis / 1000, decimals: 2 },
  ...['partial', 'failed', 'cancelled'].filter(key => summaries.some(s => s[key]))
    .map(key => ({ name: key, value: s => s[key] })),
], summaries);

function extraBinsFigure(report, entrants, link) {
  const bars = entrants.flatMap((s, row) => s.extraBins.map((count, extra) => {
    const from = d3.sum(s.extraBins.slice(0, extra)) / s.instances;
    return {
      row, from, to: from + count / s.instances, count, colour: EXTRA_COLOURS[extra],
      text: `${number(100 * count / s.instances)}%`, href: link({ a: s.variant, extra }),
      title: `${s.label}, ${EXTRA_NAMES[extra]}: ${counted(count, 'instance')}`,
    };
  })).filter(bar => bar.count > 0);
  return figure('Extra bins', `The share of instances by their bins above ${ORIGINS[report.reference]}.`,
    [h('div', {}, EXTRA_NAMES.map((name, i) => colourKey(EXTRA_COLOURS[i], name))),
      barChart('Extra bins', entrants.map(s => s.label), bars)],
    [{ name: 'Algorithm', value: s => s.label }, ...EXTRA_NAMES.map((name, extra) =>
      ({ name, value: s => s.extraBins[extra], link: s => link({ a: s.variant, extra }) }))],
    entrants);
}

function tradeOffFigure(entrants, link) {
  const points = entrants.map(s => ({
    bins: s.bins, cg: s.cg, label: s.label, href: link({ a: s.variant }),
    title: `${s.label}: ${counted(s.bins, 'bin')}, cg ${number(s.cg)}`,
  }));
  return figure('Bins against cg', 'Totals. Towards the lower left is better in both.',
    binsAgainstCg('Bins against cg', points, 280), POINT_COLUMNS, points);
}

const POINT_COLUMNS = [
  { name: 'Packing', value: p => p.label, link: p => p.href },
  { name: 'Bins', value: p => p.bins },
  { name: 'cg', value: p => p.cg, decimals: 1 },
];

/** The parts of the batch under a grouping, each with every entrant's summary of it. */
function partsOf(entrants, by) {
  const name = p => [p.class != null && `class ${p.class}`, p.items != null && `${p.items} items`]
    .filter(Boolean).join(', ') || 'no class';
  const pairs = entrants.flatMap((s, column) => s[by].filter(p => p.instances > 0).map(p => ({ ...p, column })));
  return d3.groups(pairs, name).map(([label, parts]) => ({
    label, parts, filter: { class: by === 'bySize' ? null : parts[0].class ?? 'none', items: parts[0].items },
  }));
}

function partColumns(entrants, value, decimals, link) {
  return [{ name: 'Instances', value: row => row.label, link: row => link(row.filter) },
    ...entrants.map((s, column) => ({
      name: s.label, decimals, value: row => row.parts.filter(p => p.column === column).map(value)[0],
    }))];
}

function groupFigure(measure, entrants, by, link) {
  const value = part => measure === 'cg' ? part.cg : part.bins;
  const rows = partsOf(entrants, by);
  const cells = rows.flatMap(({ label, parts, filter }, row) => parts.map(part => ({
    row, column: part.column, text: number(value(part)),
    value: measure === 'cg' ? part.cg / (d3.max(parts, value) || 1) : Math.sqrt(part.bins / (d3.min(parts, value) || 1) - 1),
    href: link({ ...filter, a: entrants[part.column].variant }),
    title: `${part.label}, ${label}: ${number(value(part))}`,
  })));
  return figure(measure, 'Totals. The further behind the best of its row, the darker.',
    heatMap(measure, rows.map(row => row.label), entrants.map(s => s.label), cells),
    partColumns(entrants, value, 0, link), rows);
}

function timeFigure(entrants, link) {
  const mean = s => s.millis / s.instances;
  const bars = entrants.map((s, row) => ({
    row, from: 0, to: mean(s), text: mean(s) < 10 ? `${number(mean(s), 1)} ms` : duration(mean(s) / 1000),
    href: link({ a: s.variant }), title: `${s.label}: ${number(mean(s), 1)} ms`,
  }));
  return figure('Run time', 'The mean for one instance. The numbers give it by size, in ms.',
    barChart('Run time', entrants.map(s => s.label), bars),
    partColumns(entrants, mean, 1, link), partsOf(entrants, 'bySize'));
}

function superiorityFigure(report, all, link) {
  const labels = [...new Set(report.superiority.map(duel => duel.algorithm))];
  const variant = label => all.find(s => s.label === label).variant;
  const behind = (duel, outcome) => link({ a: variant(duel.algorithm), b: variant(duel.against), outcome });
  const cells = report.superiority.map(duel => {
    const share = duel.wins / (duel.wins + duel.ties + duel.losses || 1);
    return {
      row: labels.indexOf(duel.algorithm), column: labels.indexOf(duel.against), value: share,
      text: `${number(100 * share)}%`, href: behind(duel, 'wins'),
      title: `${duel.algorithm} against ${duel.against}: ${duel.wins} wins, ${duel.ties} ties, ${duel.losses} losses`,
    };
  });
  return cells.length > 0 && figure('Superiority',
    'How often the row beats the column: with fewer bins (or less cost, or more value), or as many and a lower cg.',
    heatMap('Superiority', labels, labels, cells),
    [{ name: 'Algorithm', value: d => d.algorithm }, { name: 'Against', value: d => d.against },
      ...['wins', 'ties', 'losses'].map(name => ({ name, value: d => d[name], link: d => behind(d, name) }))],
    report.superiority);
}

function sweepFigures(report, all, link) {
  // Algorithms that differ in their seeds alone share one figure.
  return d3.groups(report.sweep, cell => cell.parameters ? cell.algorithm : 'seeds').map(([title, sweep]) => {
    const row = c => c.parameters ? `population ${c.parameters.population}` : c.algorithm;
    const column = c => c.parameters ? `${c.parameters.generations} gen.` : 'all seeds';
    const [rows, columns] = [row, column].map(name => [...new Set(sweep.map(name))]);
    const first = c => all.find(s => s.algorithm === c.algorithm && row(s) === row(c) && column(s) === column(c));
    const cells = sweep.map(c => ({
      row: rows.indexOf(row(c)), column: columns.indexOf(column(c)), value: c.mean, text: number(c.mean, 2),
      href: link({ a: first(c).variant }), title: `${row(c)}, ${column(c)}: best ${c.best}, spread ${c.spread}`,
    }));
    return figure(`Sweep of ${title}`, 'Total bins, as the mean over the seeds. Lighter is better.',
      heatMap('Sweep', rows, columns, cells),
      [{ name: 'algorithm', value: c => c.algorithm },
        ...['population', 'generations'].map(name => ({ name, value: c => c.parameters?.[name] })),
        ...['runs', 'mean', 'best', 'worst', 'spread'].map(name =>
          ({ name, value: c => c[name], decimals: name === 'mean' ? 2 : 0 }))],
      sweep);
  });
}

// The comparison of a batch's algorithms, with their seeds pooled, on the instances that all have finished.
import { curveFigures } from './curves.js';
import { significanceCard, studyCard } from './significance.js';
import { millisOf, pooledTable, singleRuns } from './totals.js';

/** @import { Duel, Pooled, Report, Subtotal } from 'binfleet/api' */
/** @import { BatchContext } from 'binfleet/views' */

/** @typedef {Record<string, string | number | null | undefined>} Filter */
/** @typedef {(rows: Pooled[], filter?: Filter) => string} Link to the instances behind a figure of some algorithms */
/** @typedef {'byClass' | 'bySize' | 'byGroup'} Grouping */
/** @typedef {{label: string, filter: Filter, parts: Subtotal[]}} Part of the batch, with each algorithm's subtotal */

export const EXTRA_NAMES = ['no extra bin', '1 extra', '2 extra', '3 extra', '4 or more extra'];
const EXTRA_COLOURS = ['#0072b2', '#9bd0f0', '#f0e442', '#e69f00', '#9c3d00'];
const MOST_CHARTED = 28;

/** @type {[Grouping, string][]} */
const GROUPINGS = [['byClass', 'By class'], ['bySize', 'By size'], ['byGroup', 'By class and size']];

/** @type {Column<Point>[]} */
export const POINT_COLUMNS = [
  { name: 'Packing', value: p => p.label, link: p => p.href }, { name: 'Bins', value: p => p.bins }, { name: 'cg', value: p => p.cg, decimals: 1 }];

/** @param {Pooled[]} rows */
const decimalsOf = rows => rows.some(row => row.runs.length > 1) ? 1 : 0;

/** @param {BatchContext} context */
export async function compareView({ source, batch, query, names }) {
  const report = await source.report(batch.id);
  const { algorithms: all, caveats, instances } = report.comparison;
  /** @param {Filter} [filter] */
  const toInstances = filter => route(`/batch/${batch.id}/instances`, filter);
  /** @type {Link} */
  const link = (rows, filter) => toInstances(rows.every(row => row.runs.length === 1)
    ? { ...filter, a: rows[0]?.runs[0], b: rows[1]?.runs[0] } : { ...filter, outcome: null, runs: rows.flatMap(row => row.runs).join(',') });
  const notes = [report.finished < report.jobs && note('The batch is still running. Reload for more.'), caveats.map(text => h('p', { class: 'note caveat' }, text))];
  const runs = singleRuns(report, a => toInstances({ a }));
  if (all.length === 0) {
    return card('Nothing to compare yet', notes, note(h('a', { href: toInstances() }, 'Instances'), ' shows every packing that there is.'), runs);
  }
  const rows = all.slice(0, MOST_CHARTED);
  const by = GROUPINGS.find(([key]) => key === query.get('by'))?.[0] ?? ((rows[0]?.byClass.length ?? 0) > 1 ? 'byClass' : 'bySize');
  return [
    card('Totals', note(`Over ${counted(instances, 'instance')}.`, decimalsOf(all) > 0 && ' Each figure is the mean over the seeds, and the interval is that of the mean.'),
      notes, pooledTable(report.comparison, row => link([row]), names), runs),
    all.length > MOST_CHARTED && note(`Most charts show the first ${MOST_CHARTED} settings; the totals have all.`),
    h('div', { class: 'pair' }, significanceCard(report, (...some) => link(some))),
    h('div', { class: 'pair' }, extraBinsFigure(report, rows, link), tradeOffFigure(rows, link)),
    curveFigures(report.comparison, rows.map(row => row.label)),
    sweepFigures(all, link),
    choices(GROUPINGS, by, value => route(`/batch/${batch.id}/compare`, { by: value })),
    groupFigure('bins', rows, by, link),
    groupFigure('cg', rows, by, link),
    timeFigure(rows.filter(row => millisOf(row) !== undefined), instances, link),
    superiorityFigure(report.comparison.superiority, all, link),
    report.study && studyCard(report.study),
  ];
}

/** @param {Report} report */
function originOf({ reference, comparison: { referenced, instances } }) {
  if (reference === 'area') return 'the area bound';
  if (referenced === 0) return 'the best lower bound';
  return referenced < instances ? `the reference, which names ${number(referenced)} of them, or else the best lower bound` : 'the reference';
}

/** @type {(report: Report, rows: Pooled[], link: Link) => Content} */
function extraBinsFigure(report, rows, link) {
  const { instances } = report.comparison;
  const decimals = decimalsOf(rows);
  const bars = rows.flatMap((one, row) => one.extraBins.map((count, extra) => {
    const from = d3.sum(one.extraBins.slice(0, extra)) / instances;
    return {
      row, from, to: from + count / instances, colour: EXTRA_COLOURS[extra], text: `${number(100 * count / instances)}%`, href: link([one], { extra }),
      title: `${one.label}, ${EXTRA_NAMES[extra]}: ${number(count, decimals)} of ${counted(instances, 'instance')}`,
    };
  })).filter(bar => bar.to > bar.from);
  return figure('Extra bins', `The share of instances by their bins above ${originOf(report)}.`,
    barChart('Extra bins', rows.map(row => row.label), bars, EXTRA_NAMES.map((label, i) => ({ label, colour: EXTRA_COLOURS[i] ?? '' }))),
    [{ name: 'Algorithm', value: row => row.label }, ...EXTRA_NAMES.map((name, extra) => /** @type {Column<Pooled>} */
      ({ name, decimals, value: row => row.extraBins[extra], link: row => link([row], { extra }) }))],
    rows);
}

/** @type {(rows: Pooled[], link: Link) => Content} */
function tradeOffFigure(rows, link) {
  const points = rows.map(row => ({
    bins: row.bins.mean, cg: row.cg, label: row.label, href: link([row]), chosen: false,
    title: `${row.label}: ${number(row.bins.mean, decimalsOf(rows))} bins, cg ${number(row.cg)}`,
  }));
  return figure('Bins against cg', 'Totals. Towards the lower left is better in both.', binsAgainstCg('Bins against cg', points, 280), POINT_COLUMNS, points);
}

/** All the algorithms have the same parts, in the same order. @type {(rows: Pooled[], by: Grouping) => Part[]} */
const partsOf = (rows, by) => (rows[0]?.[by] ?? []).map((part, at) => ({
  label: [part.class !== undefined && `class ${part.class}`, part.items !== undefined && `${part.items} items`].filter(Boolean).join(', ') || 'no class',
  filter: { class: by === 'bySize' ? null : part.class ?? 'none', items: part.items },
  parts: rows.flatMap(row => row[by][at] ?? []),
}));

/** @type {(rows: Pooled[], value: (part: Subtotal) => number, decimals: number, link: Link) => Column<Part>[]} */
const partColumns = (rows, value, decimals, link) => [
  { name: 'Instances', value: part => part.label, link: part => link([], part.filter) },
  ...rows.map((row, column) => ({ name: row.label, decimals, value: (/** @type {Part} */ { parts }) => parts.map(value)[column] }))];

/** @type {(measure: 'bins' | 'cg', rows: Pooled[], by: Grouping, link: Link) => Content} */
function groupFigure(measure, rows, by, link) {
  const [title, decimals] = measure === 'bins' ? ['Bins', decimalsOf(rows)] : ['cg', 0];
  /** @param {Subtotal} part */
  const value = part => part[measure];
  const groups = partsOf(rows, by);
  const cells = groups.flatMap(({ label, parts, filter }, row) => parts.map((part, column) => ({
    row, column, text: number(value(part), decimals), href: link(rows.slice(column, column + 1), filter),
    value: measure === 'cg' ? part.cg / (d3.max(parts, value) || 1) : Math.sqrt(Math.max(0, part.bins / (d3.min(parts, value) || 1) - 1)),
    title: `${rows[column]?.label}, ${label}: ${number(value(part), decimals)}`,
  })));
  return figure(title, 'Totals. The further behind the best of its row, the darker.',
    heatMap(title, groups.map(group => group.label), rows.map(row => row.label), cells), partColumns(rows, value, decimals, link), groups);
}

/** @type {(rows: Pooled[], instances: number, link: Link) => Content} */
function timeFigure(rows, instances, link) {
  const bars = rows.map((one, row) => {
    const mean = one.millis / instances;
    return { row, from: 0, to: mean, text: mean < 10 ? `${number(mean, 1)} ms` : duration(mean / 1000), href: link([one]), title: `${one.label}: ${number(mean, 1)} ms` };
  });
  return rows.length > 0 && figure('Run time', 'The mean for one instance. The numbers give it by size, in ms.',
    barChart('Run time', rows.map(row => row.label), bars), partColumns(rows, part => part.millis / part.instances, 1, link), partsOf(rows, 'bySize'));
}

/** @type {(duels: Duel[], all: Pooled[], link: Link) => Content} */
function superiorityFigure(duels, all, link) {
  const labels = [...new Set(duels.map(duel => duel.algorithm))];
  /** @type {(duel: Duel, outcome: string) => string} */
  const behind = (duel, outcome) => link([duel.algorithm, duel.against].flatMap(label => all.find(row => row.label === label) ?? []), { outcome });
  const cells = duels.map(duel => {
    const share = duel.wins / (duel.wins + duel.ties + duel.losses || 1);
    return {
      row: labels.indexOf(duel.algorithm), column: labels.indexOf(duel.against), value: share, text: `${number(100 * share)}%`, href: behind(duel, 'wins'),
      title: `${duel.algorithm} against ${duel.against}: ${duel.wins} wins, ${duel.ties} ties, ${duel.losses} losses`,
    };
  });
  return cells.length > 0 && figure('Superiority',
    'How often the row beats the column: with fewer bins (or less cost, or more value), or as many and a lower cg.',
    heatMap('Superiority', labels, labels, cells),
    [{ name: 'Algorithm', value: duel => duel.algorithm }, { name: 'Against', value: duel => duel.against },
      .../** @type {const} */ (['wins', 'ties', 'losses']).map(name => /** @type {Column<Duel>} */ ({ name, value: duel => duel[name], link: duel => behind(duel, name) }))],
    duels);
}

/** For each genetic algorithm that has several settings, its bins beside its cg. @type {(all: Pooled[], link: Link) => Content} */
const sweepFigures = (all, link) => d3.groups(all.filter(row => row.parameters), row => row.algorithm).filter(([, sweep]) => sweep.length > 1).map(([algorithm, sweep]) => {
  const places = sweep.map(({ parameters }) => [`population ${parameters?.population}`, `${parameters?.generations} gen.`]);
  const [rows = [], columns = []] = [0, 1].map(axis => [...new Set(places.map(place => place[axis] ?? ''))]);
  /** @type {(name: string, value: (row: Pooled) => number, decimals: number) => HTMLElement} */
  const map = (name, value, decimals) => h('div', { class: 'half' }, h('h3', {}, name), heatMap(`Sweep of ${algorithm}, ${name}`, rows, columns, sweep.map((one, i) => ({
    row: rows.indexOf(places[i]?.[0] ?? ''), column: columns.indexOf(places[i]?.[1] ?? ''), value: value(one), text: number(value(one), decimals),
    href: link([one]), title: `${places[i]?.join(', ')}: ${name}`,
  }))));
  return figure(`Sweep of ${algorithm}`, 'Totals, as the mean over the seeds. Lighter is better.',
    h('div', { class: 'pair' }, map('Bins', one => one.bins.mean, 2), map('cg', one => one.cg, 0)),
    [{ name: 'population', value: one => one.parameters?.population }, { name: 'generations', value: one => one.parameters?.generations },
      { name: 'runs', value: one => one.runs.length }, { name: 'mean bins', value: one => one.bins.mean, decimals: 2 },
      { name: 'best', value: one => one.bins.best }, { name: 'worst', value: one => one.bins.worst }, { name: 'mean cg', value: one => one.cg, decimals: 1 }],
    sweep);
});

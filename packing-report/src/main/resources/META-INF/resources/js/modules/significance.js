// Which algorithms differ by more than chance, and what it takes to repeat the study.

/** @import { PairTest, Pooled, Report, Study } from 'binfleet/api' */

/** @param {number} p */
const chance = p => p >= 0.001 ? p.toFixed(4) : p > 0 ? p.toExponential(1) : '<1e-300';

/** @type {(report: Report, link: (...rows: Pooled[]) => string) => Content} */
export function significanceCard({ tests, comparison: { algorithms, friedman, findings } }, link) {
  if (!friedman) return null;
  const ranked = d3.sort(algorithms.map((row, i) => ({ row, rank: friedman.meanRanks[i] ?? 0 })), one => one.rank);
  const bars = ranked.map(({ row, rank }, at) => ({ row: at, from: 0, to: rank, text: number(rank, 2), title: `${row.label}: mean rank`, href: link(row) }));
  const byName = new Map(algorithms.map(row => [row.name, row]));
  /** @type {(name?: string) => string} */
  const label = (name = '') => byName.get(name)?.label ?? 'neither';
  /** @type {Column<PairTest>[]} */
  const columns = [
    { name: 'Pair', value: test => `${label(test.a)} against ${label(test.b)}`, link: test => link(...algorithms.filter(row => [test.a, test.b].includes(row.name))) },
    { name: 'Better', value: test => label(test.better) },
    .../** @type {const} */ (['wins', 'ties', 'losses']).map(name => ({ name, value: (/** @type {PairTest} */ test) => test[name] })),
    { name: 'p', value: test => test.p, text: test => chance(test.p) }, { name: 'p (Holm)', value: test => test.pHolm, text: test => chance(test.pHolm) }];
  return [
    card('Significance', h('ul', { class: 'findings' }, findings.map(text => h('li', {}, text))),
      h('details', {}, h('summary', {}, 'Wilcoxon’s test of each pair'), note('One is named as better only where that is significant.'),
        dataTable('Wilcoxon tests', columns, tests))),
    figure('Mean ranks', `The best on an instance has rank 1. Friedman’s test gives chi-squared ${number(friedman.chiSquared, 2)} and p ${chance(friedman.p)}.`,
      barChart('Mean ranks', ranked.map(one => one.row.label), bars),
      [{ name: 'Algorithm', value: one => one.row.label }, { name: 'Mean rank', value: one => one.rank, decimals: 2 }], ranked)];
}

/** @param {Study} study */
export function studyCard({ version, options, seeds, machines, command }) {
  /** @type {[string, Content][]} */
  const facts = [
    ['Report by', `binfleet ${version}`],
    ['Options', Object.entries(options).map(([name, values]) => `${name} ${values.join(',')}`).join('; ') || 'none'],
    ['Seeds', seeds.join(', ')],
    ['Solved on', machines.length > 0 ? machines.map(machine => h('div', {}, machine)) : 'not recorded'],
    ['To repeat it', command ? h('code', { class: 'command' }, command) : 'not recorded']];
  return card('This study', h('dl', { class: 'facts' }, facts.map(([name, content]) => [h('dt', {}, name), h('dd', {}, content)])));
}

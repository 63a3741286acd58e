// The totals of a comparison: each algorithm with its seeds pooled, and each run by itself.

/** @import { Comparison, Pooled, Report, Run } from 'binfleet/api' */

const MEASURES = /** @type {const} */ ([['Bins', 'bins'], ['Cost', 'cost'], ['Value', 'value']]);

/** Undefined for outside results that name no time. @param {Pooled} row */
export const millisOf = row => row.outside && row.millis === 0 ? undefined : row.millis;

/** @type {(comparison: Comparison, link: (row: Pooled) => string, names: Record<string, string>) => HTMLElement} */
export function pooledTable({ algorithms: rows, instances }, link, names) {
  const seeded = rows.some(row => row.runs.length > 1);
  /** @type {Column<Pooled>[]} */
  const columns = [{ name: 'Algorithm', value: row => row.label, link },
    { name: 'In words', value: row => row.outside ? 'Results from outside' : names[row.algorithm], wrap: true, spare: true },
    { name: 'Instances', value: () => instances, spare: true }];
  for (const [name, key] of MEASURES.filter(([, measure]) => rows.some(row => row[measure]))) {
    const of = key === 'bins' ? '' : ` (${key})`;
    const whole = key === 'bins' ? 0 : 2;
    columns.push({ name: seeded ? `Mean ${key}` : name, value: row => row[key]?.mean, decimals: seeded ? 2 : whole });
    if (seeded) {
      columns.push({ name: `Best${of}`, value: row => row[key]?.best, decimals: whole },
        { name: `95% from${of}`, value: row => row[key]?.low, decimals: 2 }, { name: `to${of}`, value: row => row[key]?.high, decimals: 2 });
    }
  }
  if (seeded) columns.push({ name: 'Seeds', value: row => row.runs.length });
  columns.push({ name: 'Proved %', value: row => 100 * row.provedShare, decimals: 1 }, { name: 'cg', value: row => row.cg, decimals: 0 },
    { name: 'Centroid offset', value: row => row.centroidOffset, decimals: 4 },
    { name: 'Seconds', value: row => millisOf(row) && row.millis / 1000, decimals: 2 });
  return dataTable('Totals', columns, rows);
}

/** @type {(report: Report, link: (variant: number) => string) => HTMLElement} */
export function singleRuns({ algorithms: runs }, link) {
  /** @type {(name: string, key: 'bins' | 'cost' | 'value' | 'partial' | 'failed' | 'cancelled') => Column<Run>} */
  const column = (name, key) => ({ name, value: run => run[key] });
  /** @type {Column<Run>[]} */
  const columns = [
    { name: 'Run', value: run => run.label, link: run => link(runs.indexOf(run)) }, { name: 'Instances', value: run => run.instances },
    ...MEASURES.filter(([, key]) => runs.some(run => run[key] !== undefined)).map(([name, key]) => column(name, key)),
    { name: 'Proved %', value: run => 100 * run.provedShare, decimals: 1 }, { name: 'cg', value: run => run.instances > 0 ? run.cg : undefined, decimals: 0 },
    { name: 'Seconds', value: run => run.millis / 1000, decimals: 2 },
    .../** @type {const} */ (['partial', 'failed', 'cancelled']).filter(key => runs.some(run => run[key])).map(key => column(key, key))];
  const uneven = runs.some(run => run.instances !== runs[0]?.instances);
  const box = h('details', { id: 'runs' }, h('summary', {}, 'Each run by itself'));
  box.addEventListener('toggle', () => box.append(h('div', {},
    uneven && note('These totals cover different instances, so do not compare them.'), dataTable('Single runs', columns, runs))), { once: true });
  return box;
}

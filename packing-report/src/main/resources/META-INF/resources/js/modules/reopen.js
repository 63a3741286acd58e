// Turns any batch back into a draft, from its instances as the server read them.
import { filesOf, referenceOf } from './carried.js';
import { emptyDraft } from './draft.js';

/** @import { Bin, Instance, Item, Subject, Task } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */
/** @import { Table } from './cells.js' */
/** @import { Draft } from './draft.js' */
/** @import { Options } from './tasks.js' */

const REQUESTS_AT_ONCE = 6;
const RULES = /** @type {const} */ (['rotate', 'kerf', 'trim', 'guillotine', 'stages', 'firstCut', 'objective', 'maxOffCentre']);

/**
 * The draft, and by field the files that stand in for what no table can hold.
 * @param {Source} source
 * @param {string} id of a batch
 * @returns {Promise<{draft: Draft, files: Record<string, File[]>}>}
 */
export async function reopened(source, id) {
  const [{ instances: subjects }, given] = await Promise.all([source.scores(id), source.options(id)]);
  /** @type {Instance[]} */
  const instances = [];
  for (let from = 0; from < subjects.length; from += REQUESTS_AT_ONCE) {
    instances.push(...await Promise.all(subjects.slice(from, from + REQUESTS_AT_ONCE).map((_, i) => source.instance(id, from + i))));
  }
  const shared = RULES.filter(rule => instances.every(one => one[rule] === instances[0]?.[rule]));
  const unit = subjects.every(one => one.unit === subjects[0]?.unit) ? subjects[0]?.unit : undefined;
  const options = { ...given.options, ...ruleOptions(instances[0], shared), ...(unit && { unit: [unit] }) };
  const asTables = shared.length === RULES.length && isOneOrder(instances, subjects);
  const draft = emptyDraft(taskOf(instances, options, asTables), asTables ? orderName(instances[0], subjects[0]) : '');
  const files = { reference: referenceOf(given.reference, subjects), file: asTables ? [] : filesOf(instances, subjects, shared) };
  const fits = draft.task === 'fit';
  if (asTables && !fits) draft.parts = partsOf(instances);
  draft.setups[draft.task] = {
    stock: stockOf(asTables && !fits ? instances : [], unit),
    options: fits ? { ...options, ...fitOptions(instances[0]) } : options,
  };
  draft.carried = Object.entries(files).filter(([, some]) => some.length > 0).map(([field]) => field);
  return { draft, files };
}

/** @type {(instance: Instance | undefined, rules: (typeof RULES)[number][]) => Options} */
const ruleOptions = (instance, rules) => Object.fromEntries(rules.filter(rule => instance?.[rule] && instance[rule] !== 'count').map(rule =>
  [rule, [rule === 'maxOffCentre' ? `${+(100 * Number(instance?.[rule])).toPrecision(12)}%` : String(instance?.[rule])]]));

/** One instance, or one for each material of a list. @type {(instances: Instance[], subjects: Subject[]) => boolean} */
function isOneOrder(instances, subjects) {
  const materials = new Set(instances.map(one => `${one.supply?.material}\n${one.supply?.thickness}`));
  return instances.length === 1 || (materials.size === instances.length && instances.every((one, i) =>
    one.supply && subjects[i]?.unit === subjects[0]?.unit && orderName(one, subjects[i]) === orderName(instances[0], subjects[0])));
}

/** An instance's name ends with its material. @type {(instance?: Instance, subject?: Subject) => string} */
function orderName(instance, subject) {
  const name = subject?.name ?? '';
  const at = name.lastIndexOf(`${instance?.supply?.material ?? ''} ${instance?.supply?.thickness ?? ''}`.trim());
  return at > 0 && at < name.length ? name.slice(0, at).replace(/[\s:/(-]+$/, '') : name;
}

/** @type {(instances: Instance[], options: Options, asTables: boolean) => Task} */
function taskOf(instances, options, asTables) {
  if (instances[0]?.objective === 'count') return 'fit';
  if (!asTables || (options.algorithm ?? []).length > 1) return 'comparing';
  if (instances.every(one => one.bins.every(bin => bin.roll))) return 'roll';
  return instances.some(one => !one.guillotine && (one.maxOffCentre !== undefined || one.items.some(item => item.weight !== undefined)))
    ? 'loading' : 'sheets';
}

/**
 * The first four columns are always there, and the others where a row has something in them.
 * @param {string[]} header
 * @param {(string | number | undefined | false)[][]} values
 * @returns {Table}
 */
function tableOf(header, values) {
  const rows = values.map(row => row.map(value => value === undefined || value === false ? '' : String(value)));
  const used = d3.range(header.length).filter(column => column < 4 || rows.some(row => row[column]));
  return { header: d3.permute(header, used), rows: rows.map(row => d3.permute(row, used)) };
}

/** @param {Instance[]} instances */
const partsOf = instances => tableOf(['Name', 'Length', 'Width', 'Qty', 'Grain', 'Rotate', 'Material', 'Thickness', 'Weight', 'Value'],
  instances.flatMap(({ items, supply, objective }) => items.map((item, i) => [
    item.id ?? i + 1, item.width, item.height, item.quantity ?? 1, item.rotate === false && 'yes', item.rotate && 'yes',
    supply?.material, supply?.thickness, item.weight, objective === 'value' && item.value])));

/** @type {(bin: Bin, unit: string) => string} */
const trimOf = ({ trim }, unit) => Object.entries(trim ?? {}).map(([side, margin]) => `${side} ${margin}${unit}`).join(' + ');

/** @type {(bin: Bin, unit: string) => string} */
const defectsOf = ({ defects }, unit) => (defects ?? []).map(d => `${d.width}${unit}x${d.height}${unit} at ${d.x}${unit}x${d.y}${unit}`).join(' + ');

/** A bin with no price costs its area. @param {Bin} bin */
const hasPrice = bin => Math.abs(bin.cost - bin.height * (bin.roll ? 1 : bin.width)) > 1e-9 * bin.cost;

/** @type {(instances: Instance[], orderUnit?: string) => Table} */
function stockOf(instances, orderUnit) {
  const rows = instances.flatMap(({ supply, bins }) => supply ? Object.values(supply.rows)
    : bins.map(bin => ({ bin, priced: bins.some(hasPrice), unit: orderUnit, material: '', thickness: '' })));
  return tableOf(['Name', 'Length', 'Width', 'Qty', 'Price', 'Material', 'Thickness', 'Max weight', 'Trim', 'Defects', 'Roll'],
    rows.map(({ bin, priced, material, thickness, ...row }) => {
      const unit = row.unit && row.unit !== orderUnit ? row.unit : '';
      return [bin.id, bin.width > 0 && bin.width + unit, bin.height + unit, bin.stock, priced && bin.cost, material, thickness,
        bin.maxWeight, trimOf(bin, unit), defectsOf(bin, unit), bin.roll && 'yes'];
    }));
}

/** @type {(instance?: Instance) => Options} */
function fitOptions(instance) {
  /** @param {Item | Bin} one */
  const size = one => `${one.width}x${one.height}`;
  /** @param {Bin} bin */
  const extras = bin => Object.entries({ maxWeight: bin.maxWeight, trim: trimOf(bin, ''), defects: defectsOf(bin, '') })
    .filter(([, value]) => value).map(([key, value]) => `:${key}=${value}`).join('');
  return { fit: (instance?.items ?? []).map(size), bin: (instance?.bins ?? []).map(bin => size(bin) + extras(bin)) };
}

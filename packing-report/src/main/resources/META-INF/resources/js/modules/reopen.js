// Turns any batch back into a draft, from its instances as the server read them.
import { filesOf, referenceOf } from './carried.js';
import { fileOf } from './cells.js';
import { batchStem } from './downloads.js';
import { emptyDraft } from './draft.js';
import { notationOf } from './notation.js';

/** @import { Bin, Instance, Item, StockRow, Subject, Task } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */
/** @import { Table } from './cells.js' */
/** @import { Draft } from './draft.js' */
/** @import { Options } from './tasks.js' */

/** @typedef {{instance: Instance, subject?: Subject}} Read */

const REQUESTS_AT_ONCE = 6;
const RULES = /** @type {const} */ (['rotate', 'kerf', 'trim', 'guillotine', 'stages', 'firstCut', 'objective', 'maxOffCentre']);

/**
 * The draft, and by field the files that stand in for what no table can hold.
 * @param {Source} source
 * @param {string} id of a batch
 * @returns {Promise<{draft: Draft, files: Record<string, File[]>}>}
 */
export async function reopened(source, id) {
  const [{ instances: subjects }, given, batch] = await Promise.all([source.scores(id), source.options(id), source.batch(id)]);
  /** @type {Instance[]} */
  const instances = [];
  for (let from = 0; from < subjects.length; from += REQUESTS_AT_ONCE) {
    instances.push(...await Promise.all(subjects.slice(from, from + REQUESTS_AT_ONCE).map((_, i) => source.instance(id, from + i))));
  }
  const shared = RULES.filter(rule => instances.every(one => one[rule] === instances[0]?.[rule]));
  const unit = subjects.every(one => one.unit === subjects[0]?.unit) ? subjects[0]?.unit : undefined;
  const tag = Object.entries(batch.tags).map(pair => pair.join('='));
  const { oneOrder } = batch.options;
  const options = { ...given.options, ...ruleOptions(instances[0], shared), ...(unit && { unit: [unit] }), ...(tag.length > 0 && { tag }), ...(oneOrder && { oneOrder }) };
  const read = instances.map((instance, i) => ({ instance, subject: subjects[i] }));
  const orders = d3.groups(read, ({ instance, subject }) => orderName(instance, subject));
  // Cut lists come back as lists, so that they go on sharing their stock.
  const asTables = shared.length === RULES.length
    && (instances.length === 1 || read.every(({ instance, subject }) => instance.supply && subject?.unit === subjects[0]?.unit));
  const single = asTables && orders.length === 1;
  const draft = emptyDraft(taskOf(instances, options, asTables), single ? orders[0]?.[0] : batchStem(batch));
  const lists = single ? [] : orders.map(([name, own]) => fileOf(partsOf(own), `${name}.csv`, []));
  const files = { reference: referenceOf(given.reference, subjects), file: asTables ? lists : filesOf(instances, subjects, shared) };
  const fits = draft.task === 'fit';
  if (single && !fits) draft.parts = partsOf(read);
  draft.setups[draft.task] = {
    stock: stockOf(asTables && !fits ? read : [], unit),
    options: fits ? { ...options, ...fitOptions(instances[0]) } : options,
  };
  draft.carried = Object.entries(files).filter(([, some]) => some.length > 0).map(([field]) => field);
  return { draft, files };
}

/** @type {(instance: Instance | undefined, rules: (typeof RULES)[number][]) => Options} */
const ruleOptions = (instance, rules) => Object.fromEntries(rules.filter(rule => instance?.[rule] && instance[rule] !== 'count').map(rule =>
  [rule, [rule === 'maxOffCentre' ? `${+(100 * Number(instance?.[rule])).toPrecision(12)}%` : String(instance?.[rule])]]));

/** Before release 0.3.0, only an instance's name told its order, and ended with its material. @type {(instance?: Instance, subject?: Subject) => string} */
function orderName(instance, subject) {
  if (subject?.origin) return subject.origin.order;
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

/** @type {(amount: number | undefined, unit: string | undefined) => string | undefined} */
const withUnit = (amount, unit) => amount === undefined ? undefined : `${amount} ${unit ?? ''}`.trim();

/** The parts of one order, in the order of their numbers. @param {Read[]} order */
function partsOf(order) {
  const weighed = order.some(({ instance }) => instance.items.some(item => item.weight !== undefined));
  const rows = order.flatMap(({ instance: { items, supply, objective }, subject }) => items.map((item, i) => {
    const { length } = notationOf(subject);
    const place = subject?.origin ? item.number ?? i + 1 : 0;
    return { place, cells: [
      item.id ?? i + 1, length(item.width), length(item.height), item.quantity ?? 1, item.rotate === false && 'yes', item.rotate && 'yes',
      supply?.material ?? subject?.origin?.material, supply?.thickness, weighed && withUnit(item.weight ?? 1, subject?.origin?.weightUnit),
      objective === 'value' && (item.value ?? item.width * item.height), item.fields?.order] };
  }));
  return tableOf(['Name', 'Length', 'Width', 'Qty', 'Grain', 'Rotate', 'Material', 'Thickness', 'Weight', 'Value', 'Order'],
    d3.sort(rows, row => row.place).map(row => row.cells));
}

/** @type {(bin: Bin, unit: string) => string} */
const trimOf = ({ trim }, unit) => Object.entries(trim ?? {}).map(([side, margin]) => `${side} ${margin}${unit}`).join(' + ');

/** @type {(bin: Bin, unit: string) => string} */
const defectsOf = ({ defects }, unit) => (defects ?? []).map(d => `${d.width}${unit}x${d.height}${unit} at ${d.x}${unit}x${d.y}${unit}`).join(' + ');

/** A bin with no price costs its area. @param {Bin} bin */
const hasPrice = bin => Math.abs(bin.cost - bin.height * (bin.roll ? 1 : bin.width)) > 1e-9 * bin.cost;

/** @type {(read: Read[], orderUnit?: string) => Table} */
function stockOf(read, orderUnit) {
  /** @type {StockRow[]} */
  const rows = read.flatMap(({ instance: { supply, bins }, subject }) => supply ? Object.values(supply.rows)
    : bins.map(bin => ({ bin, priced: bins.some(hasPrice), unit: orderUnit, material: subject?.origin?.material ?? '', thickness: '' })));
  return tableOf(['Name', 'Length', 'Width', 'Qty', 'Price', 'Material', 'Thickness', 'Max weight', 'Trim', 'Defects', 'Roll'],
    rows.map(({ bin, priced, material, thickness, ...row }) => {
      const unit = row.unit && row.unit !== orderUnit ? row.unit : '';
      return [bin.id, bin.width > 0 && bin.width + unit, bin.height + unit, bin.stock, priced && withUnit(bin.cost, row.currency), material, thickness,
        withUnit(bin.maxWeight, row.weightUnit), trimOf(bin, unit), defectsOf(bin, unit), bin.roll && 'yes'];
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

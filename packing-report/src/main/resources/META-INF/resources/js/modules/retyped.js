// The parts and the stock of a batch as tables, which the server reads as the same order.
import { fieldNames } from './finder.js';
import { notationOf } from './notation.js';

/** @import { Bin, Instance, Side, StockRow, Subject } from 'binfleet/api' */
/** @import { Table } from './cells.js' */
/** @import { Options } from './tasks.js' */

/** @typedef {{instance: Instance, subject?: Subject}} Read */

/** @type {Record<string, Side>} */
const EDGE_COLUMNS = { 'Edge L1': 'bottom', 'Edge L2': 'top', 'Edge W1': 'left', 'Edge W2': 'right' };
const SET_COLUMNS = { together: 'Set', match: 'Matched set' };

/**
 * The first four columns are always there, and the others where a row has something in them.
 * @param {string[]} header
 * @param {(string | number | undefined | false)[][]} values
 * @returns {Table}
 */
function tableOf(header, values) {
  const rows = values.map(row => header.map((_, column) => row[column] === undefined || row[column] === false ? '' : String(row[column])));
  const used = d3.range(header.length).filter(column => column < 4 || rows.some(row => row[column]));
  return { header: d3.permute(header, used), rows: rows.map(row => d3.permute(row, used)) };
}

/** @type {(amount: number | undefined, unit: string | undefined) => string | undefined} */
const withUnit = (amount, unit) => amount === undefined ? undefined : `${amount} ${unit ?? ''}`.trim();

/**
 * The header for one kind of set: that of the field which names the sets, if there is one.
 * @type {(instances: Instance[], kind: keyof typeof SET_COLUMNS) => string}
 */
function setColumn(instances, kind) {
  const items = instances.flatMap(instance => instance.items);
  return fieldNames(instances).find(name => items.some(item => item[kind]) && items.every(item => item.fields?.[name] === item[kind])) ?? SET_COLUMNS[kind];
}

/** What the server must be told to read the tables of parts. @type {(instances: Instance[]) => Options} */
export function readingOptions(instances) {
  const items = instances.flatMap(instance => instance.items);
  return {
    ...items.some(item => item.edges) && { sizes: ['cut'] },
    ...items.some(item => item.together) && { keepTogether: [setColumn(instances, 'together')] },
    ...items.some(item => item.match) && { matchGrain: [setColumn(instances, 'match')] },
  };
}

/**
 * The parts of one order, in the order of their numbers.
 * @param {Read[]} order
 * @param {Instance[]} all those of its batch, whose lists must agree on the columns for sets
 */
export function partsOf(order, all) {
  const weighed = order.some(({ instance }) => instance.items.some(item => item.weight !== undefined));
  const fields = fieldNames(order.map(({ instance }) => instance));
  const sets = /** @type {const} */ (['together', 'match'])
    .filter(kind => all.some(instance => instance.items.some(item => item[kind])) && !fields.includes(setColumn(all, kind)));
  const rows = order.flatMap(({ instance: { items, supply, objective }, subject }) => items.map((item, i) => {
    const { length } = notationOf(subject);
    const place = subject?.origin ? item.number ?? i + 1 : 0;
    return { place, item, cells: [
      item.id ?? i + 1, length(item.width), length(item.height), item.quantity ?? 1, item.rotate === false && 'yes', item.rotate && 'yes',
      supply?.material ?? subject?.origin?.material, supply?.thickness, weighed && withUnit(item.weight ?? 1, subject?.origin?.weightUnit),
      objective === 'value' && (item.value ?? item.width * item.height),
      ...Object.values(EDGE_COLUMNS).map(side => item.edges?.[side]), ...fields.map(name => item.fields?.[name])] };
  }));
  const sorted = d3.sort(rows, row => row.place);
  const table = tableOf(['Name', 'Length', 'Width', 'Qty', 'Grain', 'Rotate', 'Material', 'Thickness', 'Weight', 'Value',
    ...Object.keys(EDGE_COLUMNS), ...fields.map(name => name === 'order' ? 'Order' : name)], sorted.map(row => row.cells));
  return {
    header: [...table.header, ...sets.map(kind => setColumn(all, kind))],
    rows: table.rows.map((row, i) => [...row, ...sets.map(kind => sorted[i]?.item[kind] ?? '')]),
  };
}

/** An edge band has a name, a price or a thickness, and no size. @param {Read[]} read */
const bandRows = read => [...new Map(read.flatMap(({ instance: { bands }, subject }) => (bands ?? [])
  .filter(band => band.cost !== undefined || band.thickness !== undefined)
  .map(({ id, cost, thickness }) => {
    const unit = subject?.unit ?? 'mm';
    const [per, times] = unit === 'mm' ? ['m', 1000] : [unit, 1];
    const price = cost !== undefined && `${withUnit(+(cost * times).toPrecision(12), subject?.origin?.currency)}/${per}`;
    return /** @type {const} */ ([id, [id, '', '', '', price, '', withUnit(thickness, unit)]]);
  }))).values()].map(row => [...row]);

/** @type {(bin: Bin, unit: string) => string} */
export const trimOf = ({ trim }, unit) => Object.entries(trim ?? {}).map(([side, margin]) => `${side} ${margin}${unit}`).join(' + ');

/** @type {(bin: Bin, unit: string) => string} */
export const defectsOf = ({ defects }, unit) => (defects ?? []).map(d => `${d.width}${unit}x${d.height}${unit} at ${d.x}${unit}x${d.y}${unit}`).join(' + ');

/** A bin with no price costs its area. @param {Bin} bin */
const hasPrice = bin => Math.abs(bin.cost - bin.height * (bin.roll ? 1 : bin.width)) > 1e-9 * bin.cost;

/**
 * A size from an option comes in every material. In a table, only a row for each says so.
 * @type {(read: Read[], key: string, row: StockRow) => StockRow[]}
 */
function byMaterial(read, key, row) {
  const supplies = read.flatMap(({ instance }) => instance.supply ?? []);
  const materials = [...new Map(supplies.map(({ material, thickness }) => [`${material} ${thickness}`, { material, thickness }])).values()];
  const everywhere = key.startsWith('--bin ') && row.bin.stock === undefined && materials.every(one => one.material);
  return everywhere && materials.length > 1 ? materials.map(one => ({ ...row, ...one })) : [row];
}

/** @type {(read: Read[], orderUnit?: string) => Table} */
export function stockOf(read, orderUnit) {
  /** @type {StockRow[]} */
  const rows = read.flatMap(({ instance: { supply, bins }, subject }) => supply ? Object.entries(supply.rows).flatMap(([key, row]) => byMaterial(read, key, row))
    : bins.map(bin => ({ bin, priced: bins.some(hasPrice), unit: orderUnit, material: subject?.origin?.material ?? '', thickness: '' })));
  return tableOf(['Name', 'Length', 'Width', 'Qty', 'Price', 'Material', 'Thickness', 'Max weight', 'Trim', 'Defects', 'Roll'],
    [...rows.map(({ bin, priced, material, thickness, ...row }) => {
      const unit = row.unit && row.unit !== orderUnit ? row.unit : '';
      return [bin.id, bin.width > 0 && bin.width + unit, bin.height + unit, bin.stock, priced && withUnit(bin.cost, row.currency), material, thickness,
        withUnit(bin.maxWeight, row.weightUnit), trimOf(bin, unit), defectsOf(bin, unit), bin.roll && 'yes'];
    }), ...bandRows(read)]);
}

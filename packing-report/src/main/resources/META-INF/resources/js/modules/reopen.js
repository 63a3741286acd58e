// Turns any batch back into a draft, from its instances as the server read them.
import { earlierPlan, filesOf, outsideResults, referenceOf } from './carried.js';
import { fileOf } from './cells.js';
import { batchStem } from './downloads.js';
import { emptyDraft } from './draft.js';
import { defectsOf, partsOf, readingOptions, stockOf, trimOf } from './retyped.js';

/** @import { Bin, Instance, Item, Subject, Task } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */
/** @import { Draft } from './draft.js' */
/** @import { Options } from './tasks.js' */

const REQUESTS_AT_ONCE = 6;
const RULES = /** @type {const} */ (['rotate', 'kerf', 'trim', 'guillotine', 'stages', 'firstCut', 'objective', 'maxOffCentre', 'minStrip', 'maxStrip']);

/**
 * The draft, and by field the files that stand in for what no table can hold.
 * @param {Source} source
 * @param {string} id of a batch
 * @param {(instance: Instance, index: number) => Instance} [change]
 * @returns {Promise<{draft: Draft, files: Record<string, File[]>}>}
 */
export async function reopened(source, id, change = instance => instance) {
  const [{ instances: subjects }, given, batch] = await Promise.all([source.scores(id), source.options(id), source.batch(id)]);
  /** @type {Instance[]} */
  const instances = [];
  for (let from = 0; from < subjects.length; from += REQUESTS_AT_ONCE) {
    instances.push(...await Promise.all(subjects.slice(from, from + REQUESTS_AT_ONCE)
      .map(async (_, i) => change(await source.instance(id, from + i), from + i))));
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
  const draft = emptyDraft(taskOf(instances, options, asTables, 'withResults' in batch.options), single ? orders[0]?.[0] : batchStem(batch));
  const lists = single ? [] : orders.map(([name, own]) => fileOf(partsOf(own, instances), `${name}.csv`, []));
  const cut = instances.map(one => one.start?.frozen ?? 0);
  const earlier = cut.some(Boolean) ? await earlierPlan(source, batch, subjects, cut) : null;
  const files = {
    reference: referenceOf(given.reference, subjects), file: asTables ? lists : filesOf(instances, subjects, shared), startFrom: earlier ? [earlier.file] : [],
    withResults: batch.options.withResults ? [await outsideResults(source, id)] : [],
  };
  Object.assign(options, asTables && readingOptions(instances), earlier && { frozen: earlier.frozen });
  const fits = draft.task === 'fit';
  if (single && !fits) draft.parts = partsOf(read, instances);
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

/** @type {(instances: Instance[], options: Options, asTables: boolean, outside: boolean) => Task} */
function taskOf(instances, options, asTables, outside) {
  if (instances[0]?.objective === 'count') return 'fit';
  if (!asTables || (options.algorithm ?? []).length > 1 || outside) return 'comparing';
  if (instances.every(one => one.bins.every(bin => bin.roll))) return 'roll';
  return instances.some(one => !one.guillotine && (one.maxOffCentre !== undefined || one.items.some(item => item.weight !== undefined)))
    ? 'loading' : 'sheets';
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

// The answer to an order: for each of its materials, the best result's summary and drawings.
import { batchStem, downloadRow, fileStem, layoutDownload } from './downloads.js';
import { fieldNames, PartFinder } from './finder.js';
import { goingOn } from './goingon.js';
import { layoutDrawings } from './layouts.js';
import { factList, summaryPanel } from './summary.js';

/** @import { Batch, Result, Scores } from 'binfleet/api' */
/** @import { BatchContext, Material } from 'binfleet/views' */

/** A batch with more orders than this is a study. */
const MOST_ORDERS = 10;
const MATERIALS_A_PAGE = 12;
const POLL_MILLIS = 400;

/** @param {Batch} batch */
export const hasPlanView = batch => batch.orders <= MOST_ORDERS;

/** Whether a batch asks for a plan, and not for a comparison. @param {Batch} batch */
export const isOrder = batch => hasPlanView(batch) && batch.jobs === batch.instances;

/** @param {BatchContext} context */
export async function planView(context) {
  const { source, batch, every } = context;
  if (batch.finished === batch.jobs) return plans(context);
  const box = h('div', { id: 'plan' }, await progressView(context, 0));
  await every(POLL_MILLIS, async () => {
    const now = await source.batch(batch.id);
    if (now.finished < now.jobs) return true;
    const focused = box.contains(document.activeElement);
    context.ended(now);
    fill(box, await plans(context));
    if (focused) box.closest('main')?.focus();
    return false;
  });
  return box;
}

/** @param {BatchContext} context */
async function plans(context) {
  const { source, batch } = context;
  const [scores, totals] = await Promise.all([source.scores(batch.id), batch.instances > 1 ? source.totals(batch.id) : []]);
  /** @type {(from: number, count?: number) => Promise<Material[]>} */
  const materials = (from, count = MATERIALS_A_PAGE) =>
    Promise.all(d3.range(from, Math.min(batch.instances, from + count)).map(index => materialOf(context, scores, index)));
  const first = await materials(0);
  const fields = fieldNames(first.map(({ instance }) => instance));
  const single = batch.instances === 1;
  const packed = scores.scores.some(score => score.bins > 0);
  const files = packed && [
    downloadRow(source, batch.id, batchStem(batch), { 'plan.csv': 'Positions as CSV', 'stock-after.csv': 'Stock that is left' }, fields),
    source.download && [splitTotal(context, fields),
      first[0]?.instance.objective !== 'count' && goingOn(context, async () => [...first, ...await materials(first.length, batch.instances)])]];
  const finder = new PartFinder();
  const cards = h('div');
  const more = action(`Show more of the ${number(batch.instances)} materials`, async () => add(await materials(cards.children.length)));
  /** @param {Material[]} next */
  async function add(next) {
    cards.append(...await Promise.all(next.map(material => planCard(context, material, finder, single && files))));
    more.hidden = cards.children.length === batch.instances;
  }
  await add(first);
  const sums = totals.map(({ name, answer, lines }) => [h('h2', {}, `${name}, in all`), h('p', { class: 'answer' }, answer), factList(lines)]);
  return [!single && (files || sums.length > 0) && h('section', { class: 'card', id: 'total' }, sums, files), finder.element, cards, more];
}

/** @type {(context: BatchContext, fields: string[]) => Content} */
function splitTotal({ source, batch }, fields) {
  const field = h('select', { id: 'split-by' }, fields.map(name => h('option', { value: name }, name)));
  const shares = h('div', { id: 'shares' });
  const split = action('Split', async () => { fill(shares, factList((await source.totals(batch.id, field.value)).at(-1)?.lines ?? [])); });
  return fields.length > 0 && h('details', {}, h('summary', {}, 'Split the total'),
    h('div', { class: 'row' }, h('label', {}, 'By the field ', field), split), shares);
}

/** @type {(context: BatchContext, scores: Scores, index: number) => Promise<Material>} */
async function materialOf({ source, batch }, { instances, rankings, labels }, index) {
  const job = index * labels.length + Math.max(0, rankings[index]?.best ?? 0);
  const subject = instances[index];
  const title = batch.instances > 1 ? (batch.orders === 1 && subject?.origin?.material) || (subject?.name ?? '') : null;
  const [instance, result] = await Promise.all([source.instance(batch.id, index), /** @type {Promise<Result>} */ (source.job(batch.id, job))]);
  return { index, job, title, subject, instance, result };
}

/** @type {(context: BatchContext, material: Material, finder: PartFinder, files: Content) => Promise<HTMLElement>} */
async function planCard({ source, batch, names }, { index, job, title, subject, instance, result }, finder, files) {
  const trouble = troubleWith(result);
  if (trouble) return card(title, trouble);
  const name = subject ? fileStem(subject) : '';
  const summary = await source.summary(batch.id, job);
  const path = `${batch.id}/jobs/${job}`;
  const { download } = source;
  return card(title, summaryPanel(summary), files,
    layoutDrawings({ instance, subject, finder }, result.bins, summary, layoutDownload(source, path, name)),
    h('div', { class: 'row' },
      download && result.bins.length > 0 && action('Drawings as DXF', () => download(`${path}/plan.dxf`, `${name}-plan.dxf`)),
      h('a', { href: route(`/batch/${batch.id}/instance/${index}`) },
        result.outside ? `Found by ${result.algorithm} (outside): see its figures`
          : `Found by ${names[result.algorithm] ?? result.algorithm} in ${duration(result.millis / 1000)}: see its figures`)));
}

/**
 * Why a result has nothing to show, if so.
 * @param {Result} result
 */
export function troubleWith(result) {
  if (result.error) return h('p', { class: 'error' }, `This job failed: ${result.error}`);
  const unstarted = result.binsUsed === 0 && result.unplaced.length === 0 && result.value === undefined;
  return unstarted ? note('This job was cancelled before it started.') : null;
}

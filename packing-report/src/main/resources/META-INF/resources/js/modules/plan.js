// The answer to an order: for each of its materials, the best result's summary and drawings.
import { batchStem, downloadRow, fileStem, layoutDownload } from './downloads.js';
import { layoutDrawings } from './layouts.js';
import { factList, summaryPanel } from './summary.js';

/** @import { Batch, Result, Scores } from 'binfleet/api' */
/** @import { BatchContext } from 'binfleet/views' */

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
  const single = batch.instances === 1;
  const files = scores.scores.some(score => score.bins > 0) && downloadRow(source, batch.id, batchStem(batch),
    { 'plan.csv': 'Positions as CSV', 'stock-after.csv': 'Stock that is left' });
  const cards = h('div');
  const more = action(`Show more of the ${number(batch.instances)} materials`, add);
  async function add() {
    const next = d3.range(cards.children.length, Math.min(batch.instances, cards.children.length + MATERIALS_A_PAGE));
    cards.append(...await Promise.all(next.map(index => planCard(context, scores, index, single && files))));
    more.hidden = cards.children.length === batch.instances;
  }
  await add();
  const sums = totals.map(({ name, answer, lines }) => [h('h2', {}, `${name}, in all`), h('p', { class: 'answer' }, answer), factList(lines)]);
  return [!single && (files || sums.length > 0) && h('section', { class: 'card', id: 'total' }, sums, files), cards, more];
}

/** @type {(context: BatchContext, scores: Scores, index: number, files: Content) => Promise<HTMLElement>} */
async function planCard({ source, batch, names }, { instances, rankings, labels }, index, files) {
  const variant = Math.max(0, rankings[index]?.best ?? 0);
  const job = index * labels.length + variant;
  const subject = instances[index];
  const name = subject ? fileStem(subject) : '';
  const title = batch.instances > 1 ? (batch.orders === 1 && subject?.origin?.material) || (subject?.name ?? '') : null;
  const [instance, result] = await Promise.all([source.instance(batch.id, index), /** @type {Promise<Result>} */ (source.job(batch.id, job))]);
  const trouble = troubleWith(result);
  if (trouble) return card(title, trouble);
  const summary = await source.summary(batch.id, job);
  const path = `${batch.id}/jobs/${job}`;
  const { download } = source;
  return card(title, summaryPanel(summary), files,
    layoutDrawings({ instance, subject }, result.bins, summary, layoutDownload(source, path, name)),
    h('div', { class: 'row' },
      download && result.bins.length > 0 && action('Drawings as DXF', () => download(`${path}/plan.dxf`, `${name}-plan.dxf`)),
      h('a', { href: route(`/batch/${batch.id}/instance/${index}`) },
        `Found by ${names[result.algorithm] ?? result.algorithm} in ${duration(result.millis / 1000)}: see its figures`)));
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

// The answer to an order: for each of its materials, the best result's summary and drawings.
import { downloadRow, layoutDownload } from './downloads.js';
import { layoutDrawings } from './layouts.js';
import { summaryPanel } from './summary.js';

/** @import { Batch, Result, Scores } from 'binfleet/api' */
/** @import { BatchContext } from 'binfleet/views' */

/** An order has an instance for each material. A batch with more than this is a study. */
const MOST_MATERIALS = 10;
const POLL_MILLIS = 400;

/** @param {Batch} batch */
export const hasPlanView = batch => batch.instances <= MOST_MATERIALS;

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
    fill(box, await plans(context));
    if (focused) box.closest('main')?.focus();
    return false;
  });
  return box;
}

/** @param {BatchContext} context */
async function plans(context) {
  const { source, batch } = context;
  const scores = await source.scores(batch.id);
  const single = batch.instances === 1;
  const files = scores.scores.some(score => score.bins > 0) && downloadRow(source, batch.id, single ? batch.title : 'order',
    { 'plan.csv': 'Positions as CSV', 'stock-after.csv': 'Stock that is left' });
  const cards = await Promise.all(scores.instances.map((_, index) => planCard(context, scores, index, single && files)));
  return [!single && files && card(null, files), cards];
}

/** @type {(context: BatchContext, scores: Scores, index: number, files: Content) => Promise<HTMLElement>} */
async function planCard({ source, batch, names }, { instances, rankings, labels }, index, files) {
  const variant = Math.max(0, rankings[index]?.best ?? 0);
  const job = index * labels.length + variant;
  const name = instances[index]?.name ?? '';
  const title = batch.instances > 1 ? name : null;
  const [instance, result] = await Promise.all([source.instance(batch.id, index), /** @type {Promise<Result>} */ (source.job(batch.id, job))]);
  const trouble = troubleWith(result);
  if (trouble) return card(title, trouble);
  const summary = await source.summary(batch.id, job);
  const path = `${batch.id}/jobs/${job}`;
  const { download } = source;
  return card(title, summaryPanel(summary), files,
    layoutDrawings(instance, result.bins, summary, layoutDownload(source, path, name)),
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

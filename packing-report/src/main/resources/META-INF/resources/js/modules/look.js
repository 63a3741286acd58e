// One instance, by one algorithm or by two side by side.
import { troubleWith } from './plan.js';
import { notationOf } from './notation.js';
import { percent, resultPanel } from './result.js';

/** @import { Instance, Result, Running, Subject } from 'binfleet/api' */
/** @import { BatchContext } from 'binfleet/views' */

/** @type {(subject: Subject, instance: Instance) => string} */
const rulesOf = (subject, instance) => [
  instance.objective !== 'count' && counted(subject.items, 'item'), subject.unit && `sizes in ${subject.unit}`,
  instance.rotate && 'rotation allowed', instance.kerf > 0 && `kerf ${notationOf(subject).length(instance.kerf)}`,
  instance.trim > 0 && `trim ${notationOf(subject).length(instance.trim)}`,
  instance.guillotine && 'guillotine cuts', instance.stages && `at most ${instance.stages} stages`,
  instance.firstCut && `${instance.firstCut} first cut`,
  instance.minStrip && `strips of at least ${notationOf(subject).length(instance.minStrip)}`,
  instance.maxStrip && `strips of at most ${notationOf(subject).length(instance.maxStrip)}`,
  instance.items.some(item => item.together ?? item.match) && 'sets of parts', instance.objective === 'value' && 'the most value',
  instance.maxOffCentre !== undefined && `at most ${percent(instance.maxOffCentre)} off centre`,
].filter(Boolean).join(', ');

/** @type {BatchView} */
export async function lookView(context, index) {
  const { source, batch, query, names } = context;
  const { instances, labels, scores, rankings } = await source.scores(batch.id);
  const subject = instances[index];
  if (!subject) return card('No such instance', note('Choose one under Instances.'));
  const instance = await source.instance(batch.id, index);
  /** @type {Record<string, string | null>} */
  const chosen = { a: query.get('a') ?? String(rankings[index]?.best ?? 0), b: query.get('b'), aFront: query.get('aFront'), bFront: query.get('bFront') };
  /** @param {Record<string, string | number | null>} change */
  const link = change => route(`/batch/${batch.id}/instance/${index}`, { ...chosen, ...change });

  /** @type {(side: string, label: string) => HTMLElement} */
  function picker(side, label) {
    const select = h('select', { id: `pick-${side}` }, side === 'b' && h('option', { value: '' }, 'nothing'),
      labels.map((name, variant) => h('option', { value: variant, selected: String(variant) === chosen[side] }, inWords(names, name))));
    select.addEventListener('change', () => { location.hash = link({ [side]: select.value || null, [`${side}Front`]: null }); });
    return h('label', {}, label, ' ', select);
  }

  const sides = await Promise.all(['a', 'b'].filter(side => chosen[side] && labels[Number(chosen[side])]).map(async side => {
    const variant = Number(chosen[side]);
    const job = index * labels.length + variant;
    const title = inWords(names, labels[variant] ?? '');
    const box = card(title, note('This job has no packing yet. It will show here.'));
    const shown = {
      source, instance, path: `${batch.id}/jobs/${job}`, subject, compared: batch.algorithms.length > 1,
      point: chosen[`${side}Front`] ?? null, pointLink: (/** @type {number} */ point) => link({ [`${side}Front`]: point }),
    };
    /** @param {Result | Running} answer */
    const draw = async answer => 'best' in answer
      ? fill(box, h('h2', {}, title, ' (still running: best so far)'), resultPanel(shown, answer.best, null))
      : fill(box, h('h2', {}, title), troubleWith(answer) ?? resultPanel(shown, answer, await source.summary(batch.id, job)));
    if (scores.some(score => score.instance === index && score.variant === variant)) return draw(await source.job(batch.id, job));
    await followJob(context, job, draw);
    return box;
  }));
  return [
    card(subject.name, note(rulesOf(subject, instance)),
      instance.maxOffCentre !== undefined && instance.items.every(item => item.weight === undefined)
        && note('This order has no weights, so all its items count the same.'),
      labels.length > 1 && h('div', { class: 'row' }, picker('a', 'Show'), picker('b', 'beside'))),
    h('div', { class: 'pair' }, sides),
  ];
}

/**
 * Draws a job's best so far whenever it changes, and in the end its result.
 * @param {BatchContext} context
 * @param {number} job
 * @param {(answer: Result | Running) => Promise<unknown>} draw
 */
function followJob({ source, batch, every }, job, draw) {
  let shown = '';
  let started = false;
  return every(1000, async () => {
    started ||= (await source.activity(batch.id)).running.some(one => one.job === job)
      || (await source.scores(batch.id)).scores.some(score => score.instance * batch.jobs / batch.instances + score.variant === job);
    if (!started) return true;
    const answer = await source.job(batch.id, job);
    const state = 'best' in answer ? String(answer.best.millis) : 'ended';
    if (state !== shown) await draw(answer);
    shown = state;
    return state !== 'ended';
  });
}

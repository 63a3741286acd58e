// The list of batches, and the progress of one.
'use strict';

const BATCHES_A_PAGE = 25;
const RATE_WINDOW_MILLIS = 15_000;

const batchTitle = batch => batch.instances > 1 ? `${batch.title} and ${number(batch.instances - 1)} more` : batch.title;

const algorithmList = (names, { algorithms }) =>
  algorithms.length > 3 ? counted(algorithms.length, 'algorithm') : algorithms.map(id => inWords(names, id)).join(', ');

/** Takes each new count of finished jobs, and gives the recent jobs a second. */
function rateMeter() {
  const samples = [];
  return finished => {
    const now = performance.now();
    samples.push({ now, finished });
    while (samples.length > 2 && now - samples[1].now > RATE_WINDOW_MILLIS && samples[1].finished < finished) samples.shift();
    return now > samples[0].now ? Math.max(0, 1000 * (finished - samples[0].finished) / (now - samples[0].now)) : 0;
  };
}

const timeLeft = (batch, rate) => rate > 0 ? duration(Math.max(1, (batch.jobs - batch.finished) / rate)) : 'not known yet';

const missingWorkersNote = (kinds, who) => kinds?.length > 0 && h('p', { class: 'error' },
  `${who} because no ${kinds.join(' or ')} worker is up. Work goes on once one starts.`);

/** Redraws a box only when its data change, so that the keyboard's focus stays where it is. */
function redrawing(box, draw) {
  let shown;
  return data => {
    const state = JSON.stringify(data);
    if (state !== shown) {
      const focused = box.contains(document.activeElement) && document.activeElement.getAttribute('href');
      fill(box, draw(data));
      [...box.querySelectorAll('a')].find(link => link.getAttribute('href') === focused)?.focus();
    }
    shown = state;
  };
}

async function batchesView({ source, query, every }) {
  const names = await source.names();
  const offset = Number(query.get('offset')) || 0;
  const [summary, list] = [h('div'), h('div')];
  const meters = new Map();
  const row = batch => h('tr', {},
    h('td', { class: 'wrap' }, h('a', { href: route(`/batch/${batch.id}`) }, batchTitle(batch))),
    h('td', {}, batch.state, batch.failed > 0 && h('span', { class: 'error' }, `, ${number(batch.failed)} failed`),
      batch.left && `, ${batch.left} left`),
    h('td', {}, h('progress', { max: batch.jobs, value: batch.finished, 'aria-label': 'Progress' })),
    h('td', { class: 'number' }, `${number(batch.finished)} of ${number(batch.jobs)}`),
    h('td', { class: 'wrap' }, algorithmList(names, batch)),
    h('td', {}, new Date(batch.created).toLocaleString()));
  const draw = redrawing(list, batches => batches.length === 0
    ? [note('There are no batches here yet. Bring a cut list or a benchmark file, or try an example.'),
      h('a', { class: 'button primary', href: route('/new') }, 'New batch')]
    : [h('div', { class: 'scroll' }, h('table', {},
      h('thead', {}, h('tr', {}, ['Batch', 'State', 'Progress', 'Jobs', 'Algorithms', 'Submitted'].map(name => h('th', {}, name)))),
      h('tbody', {}, batches.slice(0, BATCHES_A_PAGE).map(row)))),
    h('div', { class: 'row' },
      offset > 0 && h('a', { href: route('/', { offset: Math.max(0, offset - BATCHES_A_PAGE) }) }, 'Newer'),
      batches.length > BATCHES_A_PAGE && h('a', { href: route('/', { offset: offset + BATCHES_A_PAGE }) }, 'Older'))]);
  await every(1000, async () => {
    const [batches, { backlog }] = await Promise.all([source.batches(offset, BATCHES_A_PAGE + 1), source.overview()]);
    let throughput = 0;
    for (const batch of batches.filter(one => one.state === 'running')) {
      if (!meters.has(batch.id)) meters.set(batch.id, rateMeter());
      const rate = meters.get(batch.id)(batch.finished);
      throughput += rate;
      batch.left = rate > 0 && timeLeft(batch, rate);
    }
    fill(summary, stats([['Waiting for heuristic workers', number(backlog.heuristic)],
      ['Waiting for evolution workers', number(backlog.evolution)], ['Jobs a second', number(throughput, 1)]]));
    draw(batches);
    return true;
  });
  return [h('h1', {}, 'Batches'), card(null, summary, list)];
}

async function progressView({ source, batch: first, every }) {
  const id = first.id;
  const { labels, instances } = await source.scores(id);
  const [summary, controls, running, failures] = [h('div'), h('div', { class: 'row' }), h('div'), h('div')];
  const meter = rateMeter();
  const jobLink = job => h('a', { href: route(`/batch/${id}/instance/${Math.floor(job / labels.length)}`, { a: job % labels.length }) },
    `${instances[Math.floor(job / labels.length)].name}, ${labels[job % labels.length]}`);
  const drawControls = redrawing(controls, stage => ({
    running: () => action('Cancel the batch', () => source.cancel(id)),
    stopping: () => note('Cancelling. Running jobs keep their best packings.'),
    ended: () => [
      h('a', { class: 'button primary', href: route(`/batch/${id}/${first.instances > 1 ? 'instances' : 'instance/0'}`) }, 'See the layouts'),
      h('a', { class: 'button', href: route(`/batch/${id}/compare`) }, 'Compare the algorithms'),
      action('Download the best plans as PDF', () => source.download(`${id}/plan.pdf`, 'plan.pdf')),
      action('Download the stock that is left', () => source.download(`${id}/stock-after.csv`, 'stock-after.csv')),
      action('Delete', async () => {
        if (confirm('Delete this batch and its results for good?')) {
          await source.remove(id);
          location.hash = route('/');
        }
      })],
  })[stage]());
  const drawRunning = redrawing(running, jobs => jobs.length > 0 && card('Running now', h('ul', {}, jobs.map(({ job, best }) =>
    h('li', {}, jobLink(job), best.value === undefined
      ? `: ${counted(best.binsUsed, 'bin')} so far, ${best.binsUsed - best.lowerBound} above the bound`
      : `: a value of ${number(best.value)} so far, of at most ${number(best.valueBound)}`)))));
  const drawFailures = redrawing(failures, jobs => jobs.length > 0 && card('Failures', h('ul', {}, jobs.map(({ job, error }) =>
    h('li', {}, jobLink(job), ': ', h('span', { class: 'error' }, error))))));
  await every(1000, async () => {
    const [batch, activity] = await Promise.all([source.batch(id), source.activity(id)]);
    const rate = meter(batch.finished);
    const going = batch.finished < batch.jobs;
    fill(summary, h('progress', { max: batch.jobs, value: batch.finished, 'aria-label': 'Progress' }), stats([
      ['State', batch.state], ['Finished', `${number(batch.finished)} of ${number(batch.jobs)}`], ['Failed', number(batch.failed)],
      going && ['Jobs a second', number(rate, 1)], going && ['Time left', timeLeft(batch, rate)]]),
    missingWorkersNote(batch.missingWorkers, 'This batch waits'));
    drawControls(going ? (batch.state === 'cancelled' ? 'stopping' : 'running') : 'ended');
    drawRunning(activity.running);
    drawFailures(activity.failures);
    return going;
  });
  return [card(null, summary, controls), running, failures];
}

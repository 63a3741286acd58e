// The progress of a batch.
'use strict';

const RATE_WINDOW_MILLIS = 15_000;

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

/** Takes each new state of a batch, and gives its jobs a second and the seconds left, if known. The two kinds of worker have their own pace. */
function paceMeter() {
  const meters = [rateMeter(), rateMeter()];
  return ({ jobs, finished, evolutionLeft }) => {
    const kinds = [jobs - finished - evolutionLeft, evolutionLeft].map((left, i) => ({ left, rate: meters[i](-left) }));
    const seconds = d3.max(kinds, ({ left, rate }) => left && left / rate);
    return { rate: d3.sum(kinds, kind => kind.rate), seconds: Number.isFinite(seconds) ? Math.max(1, seconds) : null };
  };
}

/** The quick ones of such jobs end first, so the pace so far says nothing of the others. */
const hasLongJobs = batch => batch.evolutionLeft > 0 && batch.timeLimitMillis > RATE_WINDOW_MILLIS / 2;

function timeLeft(batch, seconds, running) {
  if (hasLongJobs(batch)) return `up to ${duration(Math.ceil(batch.evolutionLeft / Math.max(1, running)) * batch.timeLimitMillis / 1000)}`;
  return seconds === null ? 'not known yet' : duration(seconds);
}

const jobCounts = ({ jobs, finished, cancelled = 0 }) => `${number(finished - cancelled)} of ${number(jobs)}`;

const missingWorkersNote = (kinds, who) => kinds?.length > 0 && h('p', { class: 'error' },
  `${who} because no ${kinds.join(' or ')} worker is up. Work goes on once one starts.`);

/** Redraws a box only when its data change, so that the keyboard's focus stays where it is. */
function redrawing(box, draw) {
  let shown;
  return data => {
    const state = JSON.stringify(data);
    if (state !== shown) {
      const focused = box.contains(document.activeElement) && document.activeElement.getAttribute('href');
      const scrolled = [...box.querySelectorAll('.scroll')].map(part => part.scrollLeft);
      fill(box, draw(data));
      box.querySelectorAll('.scroll').forEach((part, i) => { part.scrollLeft = scrolled[i] ?? 0; });
      [...box.querySelectorAll('a')].find(link => link.getAttribute('href') === focused)?.focus({ preventScroll: true });
    }
    shown = state;
  };
}

async function progressView({ source, batch: first, every, stem, ended }) {
  const id = first.id;
  const { labels, instances } = await source.scores(id);
  const [summary, controls, running, failures] = [h('div'), h('div', { class: 'row' }), h('div'), h('div')];
  const meter = paceMeter();
  const jobLink = job => h('a', { href: route(`/batch/${id}/instance/${Math.floor(job / labels.length)}`, { a: job % labels.length }) },
    `${instances[Math.floor(job / labels.length)].name}, ${labels[job % labels.length]}`);
  const drawControls = redrawing(controls, stage => ({
    running: () => action('Cancel the batch', async () => {
      if (confirm('Cancel this batch? Its waiting jobs will not run.')) await source.cancel(id);
    }, { class: 'writes' }),
    stopping: () => note('Cancelling. Running jobs keep their best packings.'),
    ended: () => [
      h('a', { class: 'button primary', href: route(`/batch/${id}/${first.instances > 1 ? 'instances' : 'instance/0'}`) }, 'See the layouts'),
      h('a', { class: 'button', href: route(`/batch/${id}/compare`) }, 'Compare the algorithms'),
      action('Download the best plans as PDF', () => source.download(`${id}/plan.pdf`, `${stem}-plan.pdf`)),
      action('Download the stock that is left', () => source.download(`${id}/stock-after.csv`, `${stem}-stock-after.csv`)),
      action('Delete', async () => {
        if (confirm('Delete this batch and its results for good?')) {
          await source.remove(id);
          location.hash = route('/');
        }
      }, { class: 'writes' })],
  })[stage]());
  const drawRunning = redrawing(running, jobs => jobs.length > 0 && card('Running now', h('ul', {}, jobs.map(({ job, best }) =>
    h('li', {}, jobLink(job), best.value === undefined
      ? `: ${counted(best.binsUsed, 'bin')} so far, ${best.binsUsed - best.lowerBound} above the bound`
      : `: a value of ${number(best.value)} so far, of at most ${number(best.valueBound)}`)))));
  const drawFailures = redrawing(failures, jobs => jobs.length > 0 && card('Failures', h('ul', {}, jobs.map(({ job, error }) =>
    h('li', {}, jobLink(job), ': ', h('span', { class: 'error' }, error))))));
  await every(1000, async () => {
    const [batch, activity] = await Promise.all([source.batch(id), source.activity(id)]);
    const { rate, seconds } = meter(batch);
    const going = batch.finished < batch.jobs;
    fill(summary, h('progress', { max: batch.jobs, value: batch.finished - batch.cancelled, 'aria-label': 'Progress' }), stats([
      ['State', batch.state], ['Finished', jobCounts(batch)], batch.cancelled > 0 && ['Cancelled', number(batch.cancelled)], ['Failed', number(batch.failed)],
      ['With parts left out', number(batch.partial)], going && ['Jobs a second', number(rate, 1)], going && ['Time left', timeLeft(batch, seconds, activity.running.length)]]),
    missingWorkersNote(batch.missingWorkers, 'This batch waits'));
    drawControls(going ? (batch.state === 'cancelled' ? 'stopping' : 'running') : 'ended');
    drawRunning(activity.running);
    drawFailures(activity.failures);
    if (!going) ended(batch);
    return going;
  });
  return [card(null, summary, controls), running, failures];
}

// The Fleet page: workers, teams, lanes, throughput, webhooks and dead letters.
import { throughputChart } from './throughput.js';

/** @import { DeadLetter, Fleet, Lane, TeamUse, Worker, WorkerJob } from 'binfleet/api' */
/** @import { Context } from 'binfleet/views' */

const REFRESH_MILLIS = 2000;

/** @param {Context} context */
export async function fleetView({ source, every }) {
  // The boxes outlast their tables, so a table that is drawn again stays scrolled as it was.
  const box = () => h('div', { class: 'scroll', tabindex: 0 });
  const [summary, workers, teams, lanes, letters] = [h('div'), box(), box(), box(), box()];
  const throughput = throughputChart();
  const drawWorkers = redrawing(workers, workerTable);
  const drawTeams = redrawing(teams, teamTable);
  const drawLanes = redrawing(lanes, laneTable);
  const drawLetters = redrawing(letters, letterTable);
  await every(REFRESH_MILLIS, async () => {
    const fleet = await source.fleet();
    fill(summary, totals(fleet), missingWorkersNote(unserved(fleet), 'Jobs wait'), fleet.teams.map(webhookNote),
      (fleet.warnings ?? []).map(text => h('p', { class: 'error' }, `${text}.`)));
    drawWorkers(fleet.workers);
    drawTeams(fleet.teams);
    drawLanes(fleet.lanes);
    drawLetters(fleet.deadLetters);
    throughput.show(fleet.throughput);
    return true;
  });
  const { role, teams: several } = document.body.dataset;
  return [
    h('h1', {}, 'Fleet'),
    card(null, summary, role !== 'operator' && note('The jobs and figures on this page are those of your team alone.')),
    several === 'true' && card('Teams', teams),
    card('Workers', workers),
    h('div', { class: 'pair' }, card('Lanes', lanes), card('Jobs a second', throughput.element)),
    role === 'operator' && card('Dead letters', letters),
  ];
}

/** @param {Fleet} fleet */
function totals({ workers, lanes }) {
  const lost = workers.filter(worker => worker.state === 'lost').length;
  const unready = workers.filter(worker => worker.state === 'unready').length;
  return stats([
    ['Workers up', number(workers.length - lost - unready)],
    unready > 0 && ['Workers not ready', h('span', { class: 'error' }, number(unready))],
    lost > 0 && ['Workers lost', h('span', { class: 'error' }, number(lost))],
    ['Jobs running', number(d3.sum(lanes, lane => lane.running))],
    ['Jobs waiting', number(d3.sum(lanes, lane => lane.waiting))],
  ]);
}

/** @param {TeamUse} team */
function webhookNote({ name, webhook }) {
  if (!webhook) return null;
  const { host, waiting, trouble, failingMillis } = webhook;
  const usual = name === 'default';
  const which = `The webhook${usual ? '' : ` of the team ${name}`} at ${host}`;
  return h('p', { id: usual ? 'webhook' : `webhook-${name}`, class: trouble ? 'error' : 'note' },
    trouble ? `${which} is failing: ${trouble}. The oldest answer has waited for ${duration(failingMillis / 1000)}, and will be tried again.`
      : `${which} has no failures.`,
    waiting > 0 && ` Answers that wait: ${number(waiting)}.`);
}

/**
 * The kinds of worker for which jobs wait, and of which none is up.
 * @param {Fleet} fleet
 */
function unserved({ workers, lanes }) {
  const wanted = new Set(lanes.filter(lane => lane.waiting > 0).map(lane => lane.kind));
  const up = workers.filter(worker => worker.state !== 'lost' && worker.state !== 'unready');
  return [...wanted].filter(kind => !up.some(worker => worker.kind === kind));
}

/**
 * @template Row
 * @param {string} title
 * @param {{name: string, style?: 'number' | 'wrap', cell: (row: Row) => Content}[]} columns
 * @param {Row[]} rows
 */
const table = (title, columns, rows) => h('table', { 'aria-label': title },
  h('thead', {}, h('tr', {}, columns.map(({ name, style }) => h('th', { scope: 'col', class: style }, name)))),
  h('tbody', {}, rows.map(row => h('tr', {}, columns.map(({ style, cell }) => h('td', { class: style }, cell(row)))))));

/** @param {Worker[]} workers */
function workerTable(workers) {
  if (workers.length === 0) return note('No worker is up. Jobs wait in Kafka until one starts.');
  return table('Workers', [
    { name: 'Worker', cell: worker => worker.name },
    { name: 'Kind', cell: worker => worker.kind },
    { name: 'State', style: 'wrap', cell: state },
    { name: 'Version', cell: worker => worker.version },
    { name: 'Slots', style: 'number', cell: worker => number(worker.slots) },
    { name: 'Running', cell: jobs },
  ], workers);
}

/** @param {Worker} worker */
function state(worker) {
  if (worker.state === 'lost') return h('span', { class: 'error' }, `lost, silent for ${duration(worker.silentMillis / 1000)}`);
  return worker.state === 'unready' ? h('span', { class: 'error' }, `not ready: ${worker.trouble ?? ''}`) : worker.state;
}

/** @param {Worker} worker */
function jobs({ state: now, running }) {
  if (running.length === 0) return now === 'lost' ? null : document.body.dataset.role === 'operator' ? 'nothing' : 'nothing of your team';
  return running.map(job => h('div', {}, jobLink(job), now === 'lost' ? ', to be run again' : `, for ${duration(job.millis / 1000)}`));
}

/** @param {WorkerJob} job */
const jobLink = job => h('a', { href: route(`/batch/${job.batch}/instance/${job.instance}`, { a: job.variant }) },
  `${job.name}, ${job.algorithm}${job.island ? `, island ${job.island}` : ''}`);

/** @param {number | undefined} millis */
const time = millis => millis === undefined ? '–' : duration(millis / 1000);

/** @param {TeamUse[]} teams */
const teamTable = teams => table('Teams', [
  { name: 'Team', cell: team => h('a', { href: route('/', { team: team.name }) }, team.name) },
  { name: 'Waiting', style: 'number', cell: team => number(team.waiting) },
  { name: 'Running', style: 'number', cell: team => number(team.running) },
  { name: 'Oldest wait', style: 'number', cell: team => time(team.oldestWaitMillis) },
  { name: 'Jobs so far', style: 'number', cell: team => number(team.finished) },
  { name: 'Solver time so far', style: 'number', cell: team => time(team.solverMillis) },
  { name: 'Mean wait so far', style: 'number', cell: team => time(team.meanWaitMillis) },
], teams);

/** @param {Lane[]} lanes */
const laneTable = lanes => table('Lanes', [
  { name: 'Lane', cell: lane => lane.name },
  { name: 'Waiting', style: 'number', cell: lane => number(lane.waiting) },
  { name: 'Running', style: 'number', cell: lane => number(lane.running) },
  { name: 'Oldest wait', style: 'number', cell: lane => time(lane.oldestWaitMillis) },
], lanes);

/** @param {DeadLetter[]} letters */
function letterTable(letters) {
  if (letters.length === 0) return note('There are none: every message could be read.');
  return [
    note('The latest messages that could not be read. The topic dead-letters keeps them whole.'),
    table('Dead letters', [
      { name: 'Set aside', cell: letter => new Date(letter.time).toLocaleString() },
      { name: 'From', cell: letter => letter.origin },
      { name: 'Key', style: 'wrap', cell: letter => letter.key },
      { name: 'Reason', style: 'wrap', cell: letter => letter.reason },
    ], letters),
  ];
}

// The list of batches, which the server searches and filters.

import { tagList, teamLink } from './batchhead.js';

/** @import { Batch } from 'binfleet/api' */
/** @import { Context } from 'binfleet/views' */

const BATCHES_A_PAGE = 25;
const TYPING_MILLIS = 250;
const STATES = ['running', 'done', 'cancelled'];

/** @typedef {Batch & {left?: string}} Listed with the time that it still takes */
/** @typedef {{q: string, tag: string, team: string, state: string}} Filter */

/** The parts of a filter that are set. @param {Filter} filter */
const given = filter => Object.fromEntries(Object.entries(filter).filter(([, value]) => value));

/** @type {(batch: Listed, names: Record<string, string>) => HTMLElement} */
const row = (batch, names) => h('tr', {},
  h('td', { class: 'wrap' }, h('a', { href: route(`/batch/${batch.id}`) }, batch.title), ' ', teamLink(batch), tagList(batch, true)),
  h('td', {}, batch.state, h('span', { class: 'error' },
    batch.failed > 0 && `, ${number(batch.failed)} failed`, batch.partial > 0 && `, ${number(batch.partial)} with parts left out`),
  batch.left && `, ${batch.left} left`),
  h('td', {}, h('progress', { max: batch.jobs, value: batch.finished - (batch.cancelled ?? 0), 'aria-label': 'Progress' })),
  h('td', { class: 'number' }, jobCounts(batch)),
  h('td', { class: 'wrap' }, algorithmList(names, batch)),
  h('td', {}, new Date(batch.created ?? 0).toLocaleString()));

/** @type {(filter: Filter, changed: () => void) => HTMLElement} */
function searchForm(filter, changed) {
  const text = h('input', { type: 'search', id: 'search', value: filter.q, placeholder: 'Title or tag', 'aria-label': 'Search', autocomplete: 'off' });
  const state = h('select', { id: 'state', 'aria-label': 'State' }, h('option', { value: '' }, 'any state'),
    STATES.map(name => h('option', { selected: name === filter.state }, name)));
  let timer = 0;
  function apply(/** @type {number} */ delay) {
    Object.assign(filter, { q: text.value, state: state.value });
    clearTimeout(timer);
    timer = window.setTimeout(() => text.isConnected && changed(), delay);
  }
  text.addEventListener('input', () => apply(TYPING_MILLIS));
  state.addEventListener('change', () => apply(0));
  return h('div', { class: 'row', role: 'search' }, text, state,
    /** @type {const} */ (['team', 'tag']).map(key => filter[key]
      && h('a', { class: 'tag', href: route('/', given({ ...filter, [key]: '' })), 'aria-label': `Drop the filter ${filter[key]}` }, `${filter[key]} ×`)));
}

/** @param {Context} context */
export async function batchesView({ source, query, every }) {
  const names = await source.names();
  const filter = { q: query.get('q') ?? '', tag: query.get('tag') ?? '', team: query.get('team') ?? '', state: query.get('state') ?? '' };
  let offset = Number(query.get('offset')) || 0;
  const [summary, list] = [h('div'), h('div', { id: 'batches' })];
  /** @type {Map<string, ReturnType<typeof paceMeter>>} */
  const meters = new Map();
  const draw = redrawing(list, (/** @type {{batches: Listed[], asked: Record<string, string>}} */ { batches, asked }) => {
    if (batches.length === 0 && Object.keys(asked).length > 0) return note('No batch matches.');
    if (batches.length === 0) {
      return [note('There are no batches here yet. Bring a cut list or a benchmark file, or try an example.'),
        h('a', { class: 'button primary writes', href: route('/new') }, 'New batch')];
    }
    return [h('div', { class: 'scroll' }, h('table', {},
      h('thead', {}, h('tr', {}, ['Batch', 'State', 'Progress', 'Jobs', 'Algorithms', 'Submitted'].map(name => h('th', {}, name)))),
      h('tbody', {}, batches.slice(0, BATCHES_A_PAGE).map(batch => row(batch, names))))),
    h('div', { class: 'row' },
      offset > 0 && h('a', { href: route('/', { ...asked, offset: Math.max(0, offset - BATCHES_A_PAGE) }) }, 'Newer'),
      batches.length > BATCHES_A_PAGE && h('a', { href: route('/', { ...asked, offset: offset + BATCHES_A_PAGE }) }, 'Older'))];
  });

  async function refresh() {
    const asked = given(filter);
    /** @type {[Listed[], {backlog: Record<'heuristic' | 'evolution', number>}]} */
    const [batches, { backlog }] = await Promise.all([source.batches({ ...asked, offset, limit: BATCHES_A_PAGE + 1 }), source.overview()]);
    if (JSON.stringify(asked) !== JSON.stringify(given(filter))) return true;
    let throughput = 0;
    for (const batch of batches.filter(one => one.state === 'running')) {
      const meter = meters.get(batch.id) ?? paceMeter();
      meters.set(batch.id, meter);
      const { rate, seconds } = meter(batch);
      throughput += rate;
      if (hasLongJobs(batch)) batch.left = `${counted(batch.evolutionLeft ?? 0, 'job')} of up to ${duration((batch.timeLimitMillis ?? 0) / 1000)}`;
      else if (seconds !== null) batch.left = duration(seconds);
    }
    fill(summary, stats([['Waiting for heuristic workers', number(backlog.heuristic)],
      ['Waiting for evolution workers', number(backlog.evolution)], ['Jobs a second', number(throughput, 1)]]));
    draw({ batches, asked });
    return true;
  }

  // The address follows the search without a new view, which would take the field from under the typist.
  const form = searchForm(filter, () => {
    offset = 0;
    history.replaceState(null, '', route('/', given(filter)));
    // The regular refresh shows a failure.
    refresh().catch(() => {});
  });
  await every(1000, refresh);
  return [h('h1', {}, 'Batches'), card(null, summary, form, list)];
}

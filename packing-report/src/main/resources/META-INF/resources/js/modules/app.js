// Chooses the view for the address, and keeps it going through failures.
import { entrance, returnFromSignIn, showAccount } from './account.js';
import { batchHead } from './batchhead.js';
import { batchesView } from './batchlist.js';
import { compareView } from './compare.js';
import { batchStem } from './downloads.js';
import { fleetView } from './fleet.js';
import { instancesView } from './instances.js';
import { lookView } from './look.js';
import { offerPaperFiles } from './paper.js';
import { hasPlanView, isOrder, planView } from './plan.js';
import { speakingOfTheForm } from './remedies.js';
import { submitView } from './submit.js';

/** @import { Context } from 'binfleet/views' */

const RETRY_MILLIS = 2000;
const LOADING_MILLIS = 400;

/** @type {Record<string, BatchView>} */
const BATCH_VIEWS = { plan: planView, progress: progressView, compare: compareView, instances: instancesView, instance: lookView };

/** @param {string} id of an element in index.html */
const part = id => /** @type {HTMLElement} */ (document.getElementById(id));

const offline = document.getElementById('data') !== null;
const source = offline ? offlineSource() : speakingOfTheForm(serverSource());
const viewBox = part('view');
const banner = part('banner');
let visit = 0;
let shownPath = '';

/**
 * @param {Context} context
 * @param {string} id
 * @param {string} [tab]
 * @param {string} [index] of an instance
 */
async function batchPage(context, id, tab, index) {
  const [batch, names, fields] = await Promise.all([source.batch(id), source.names(), source.fields()]);
  const head = h('div');
  const drawHead = redrawing(head, (/** @type {typeof batch} */ now) => batchHead(source, now, fields));
  drawHead(batch);
  const current = tab ?? (isOrder(batch) ? 'plan' : offline || batch.finished === batch.jobs ? 'compare' : 'progress');
  const tabs = { ...(hasPlanView(batch) && { plan: 'Plan' }), ...(!offline && { progress: 'Progress' }), compare: 'Compare', instances: 'Instances' };
  return [
    head,
    current !== 'plan' && note(`${counted(batch.jobs, 'job')}: ${algorithmList(names, batch)}`),
    h('nav', { class: 'tabs', 'aria-label': 'Batch' }, Object.entries(tabs).map(([name, label]) =>
      h('a', { href: route(`/batch/${id}/${name}`), 'aria-current': name.startsWith(current) && 'page' }, label))),
    await BATCH_VIEWS[current]?.({ ...context, batch, names, stem: batchStem(batch), ended: drawHead }, Number(index ?? 0)),
  ];
}

/**
 * @param {string} path
 * @param {Context} context
 */
function viewFor(path, context) {
  const [, id, tab, index] = path.match(/^\/batch\/([\w-]+)(?:\/(plan|progress|compare|instances|instance)(?:\/(\d+))?)?$/) ?? [];
  if (id) return batchPage(context, id, tab, index);
  if (offline) return batchPage(context, 'report');
  if (path === '/new') return submitView(context);
  if (path === '/fleet') return fleetView(context);
  if (path === '/') return batchesView(context);
  throw new Refusal(404, 'There is no such page.');
}

/**
 * Shows a failure, and says whether to try again.
 * @param {unknown} error
 */
function explain(error) {
  const message = error instanceof Error ? error.message : String(error);
  const passing = error instanceof Refusal && error.passing;
  banner.hidden = !passing;
  if (passing) {
    fill(banner, `${message} Trying again; this page picks up by itself.`);
  } else if (error instanceof Refusal && (error.status === 401 || (error.status === 403 && error.signIn))) {
    fill(viewBox, entrance(error, part('account'), show));
  } else {
    fill(viewBox, card('This cannot be shown', h('p', { class: 'error' }, message), h('a', { href: route('/') }, 'Back to the start')));
  }
  return passing;
}

async function show() {
  const mine = ++visit;
  const [path = '/', search] = (location.hash.slice(1) || '/').split('?');
  const focused = document.activeElement?.id ?? '';

  /** @type {Context['every']} */
  const every = async (millis, step) => {
    const again = async () => {
      if (mine !== visit) return;
      const more = await step().then(going => { banner.hidden = true; return going; }, error => mine === visit && explain(error));
      if (more) setTimeout(again, millis);
    };
    if (await step()) setTimeout(again, millis);
  };

  const loading = setTimeout(() => mine === visit && fill(viewBox, note('Loading…')), LOADING_MILLIS);
  try {
    if (!offline) await showAccount(source, part('account'));
    const content = await viewFor(path, { source, query: new URLSearchParams(search), every });
    if (mine !== visit) return;
    const scrolled = path === shownPath ? scrollY : 0;
    // Charts are drawn a moment later; until then the old height keeps the place.
    viewBox.style.minHeight = path === shownPath ? `${viewBox.offsetHeight}px` : '';
    banner.hidden = true;
    fill(viewBox, content);
    document.title = `${viewBox.querySelector('h1')?.textContent ?? ''} – binfleet`;
    (document.getElementById(focused) ?? viewBox).focus({ preventScroll: true });
    scrollTo(0, scrolled);
    shownPath = path;
  } catch (error) {
    if (mine === visit && explain(error)) setTimeout(() => mine === visit && show(), RETRY_MILLIS);
  } finally {
    clearTimeout(loading);
  }
}

if (!offline) {
  returnFromSignIn();
  fill(part('menu'), h('a', { href: route('/') }, 'Batches'), h('a', { class: 'writes', href: route('/new') }, 'New batch'),
    h('a', { href: route('/fleet') }, 'Fleet'));
}
offerPaperFiles();
addEventListener('hashchange', show);
show();

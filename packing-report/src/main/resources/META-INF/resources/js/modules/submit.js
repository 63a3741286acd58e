// The page for a new batch: its form, how the server reads it, and the button that runs it.
import { emptyDraft, exampleDraft, forget, randomKey, store, stored, storedSent, storeSent } from './draft.js';
import { notationOf } from './notation.js';
import { OrderForm } from './orderform.js';
import { reopened } from './reopen.js';
import { EXAMPLES } from './tasks.js';

/** @import { Preview } from 'binfleet/api' */
/** @import { Context } from 'binfleet/views' */

const PREVIEW_DELAY_MILLIS = 300;

/**
 * An example and an opened batch each have a draft of their own, so neither replaces what was typed.
 * @param {Context} context
 */
async function startingPoint({ source, query }) {
  const [batch, example] = [query.get('from'), query.get('example')];
  const key = batch ? `from ${batch}` : `new ${example ?? ''}`;
  const draft = stored(key) ?? (batch ? storedSent(batch) : exampleDraft(example ?? '') ?? emptyDraft('sheets'));
  if (draft && !(batch && draft.carried?.length)) return { key, draft, files: {} };
  const again = await reopened(source, batch ?? '');
  return { key, draft: draft ?? again.draft, files: again.files };
}

/** @param {Context} context */
export async function submitView(context) {
  const { source, query } = context;
  const [overview, { key, draft, files }] = await Promise.all([source.overview(), startingPoint(context)]);
  const form = new OrderForm(draft, overview, files, changed);
  const status = h('p', { id: 'status', role: 'status' });
  const unsaved = h('p', { class: 'error', hidden: true }, 'This browser cannot store the form, so a reload would lose it.');
  const preview = h('div', { id: 'preview' });
  let idempotencyKey = randomKey();
  let timer = 0;
  let turn = 0;

  /** The button stays usable, so that a keyboard reaches it, and leads to the first fault. */
  async function run() {
    const [body, sent] = [form.request(), idempotencyKey];
    clearTimeout(timer);
    if (!await check() || !body) {
      const fault = form.element.querySelector('[aria-invalid]');
      if (fault instanceof HTMLElement) fault.focus();
      return;
    }
    const { id } = await source.submit(body, sent);
    if (form.isAllTyped()) storeSent(id, draft);
    forget(key);
    turn++;
    location.hash = route(`/batch/${id}`);
  }

  async function discard() {
    if (!confirm('Discard what you have typed into this form?')) return;
    forget(key);
    dispatchEvent(new HashChangeEvent('hashchange'));
  }

  function changed() {
    idempotencyKey = randomKey();
    turn++;
    unsaved.hidden = store(key, draft);
    clearTimeout(timer);
    timer = window.setTimeout(check, PREVIEW_DELAY_MILLIS);
  }

  /** Says whether the form can run. Only the answer to the latest change is shown. */
  async function check() {
    const blocked = form.blocked();
    const [mine, body] = [turn, blocked ? null : form.request()];
    /** @type {Preview | null} */
    const answer = body && await source.preview(body).catch(error => ({ errors: [{ line: 0, message: error.message }] }));
    if (mine !== turn) return false;
    if (answer?.instances?.some(({ subject }) => subject.origin?.material)) form.offerMaterial();
    const missing = form.missing();
    const others = form.mark(answer?.errors ?? []);
    const marked = (answer?.errors?.length ?? 0) - others.length;
    const uploads = [...body?.values() ?? []].filter(value => value instanceof File);
    const panel = answer && await previewPanel(answer.errors ? { errors: others.filter(fault => !missing || !fault.message.includes('no bin is named')) } : answer, uploads, notationOf);
    fill(preview, panel);
    status.className = answer?.errors || blocked ? 'error' : '';
    if (blocked) fill(status, 'This cannot run yet. ', blocked);
    else if (!answer) fill(status, draft.task === 'fit' ? 'Give the two sizes.' : 'Give some parts or a file, or try an example.', ' Nothing runs until you say so.');
    else if (!answer.errors) fill(status, `Ready: ${counted(answer.instanceCount ?? 0, 'instance')}, ${counted(answer.jobs ?? 0, 'job')}.`);
    else fill(status, 'This cannot run yet. ', marked > 0 && `${counted(marked, 'fault')} ${marked === 1 ? 'is' : 'are'} marked in the tables. `, missing);
    return Boolean(answer && !answer.errors);
  }

  check();
  return [
    h('div', { class: 'heading' }, h('h1', {}, query.has('from') ? 'Change and run again' : 'New batch'), action('Discard my changes', discard)),
    !query.has('from') && h('div', { class: 'row' }, Object.entries(EXAMPLES).map(([example, { title }]) =>
      h('a', { class: 'button', href: route('/new', { example }) }, `Try ${title}`))),
    h('div', { class: 'order' }, form.element,
      card('How it was read', h('div', { class: 'row' }, action('Run', run, { class: 'primary', id: 'run' })), status, unsaved, preview)),
  ];
}

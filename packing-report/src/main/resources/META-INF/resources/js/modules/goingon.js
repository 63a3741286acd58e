// Sends an order again to go on from its plan: for longer, or with the sheets that are cut and the parts that broke.
import { earlierPlan } from './carried.js';
import { randomKey, setupOf } from './draft.js';
import { itemsById } from './finder.js';
import { OrderForm } from './orderform.js';
import { reopened } from './reopen.js';

/** @import { Instance, Item } from 'binfleet/api' */
/** @import { BatchContext, Material } from 'binfleet/views' */

/** @typedef {{material: Material, id: string}} Breakage */

const TIMES = { '10s': '10 seconds', '1m': '1 minute', '10m': '10 minutes' };

/**
 * The new parts for one that broke. With matched grain, its whole row is cut again.
 * @type {(instance: Instance, id: string) => Item[]}
 */
function replacements(instance, id) {
  const items = itemsById(instance);
  const broken = items.get(id);
  if (!broken) return [];
  const sets = [broken.match, broken.together].filter(Boolean);
  const taken = new Set([...items.values()].flatMap(item => [item.id, item.match, item.together]));
  /** @param {string} name */
  const renamed = name => d3.range(1, taken.size + 2).map(n => `${name} recut${n > 1 ? ` ${n}` : ''}`).find(other => !taken.has(other)) ?? name;
  const row = broken.match ? [...items.values()].filter(item => item.match === broken.match) : [{ ...broken, quantity: 1 }];
  return row.map(item => ({
    ...item, id: renamed(item.id), number: Infinity, match: item.match && renamed(item.match), together: item.together && renamed(item.together),
    fields: item.fields && Object.fromEntries(Object.entries(item.fields).map(([name, text]) => [name, sets.includes(text) && name !== 'order' ? renamed(text) : text])),
  }));
}

/**
 * @param {BatchContext} context
 * @param {{frozen: number[], broken: Breakage[], timeLimit?: string}} change with a count of frozen bins for each instance
 */
async function sendAgain({ source, batch }, { frozen, broken, timeLimit }) {
  /** @type {(instance: Instance, index: number) => Instance} */
  const withRecuts = (instance, index) => broken.filter(({ material }) => material.index === index)
    .reduce((sofar, { id }) => ({ ...sofar, items: [...sofar.items, ...replacements(sofar, id)] }), instance);
  const [overview, { draft, files }, { instances: subjects }] = await Promise.all([source.overview(), reopened(source, batch.id, withRecuts), source.scores(batch.id)]);
  const earlier = await earlierPlan(source, batch, subjects, frozen);
  const { options } = setupOf(draft);
  Object.assign(options, { algorithm: ['lns'], frozen: earlier.frozen }, timeLimit && { timeLimit: [timeLimit], iterations: [] });
  draft.carried = [...new Set([...draft.carried ?? [], 'startFrom'])].filter(field => field !== 'withResults');
  const body = new OrderForm(draft, overview, { ...files, startFrom: [earlier.file] }, () => {}).request();
  if (body) location.hash = route(`/batch/${(await source.submit(body, randomKey())).id}`);
}

/** @type {(context: BatchContext, materials: Material[]) => Content} */
function recutForm(context, materials) {
  const counts = materials.map(({ instance, result }) => h('input', { type: 'number', min: 0, max: result.binsUsed, required: true, value: instance.start?.frozen ?? 0 }));
  const parts = materials.flatMap(material => [...itemsById(material.instance).values()].map(item => ({
    material, id: item.id, text: [`#${item.number} ${item.id}`, material.title, ...Object.values(item.fields ?? {}).slice(0, 2), item.match && 'with its whole row'].filter(Boolean).join(', '),
  })));
  const choice = h('select', { id: 'broken' }, parts.map(({ text }, value) => h('option', { value }, text)));
  const list = h('div', { id: 'recuts' });
  /** @type {Set<Breakage>} */
  const broken = new Set();

  async function addPart() {
    const part = parts[Number(choice.value)];
    if (!part) return;
    const one = { ...part };
    const row = h('div', { class: 'row' }, `Cut again: ${one.text}`, action('Remove', async () => {
      broken.delete(one);
      row.remove();
    }));
    broken.add(one);
    list.append(row);
  }

  async function send() {
    if (counts.every(count => count.reportValidity())) await sendAgain(context, { frozen: counts.map(count => count.valueAsNumber), broken: [...broken] });
  }

  return [
    note('Count the sheets that are cut, in the order of the layouts. They stay as they are, and the rest is planned again.'),
    h('div', { class: 'fields' }, materials.map(({ title, result }, i) => h('label', {}, `${title ?? 'Sheets'}: cut so far, of ${result.binsUsed}`, counts[i]))),
    h('div', { class: 'row' }, h('label', {}, 'A part that broke ', choice), action('Add it', addPart)), list,
    h('div', { class: 'row' }, action('Plan the rest', send, { class: 'primary' }))];
}

/**
 * @param {BatchContext} context
 * @param {() => Promise<Material[]>} materials
 */
export function goingOn(context, materials) {
  const time = h('select', { id: 'longer' }, Object.entries(TIMES).map(([value, words]) => h('option', { value }, words)));
  const longer = action('Search longer', async () =>
    sendAgain(context, { frozen: (await materials()).map(({ instance }) => instance.start?.frozen ?? 0), broken: [], timeLimit: time.value }));
  const form = h('div', { id: 'recut' });
  const recut = action('Recut a broken part', async () => {
    fill(form, form.hasChildNodes() ? null : recutForm(context, await materials()));
    recut.ariaExpanded = String(form.hasChildNodes());
  }, { 'aria-expanded': 'false' });
  return h('div', { class: 'writes' }, h('div', { class: 'row' }, longer, h('label', {}, 'for ', time), recut), form);
}

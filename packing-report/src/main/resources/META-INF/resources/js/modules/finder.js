// Finds parts by their name, their number or one of their fields, in all the materials of a plan.

/** @import { Instance, Item } from 'binfleet/api' */

/** Among fewer parts with no fields, the eye is quicker. */
const FEW_PARTS = 20;
const MOST_SUGGESTIONS = 500;

/** An instance's items by their ids, each with its number. @param {Instance} instance */
export const itemsById = instance => new Map(instance.items.map((item, i) => {
  const id = item.id ?? String(i + 1);
  return [id, { ...item, id, number: item.number ?? i + 1 }];
}));

/** The names of the fields that some part has, with the order first. @param {Instance[]} instances */
export const fieldNames = instances => d3.sort(
  new Set(instances.flatMap(instance => instance.items.flatMap(item => Object.keys(item.fields ?? {})))), name => name !== 'order');

/** @param {Item} item */
const textsOf = item => [item.id ?? '', `#${item.number}`, ...Object.values(item.fields ?? {})].map(text => text.toLowerCase());

export class PartFinder {
  #input = h('input', { type: 'search', id: 'find', list: 'findable', autocomplete: 'off', placeholder: 'a name, #12 or an order' });
  #suggestions = h('datalist', { id: 'findable' });
  #answer = h('span', { id: 'found', role: 'status' });
  /** @type {{items: (Item & {id: string})[], show: (picked: Set<string> | null) => number}[]} */
  #materials = [];

  element = h('div', { class: 'row finder', hidden: true }, h('label', {}, 'Find parts ', this.#input), this.#suggestions, this.#answer);

  constructor() {
    this.#input.addEventListener('input', () => this.#find());
  }

  /**
   * @param {Instance} instance
   * @param {(picked: Set<string> | null) => number} show picks out some ids, or none with null, and counts their pieces
   */
  cover(instance, show) {
    this.#materials.push({ items: [...itemsById(instance).values()], show });
    const items = this.#materials.flatMap(material => material.items);
    this.element.hidden = items.length <= FEW_PARTS && items.every(item => !item.fields);
    const texts = new Set([...items.map(item => item.fields?.order ?? ''), ...items.flatMap(item => Object.values(item.fields ?? {}))]);
    fill(this.#suggestions, [...texts].filter(Boolean).slice(0, MOST_SUGGESTIONS).map(value => h('option', { value })));
    if (this.#input.value) this.#find();
  }

  /** A whole text wins over the start of a longer one, so that K-1 does not bring K-10. */
  #find() {
    const wanted = this.#input.value.trim().toLowerCase();
    const whole = this.#materials.some(({ items }) => items.some(item => textsOf(item).includes(wanted)));
    /** @param {Item} item */
    const suits = item => textsOf(item).some(text => whole ? text === wanted : text.includes(wanted));
    const pieces = d3.sum(this.#materials, ({ items, show }) => show(wanted ? new Set(items.filter(suits).map(item => item.id)) : null));
    fill(this.#answer, wanted && (pieces > 0 ? `${counted(pieces, 'piece')}; only their layouts are shown.` : 'No placed part has that text.'));
  }
}

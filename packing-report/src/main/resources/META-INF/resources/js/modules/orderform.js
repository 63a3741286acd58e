// The fields and tables of a draft, and the request that they stand for.
import { fileOf, isEmpty, withColumns } from './cells.js';
import { setupOf } from './draft.js';
import { fileDrop } from './filedrop.js';
import { Grid } from './grid.js';
import { optionControls, pickedFiles, typedOptions } from './options.js';
import { PART_COLUMNS, STOCK_COLUMNS, TASKS } from './tasks.js';

/** @import { Fault, Field, Task } from 'binfleet/api' */
/** @import { Draft } from './draft.js' */

const STOCK_FILE = 'stock table.csv';
const PASTE_HINT = 'Type here, or paste rows from a spreadsheet, with or without their header. Enter goes down, and Escape leaves the table.';

/** These say what the parts' cells mean, so they go with the parts from task to task. */
const READING_OPTIONS = ['unit', 'decimal', 'columns', 'encoding'];

/** @type {Record<string, (files: File[]) => string>} */
const CARRIED = {
  file: files => `The ${counted(files.length, 'instance')} of the batch that you opened.`,
  reference: () => 'Extra bins are counted as in the batch that you opened.',
};

export class OrderForm {
  #drop = fileDrop(() => this.changed());
  #sections = h('div');
  /** @type {{parts?: Grid, stock?: Grid}} */
  #grids = {};

  /**
   * @param {Draft} draft is changed in place
   * @param {Field[]} fields
   * @param {Record<string, File[]>} carried by field, the files of the batch that was opened
   * @param {() => void} changed
   */
  constructor(draft, fields, carried, changed) {
    this.draft = draft;
    this.fields = fields;
    this.carried = carried;
    this.changed = changed;
    const tasks = h('fieldset', { class: 'tasks' }, h('legend', {}, 'What are you doing?'), Object.entries(TASKS).map(([task, { title }]) =>
      h('label', {}, h('input', { type: 'radio', name: 'task', value: task, checked: task === draft.task }), ' ', title)));
    this.element = h('form', { onsubmit: (/** @type {Event} */ event) => event.preventDefault() }, card(null, tasks), this.#sections);
    this.element.addEventListener('input', ({ target }) => {
      if (target instanceof HTMLInputElement && target.name === 'task') this.#choose(/** @type {Task} */ (target.value));
      else setupOf(draft).options = typedOptions(this.element, fields);
      changed();
    });
    // A list that is set by a driver or an assistive tool may fire no input event.
    this.element.addEventListener('change', ({ target }) => {
      if (target instanceof HTMLSelectElement && target.name) target.dispatchEvent(new Event('input', { bubbles: true }));
    });
    this.#draw();
  }

  /** Null while there is nothing to pack. */
  request() {
    const { task, parts } = this.draft;
    const { stock, options } = setupOf(this.draft);
    const body = new FormData();
    /** @type {(field: string, values: (File | string)[]) => void} */
    const add = (field, values) => values.forEach(value => body.append(field, value));
    Object.entries(options).forEach(([name, values]) => add(name, values));
    this.fields.forEach(({ name }) => add(name, pickedFiles(this.element, name)));
    if (task === 'fit') return body.has('fit') ? body : null;
    if (!isEmpty(parts)) add('file', [fileOf(parts, this.#partsFile(), PART_COLUMNS)]);
    add('file', this.#drop.files());
    if (!isEmpty(stock) && !body.has('stock')) add('stock', [fileOf(stock, STOCK_FILE, STOCK_COLUMNS, task === 'roll' ? { Roll: 'yes' } : {})]);
    (this.draft.carried ?? []).filter(field => field === 'file' || !body.has(field)).forEach(field => add(field, this.carried[field] ?? []));
    return body.has('file') ? body : null;
  }

  /** Whether the tables and options alone make the request. */
  isAllTyped() {
    return !this.draft.carried?.length && this.#drop.files().length === 0 && this.fields.every(({ name }) => pickedFiles(this.element, name).length === 0);
  }

  /** What the user must still give, where the server would speak of options. */
  missing() {
    const { task, parts } = this.draft;
    const noStock = isEmpty(setupOf(this.draft).stock) && pickedFiles(this.element, 'stock').length === 0;
    return task !== 'fit' && !isEmpty(parts) && noStock ? `Add a row under “${TASKS[task].stock}”.` : null;
  }

  /**
   * Marks the faults that lie in the tables, and returns the others.
   * @param {Fault[]} faults
   */
  mark(faults) {
    const parts = faults.filter(fault => fault.line > 0 && fault.file === this.#partsFile() && !isEmpty(this.draft.parts));
    const stock = faults.filter(fault => fault.line > 0 && fault.file === STOCK_FILE);
    this.#grids.parts?.mark(parts);
    this.#grids.stock?.mark(stock);
    return faults.filter(fault => !parts.includes(fault) && !stock.includes(fault)).map(fault => ({ ...fault, message: this.#inFormWords(fault.message) }));
  }

  /** The server starts a fault of an option with its name in the API. @param {string} message */
  #inFormWords(message) {
    return message.replace(/^\w+(?= ")/, name => `${this.fields.find(field => field.name === name)?.title ?? name}:`);
  }

  #partsFile() {
    return `${this.draft.name.trim().replace(/[/\\"]/g, '-') || 'order'}.csv`;
  }

  /** @param {Task} task */
  #choose(task) {
    const before = setupOf(this.draft).options;
    this.draft.task = task;
    const { options } = setupOf(this.draft);
    for (const name of READING_OPTIONS) {
      if (before[name]) options[name] = before[name];
      else delete options[name];
    }
    this.draft.parts = withColumns(this.draft.parts, TASKS[task].partColumns, ['Grain', 'Weight', 'Value']);
    this.#draw();
  }

  #draw() {
    const { draft } = this;
    const form = TASKS[draft.task];
    const { stock, options } = setupOf(draft);
    const rules = card(draft.task === 'fit' ? 'Sizes and rules' : 'Rules', optionControls(this.fields, draft.task, options));
    if (draft.task === 'fit') {
      this.#grids = {};
      fill(this.#sections, rules);
      return;
    }
    const grids = {
      parts: new Grid('parts', form.parts, draft.parts, PART_COLUMNS, this.changed),
      stock: new Grid('stock', form.stock, stock, STOCK_COLUMNS, this.changed),
    };
    this.#grids = grids;
    const name = h('input', { id: 'order-name', value: draft.name, placeholder: 'order', autocomplete: 'off' });
    name.addEventListener('input', () => { draft.name = name.value; });
    const list = [h('div', { class: 'fields' }, h('label', {}, 'Name of the order', name)), note(PASTE_HINT), grids.parts.element];
    const files = [this.#drop.element, (draft.carried ?? []).map(field => this.#carriedRow(field))];
    fill(this.#sections, card(form.parts, draft.task === 'comparing' ? [files, list] : [list, files]),
      card(form.stock, note(form.stockHint), grids.stock.element), rules);
  }

  /** @param {string} field */
  #carriedRow(field) {
    const row = h('div', { class: 'row' }, CARRIED[field]?.(this.carried[field] ?? []), action('Leave out', async () => {
      this.draft.carried = this.draft.carried?.filter(other => other !== field);
      row.remove();
      this.changed();
    }));
    return row;
  }
}

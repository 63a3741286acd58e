// The fields and tables of a draft, and the request that they stand for.
import { fileOf, hasColumn, isEmpty, withColumns } from './cells.js';
import { setupOf } from './draft.js';
import { PickedFiles } from './filedrop.js';
import { Grid } from './grid.js';
import { optionControls, pickedFiles, typedOptions } from './options.js';
import { PART_COLUMNS, STOCK_COLUMNS, TASKS } from './tasks.js';

/** @import { Fault, Field, Task } from 'binfleet/api' */
/** @import { HeaderWords } from './cells.js' */
/** @import { Draft } from './draft.js' */

const STOCK_FILE = 'stock table.csv';
const PASTE_HINT = 'Type here, or paste rows from a spreadsheet, with or without their header. Enter goes down, and Escape leaves the table.';

/** These say what the parts' cells mean, so they go with the parts from task to task. */
const READING_OPTIONS = ['unit', 'decimal', 'columns', 'encoding', 'sizes', 'keepTogether', 'matchGrain'];
const FILE_OPTIONS = ['reference', 'startFrom', 'withResults'];

/** @type {Record<string, (files: File[]) => string>} */
const CARRIED = {
  file: files => `The ${counted(files.length, files[0]?.name.endsWith('.csv') ? 'list' : 'instance')} of the batch that you opened.`,
  reference: () => 'Extra bins are counted as in the batch that you opened.',
  withResults: () => 'The outside results of the batch that you opened are checked and compared again.',
  startFrom: () => 'It goes on from the plan of the batch that you opened, whose cut sheets stay as they are.',
};

export class OrderForm {
  #files;
  #stockTable = h('div');
  #overruled = h('p', { class: 'error', id: 'overruled' });
  #sections = h('div');
  /** @type {{parts?: Grid, stock?: Grid}} */
  #grids = {};

  /**
   * @param {Draft} draft is changed in place
   * @param {{options: Field[], headerWords: HeaderWords}} overview
   * @param {Record<string, File[]>} carried by field, the files of the batch that was opened
   * @param {() => void} changed
   */
  constructor(draft, { options: fields, headerWords }, carried, changed) {
    this.draft = draft;
    this.fields = fields;
    this.carried = carried;
    this.words = headerWords;
    this.changed = () => {
      this.#follow();
      changed();
    };
    this.#files = new PickedFiles(draft, this.changed);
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
    this.#files.catchDrops(this.element);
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
    FILE_OPTIONS.forEach(name => add(name, pickedFiles(this.element, name)));
    if (task === 'fit') return body.has('fit') ? body : null;
    add('title', [this.draft.name.trim()].filter(Boolean));
    add('stock', this.#files.of('stock'));
    if (!isEmpty(parts)) add('file', [fileOf(parts, this.#partsFile(), PART_COLUMNS)]);
    add('file', this.#files.of('file'));
    if (!isEmpty(stock) && !this.#files.has('stock')) add('stock', [fileOf(stock, STOCK_FILE, STOCK_COLUMNS, task === 'roll' ? { Roll: 'yes' } : {})]);
    (this.draft.carried ?? []).filter(field => field === 'file' || !body.has(field)).forEach(field => add(field, this.carried[field] ?? []));
    return body.has('file') ? body : null;
  }

  /** Whether the tables and options alone make the request. */
  isAllTyped() {
    return !this.draft.carried?.length && !this.draft.files?.length && FILE_OPTIONS.every(name => pickedFiles(this.element, name).length === 0);
  }

  /** What the user must still give, where the server would speak of options. */
  missing() {
    const { task, parts } = this.draft;
    const noStock = isEmpty(setupOf(this.draft).stock) && !this.#files.has('stock');
    return task !== 'fit' && !isEmpty(parts) && noStock ? `Add a row under “${TASKS[task].stock}”.` : null;
  }

  /** Why the files keep it from running, if they do. */
  blocked() {
    if (this.draft.task === 'fit') return null;
    const lost = this.#files.lost();
    if (lost.length > 0) return `Pick ${lost.join(', ')} again, or remove it.`;
    return this.#files.of('stock').length > 1 ? 'There can be only one stock list; remove the others.' : null;
  }

  /** Lets the stock say which material each of its rows is. */
  offerMaterial() {
    const grid = this.#grids.stock;
    if (grid && !hasColumn(grid.table, this.words.material)) grid.gainColumn('Material');
  }

  /** Keeps the stock in step with the parts, and with a file that takes its place. */
  #follow() {
    if (hasColumn(this.draft.parts, this.words.material)) this.offerMaterial();
    const replaced = this.#files.has('stock');
    this.#stockTable.hidden = replaced;
    this.#overruled.hidden = !replaced || isEmpty(setupOf(this.draft).stock);
    fill(this.#overruled, 'This file is the stock, and the rows that you typed are not used. Remove the file to get them back.');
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
      parts: new Grid('parts', form.parts, draft.parts, PART_COLUMNS, this.words, this.changed),
      stock: new Grid('stock', form.stock, stock, STOCK_COLUMNS, this.words, this.changed),
    };
    this.#grids = grids;
    const name = h('input', { id: 'order-name', value: draft.name, placeholder: 'order', maxlength: 200, autocomplete: 'off' });
    name.addEventListener('input', () => { draft.name = name.value; });
    const list = [h('div', { class: 'fields' }, h('label', {}, 'Name of the order', name)), note(PASTE_HINT), grids.parts.element];
    const files = [this.#files.parts, (draft.carried ?? []).map(field => this.#carriedRow(field))];
    fill(this.#sections, card(form.parts, draft.task === 'comparing' ? [files, list] : [list, files]),
      card(form.stock, fill(this.#stockTable, note(form.stockHint), grids.stock.element), this.#files.stock, this.#overruled), rules);
    this.#follow();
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

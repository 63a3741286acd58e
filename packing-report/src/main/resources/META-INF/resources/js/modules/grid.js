// A table that can be edited and pasted into, with each fault marked at its cell.
import { isBlank } from './cells.js';
import { rowsIn, sortedOut, withPasted } from './pasted.js';
import { Steps } from './steps.js';

/** @import { Fault } from 'binfleet/api' */
/** @import { HeaderWords, Table } from './cells.js' */

const ROWS_A_PAGE = 100;
const LEAST_ROWS = 2;
const HEADER = -1;

/** In pixels. The letters are counted a little larger than they are, as a header's are bold. */
const WIDEST_CELL = 320;
const CELL_LETTERS = 17;

/** The line of the table's file that holds a row: the header is line 1. */
const LINE_OF_FIRST_ROW = 2;

/** @type {Record<string, number>} */
const ROW_STEPS = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

export class Grid {
  #body = h('tbody');
  #head = h('thead');
  #pages = h('span', { class: 'row' });
  #elsewhere = h('div');
  #first = 0;
  /** @type {Fault[]} */
  #faults = [];
  #steps = new Steps();
  #undo = h('button', { type: 'button', onclick: () => this.#step(true) }, 'Undo');
  #redo = h('button', { type: 'button', onclick: () => this.#step(false) }, 'Redo');
  #remark = h('p', { class: 'note', role: 'status' });

  /**
   * @param {string} id
   * @param {string} title
   * @param {Table} table is changed in place
   * @param {string[]} columns that can be added
   * @param {HeaderWords} words
   * @param {() => void} changed
   */
  constructor(id, title, table, columns, words, changed) {
    this.words = words;
    this.id = id;
    this.title = title;
    this.table = table;
    this.changed = changed;
    this.adder = h('select', { 'aria-label': `Column to add to the ${title.toLowerCase()}` }, columns.map(name => h('option', {}, name)));
    this.element = h('div', { id, class: 'grid' },
      h('div', { class: 'scroll' }, h('table', { 'aria-label': title }, this.#head, this.#body)),
      this.#elsewhere, this.#remark,
      h('div', { class: 'row' }, this.adder, h('button', { type: 'button', onclick: () => this.#addColumn() }, 'Add column'),
        h('button', { type: 'button', onclick: () => this.#replace({ header: table.header, rows: [] }, 0, 0) }, 'Clear'),
        this.#undo, this.#redo, this.#pages));
    this.#draw();
  }

  /** Adds a column, and leaves the focus where it is. @param {string} name */
  gainColumn(name) {
    const focused = this.element.contains(document.activeElement) && document.activeElement?.getAttribute('data-cell');
    const { header, rows } = this.table;
    Object.assign(this.table, { header: [...header, name], rows: rows.map(row => [...row, '']) });
    this.#draw();
    const [row = 0, column = 0] = focused ? focused.split(' ').map(Number) : [];
    if (focused) this.#input(row, column)?.focus();
  }

  /** @param {Fault[]} faults of the table's file, each with a line */
  mark(faults) {
    this.#faults = faults;
    this.#body.querySelectorAll('.fault').forEach(row => row.remove());
    for (const input of this.element.querySelectorAll('[aria-invalid]')) {
      input.removeAttribute('aria-invalid');
      input.removeAttribute('aria-describedby');
    }
    const unseen = faults.flatMap((fault, i) => {
      const [row, column] = [fault.line - LINE_OF_FIRST_ROW, Math.min(fault.column ?? 1, this.table.header.length) - 1];
      const input = this.#input(row, column);
      const id = `${this.id}-fault-${i}`;
      if (!input) return [action(`Go to row ${fault.line}`, async () => this.#show(row, column))];
      input.setAttribute('aria-invalid', 'true');
      input.setAttribute('aria-describedby', id);
      const message = h('tr', { class: 'fault' }, h('td', { colspan: this.table.header.length + 2 },
        h('p', { id, class: 'error' }, fault.message.replace(`${fault.file}, `, ''))));
      if (row === HEADER) this.#body.prepend(message);
      else input.closest('tr')?.after(message);
      return [];
    });
    fill(this.#elsewhere, unseen.length > 0 && h('div', { class: 'row' }, h('span', { class: 'error' }, 'Faults on other pages:'), unseen));
  }

  /** @type {(row: number, column: number) => HTMLInputElement | null} */
  #input = (row, column) => this.element.querySelector(`[data-cell="${row} ${column}"]`);

  /** There is always an empty row at the end to type into. */
  #length() {
    return Math.max(LEAST_ROWS, this.table.rows.findLastIndex(row => !isBlank(row)) + 2);
  }

  #draw() {
    const length = this.#length();
    this.#first = Math.min(this.#first, Math.floor((length - 1) / ROWS_A_PAGE) * ROWS_A_PAGE);
    const end = Math.min(length, this.#first + ROWS_A_PAGE);
    fill(this.#head, h('tr', {}, h('td', {}, '1'), this.table.header.map((_, column) => h('th', { scope: 'col' }, this.#cell(HEADER, column))), h('td')));
    fill(this.#body, d3.range(this.#first, end).map(row => this.#row(row)));
    fill(this.#pages,
      this.#first > 0 && h('button', { type: 'button', onclick: () => this.#show(this.#first - 1, 0) }, 'Earlier rows'),
      end < length && h('button', { type: 'button', onclick: () => this.#show(end, 0) }, `Later rows (${number(length - 1)} in all)`));
    this.#offerSteps();
    this.mark(this.#faults);
  }

  /** @param {number} row */
  #row(row) {
    const line = row + LINE_OF_FIRST_ROW;
    const remove = () => this.#replace({ header: this.table.header, rows: this.table.rows.toSpliced(row, 1) }, row, 0);
    return h('tr', {}, h('th', { scope: 'row' }, String(line)), this.table.header.map((_, column) => h('td', {}, this.#cell(row, column))),
      h('td', {}, h('button', { type: 'button', 'aria-label': `Remove row ${line}`, onclick: remove }, '×')));
  }

  /** @type {(row: number, column: number) => HTMLInputElement} */
  #cell = (row, column) => {
    const { header, rows } = this.table;
    const input = h('input', {
      'data-cell': `${row} ${column}`, autocomplete: 'off', spellcheck: 'false',
      'aria-label': row === HEADER ? `Header of column ${column + 1}` : `${header[column] || `Column ${column + 1}`}, row ${row + LINE_OF_FIRST_ROW}`,
      value: (row === HEADER ? header : rows[row])?.[column] ?? '',
    });
    const fit = () => { input.style.width = `${Math.min(WIDEST_CELL, 14 + textWidth(input.value, CELL_LETTERS))}px`; };
    fit();
    input.addEventListener('input', () => { fit(); this.#type(row, column, input.value); });
    input.addEventListener('keydown', event => this.#move(event, row, column));
    input.addEventListener('paste', event => {
      const pasted = rowsIn(event.clipboardData?.getData('text/plain') ?? '');
      if (!pasted) return;
      event.preventDefault();
      const sorted = sortedOut(pasted, this.table.header[column] ?? '', this.words);
      this.#replace(withPasted(this.table, sorted, Math.max(0, row), column), row, column);
      fill(this.#remark, sorted.titles.length > 0 && `Not pasted, as it is a heading: ${sorted.titles.map(title => `“${title}”`).join(', ')}.`);
    });
    return input;
  };

  /** @type {(row: number, column: number, text: string) => void} */
  #type = (row, column, text) => {
    const { header, rows } = this.table;
    this.#steps.note(this.table, row, column, true);
    this.#offerSteps();
    while (rows.length <= row) rows.push(header.map(() => ''));
    (rows[row] ?? header)[column] = text;
    if (row !== HEADER && row + 1 < this.#first + ROWS_A_PAGE && !this.#input(row + 1, 0)) this.#body.append(this.#row(row + 1));
    this.changed();
  };

  /** @type {(event: KeyboardEvent, row: number, column: number) => void} */
  #move = (event, row, column) => {
    const step = ROW_STEPS[event.key];
    if (event.isComposing) return;
    if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key) && !event.altKey) {
      event.preventDefault();
      this.#step(event.key.toLowerCase() === 'z' && !event.shiftKey);
    }
    if (event.key === 'Escape') this.adder.focus();
    if (!step) return;
    event.preventDefault();
    this.#show(row === HEADER && step > 0 ? this.#first : row + step, column);
  };

  /** Puts the focus in a cell, or in the nearest one. @type {(row: number, column: number) => void} */
  #show = (row, column) => {
    const target = Math.max(HEADER, Math.min(row, this.#length() - 1));
    const place = Math.min(column, this.table.header.length - 1);
    if (!this.#input(target, place)) {
      this.#first = Math.floor(Math.max(0, target) / ROWS_A_PAGE) * ROWS_A_PAGE;
      this.#draw();
    }
    this.#input(target, place)?.focus();
    this.#input(target, place)?.select();
  };

  /** @type {(table: Table, row: number, column: number) => void} */
  #replace = (table, row, column) => {
    this.#steps.note(this.table, row, column);
    this.#set(table, row, column);
  };

  /** @param {boolean} back */
  #step(back) {
    const step = this.#steps.take(this.table, back);
    if (step) this.#set(step.table, step.row, step.column);
  }

  #offerSteps() {
    this.#undo.disabled = this.#steps.earlier.length === 0;
    this.#redo.disabled = this.#steps.later.length === 0;
  }

  /** @type {(table: Table, row: number, column: number) => void} */
  #set = (table, row, column) => {
    Object.assign(this.table, table);
    this.#faults = [];
    fill(this.#remark);
    this.#draw();
    this.#show(row, column);
    this.changed();
  };

  #addColumn() {
    const { header, rows } = this.table;
    const name = this.adder.value;
    if (header.includes(name)) this.#show(this.#first, header.indexOf(name));
    else this.#replace({ header: [...header, name], rows: rows.map(row => [...row, '']) }, this.#first, header.length);
  }
}

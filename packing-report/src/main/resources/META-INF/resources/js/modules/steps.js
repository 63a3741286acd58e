// The changes to a table that can be taken back, and made again.

/** @import { Table } from './cells.js' */

/** @typedef {{table: Table, row: number, column: number}} Step a table, and the cell at which it was changed */

const MOST_STEPS = 200;

export class Steps {
  /** @type {Step[]} */
  earlier = [];
  /** @type {Step[]} */
  later = [];
  #typingIn = '';

  /**
   * Comes before each change. All that is typed into one cell in one go is one step.
   * @type {(table: Table, row: number, column: number, typed?: boolean) => void}
   */
  note = (table, row, column, typed) => {
    const cell = typed ? `${row} ${column}` : '';
    if (!cell || cell !== this.#typingIn) {
      this.earlier = [...this.earlier.slice(1 - MOST_STEPS), { table: structuredClone(table), row, column }];
    }
    this.later = [];
    this.#typingIn = cell;
  };

  /**
   * Takes one step back or forward from a table, if there is one.
   * @type {(table: Table, back: boolean) => Step | undefined}
   */
  take = (table, back) => {
    const step = (back ? this.earlier : this.later).pop();
    if (step) (back ? this.later : this.earlier).push({ ...step, table: structuredClone(table) });
    this.#typingIn = '';
    return step;
  };
}

// Pasted text as rows, and those in a table.

import { columnOf, isBlank, isEmpty, plain } from './cells.js';

/** @import { HeaderWords, Table } from './cells.js' */

const NUMERIC_ROLES = ['length', 'width', 'height', 'depth', 'size', 'thickness', 'quantity', 'weight', 'cost', 'maxweight'];
/** One number, perhaps with a decimal comma, and with a unit or a currency. */
const ONE_NUMBER = /^[^\d,]{0,4}\d[\d. ]*,\d+[^\d,]{0,8}$/;
const STATES_A_UNIT = /\b(mm|cm|inch(es)?|kg|lbs?|units?)\b/i;

/** @param {string} [cell] */
const isNumeric = cell => /^\s*\d/.test(cell ?? '');

/** @param {string[]} row */
const hasSizes = row => row.filter(isNumeric).length >= 2;

/**
 * The rows in pasted text; null if it is the text of one cell.
 * @param {string} text
 */
export function rowsIn(text) {
  const lines = text.replace(/[\r\n]+$/, '');
  if (!/[\t\r\n]/.test(lines)) return null;
  // A spreadsheet copies with tabs, and one column with none. Its 716,5 must not be split at the comma.
  const all = lines.split(/\r\n|\r|\n/);
  const decimals = all.every(line => !line.includes(',') || !/\d/.test(line) || ONE_NUMBER.test(line.trim()))
    && !all.some(line => /^\D+,\D+$/.test(line) && !/,\s/.test(line));
  const others = lines.includes('\t') ? [] : decimals ? [';', '|'] : [';', '|', ','];
  return others.map(separator => d3.dsvFormat(separator).parseRows(lines))
    .find(rows => rows.some(hasSizes) && 2 * rows.filter(row => row.length > 1).length >= rows.filter(row => !isBlank(row)).length)
    ?? d3.tsvParseRows(lines);
}

/**
 * The position of the header among the rows above the first with sizes, or -1. It has a word for a
 * size or a quantity above a number. With no such word, it must head every column, and three at least.
 * @type {(rows: string[][], first: number, words: HeaderWords) => number}
 */
function headerIn(rows, first, words) {
  const known = new Set(NUMERIC_ROLES.flatMap(role => words[role] ?? []));
  const data = rows[first] ?? [];
  /** @param {string} cell */
  const isKnown = cell => known.has(plain(cell)) || plain(cell).split(' ').some(word => word.length > 2 && known.has(word));
  const above = rows.slice(0, first);
  const scores = above.map(row => row.filter((cell, column) => isNumeric(data[column]) && !cell.includes(':') && isKnown(cell)).length);
  const best = scores.lastIndexOf(d3.max(scores) ?? 0);
  /** @param {string[]} [row] */
  const headsAll = row => data.every((cell, column) => !cell.trim() || /^[^\d:][^:]*$/.test(row?.[column] ?? ''));
  if ((scores[best] ?? 0) >= 2 || (scores[best] === 1 && headsAll(above[best]))) return best;
  return data.filter(cell => cell.trim()).length >= 3 && first > 0 && headsAll(above.at(-1)) ? first - 1 : -1;
}

/**
 * Parts pasted rows into a header, titles and the rest. A title that states a unit stays, as one cell.
 * @param {string[][]} pasted
 * @param {string} target the header of the column that they are pasted into
 * @param {HeaderWords} words
 * @returns {{names?: string[], titles: string[], body: string[][]}}
 */
export function sortedOut(pasted, target, words) {
  if (pasted.every(row => row.length <= 1)) {
    const top = pasted[0]?.[0] ?? '';
    const headed = !isNumeric(top) && top.trim() !== '' && (plain(top) === plain(target)
      || (isNumeric(pasted[1]?.[0]) && NUMERIC_ROLES.some(role => words[role]?.includes(plain(top)))));
    return { titles: headed ? [top] : [], body: pasted.slice(headed ? 1 : 0) };
  }
  const first = Math.max(0, pasted.findIndex(hasSizes));
  const at = headerIn(pasted, first, words);
  const data = pasted[first] ?? [];
  // A header of two rows leaves some of its cells to the upper one.
  const upper = pasted[at - 1]?.filter(cell => cell.trim()).length === 1 ? undefined : pasted[at - 1];
  const names = pasted[at]?.map((name, column) => name || (data[column] ? upper?.[column] ?? '' : ''));
  // Without a header, a row that has a size may be a part that lacks the other.
  const end = at >= 0 ? at : Math.max(0, pasted.findIndex(row => row.some((cell, column) => isNumeric(cell) && isNumeric(data[column]))));
  const titles = pasted.slice(0, end).filter(row => !isBlank(row)).map(row => row.filter(cell => cell.trim()).join(' '));
  const stated = titles.filter(title => STATES_A_UNIT.test(title));
  return { names, titles: titles.filter(title => !stated.includes(title)), body: [...stated.map(title => [title]), ...pasted.slice(at >= 0 ? at + 1 : end)] };
}

/**
 * The table with rows pasted at a cell. Rows with a header replace the table if they are pasted
 * at its top, and further down they go under the columns of the same names.
 * @param {Table} table
 * @param {{names?: string[], body: string[][]}} pasted
 * @param {number} top
 * @param {number} left
 * @returns {Table}
 */
export function withPasted(table, { names, body }, top, left) {
  const replaces = names && (top === 0 || isEmpty(table));
  const { header, rows } = replaces ? { header: [...names], rows: [] } : structuredClone(table);
  const columns = d3.range(d3.max([names ?? [], ...body], row => row.length) ?? 0).map(i => {
    if (replaces || !names) return replaces ? i : left + i;
    const known = names[i] ? columnOf(header, names[i]) : -1;
    return known >= 0 ? known : header.push(names[i] ?? '') - 1;
  });
  while (header.length <= (d3.max(columns) ?? 0)) header.push('');
  body.forEach((cells, i) => {
    const row = rows[(replaces ? 0 : top) + i] ??= [];
    cells.forEach((cell, column) => { row[columns[column] ?? column] = cell; });
  });
  return { header, rows: Array.from(rows, row => header.map((_, column) => row?.[column] ?? '')) };
}

// Tables of text, as they are typed or pasted. The server reads them, as it reads any cut list.

/** @typedef {{header: string[], rows: string[][]}} Table */

/** @param {string[]} row */
export const isBlank = row => row.every(cell => !cell?.trim());

/** @param {Table} table */
export const isEmpty = table => table.rows.every(isBlank);

/** @type {(table: Table, column: number) => boolean} */
const isUnused = (table, column) => isBlank(table.rows.map(row => row[column] ?? ''));

/** @param {string[]} row */
const hasSizes = row => row.filter(cell => /^\s*\d/.test(cell)).length >= 2;

/** @type {(header: string[], name: string) => number} */
const columnOf = (header, name) => header.findIndex(other => other.trim().toLowerCase() === name.trim().toLowerCase());

/**
 * The rows in pasted text; null if it is the text of one cell.
 * @param {string} text
 */
export function rowsIn(text) {
  const lines = text.replace(/[\r\n]+$/, '');
  if (!/[\t\r\n]/.test(lines)) return null;
  // A spreadsheet copies with tabs. One column of numbers such as 716,5 must not be split at its commas.
  const others = lines.includes('\t') || /^(\s*\d+,\d+)+$/.test(lines) ? [] : [';', '|', ','];
  return others.map(separator => d3.dsvFormat(separator).parseRows(lines)).find(rows => rows.some(hasSizes)) ?? d3.tsvParseRows(lines);
}

/**
 * The position of the header: the fullest row of words above the first row with sizes, or -1.
 * @param {string[][]} rows
 */
function headerIn(rows) {
  const words = rows.slice(0, Math.max(0, rows.findIndex(hasSizes))).map(row => row.filter(cell => /^\s*[^\d\s]/.test(cell)).length);
  return words.some(count => count >= 2) ? d3.maxIndex(words) : -1;
}

/**
 * The table with rows pasted at a cell. Rows with a header replace the table if they are pasted
 * at its top, and further down they go under the columns of the same names.
 * @param {Table} table
 * @param {string[][]} pasted
 * @param {number} top
 * @param {number} left
 * @returns {Table}
 */
export function withPasted(table, pasted, top, left) {
  const headerAt = headerIn(pasted);
  const names = pasted[headerAt];
  const body = pasted.filter((_, i) => i !== headerAt);
  const replaces = names && (top === 0 || isEmpty(table));
  const { header, rows } = replaces ? { header: [...names], rows: [] } : structuredClone(table);
  const columns = d3.range(d3.max(pasted, row => row.length) ?? 0).map(i => {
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

/**
 * The table without its unused columns, and with these ones. An empty table takes their order too.
 * @param {Table} table
 * @param {string[]} wanted
 * @param {string[]} optional the only ones that are added to a table that has rows
 * @returns {Table}
 */
export function withColumns(table, wanted, optional) {
  if (isEmpty(table)) return { header: [...wanted], rows: [] };
  const kept = d3.range(table.header.length).filter(column => !isUnused(table, column));
  const names = kept.map(column => table.header[column] ?? '');
  const added = wanted.filter(name => optional.includes(name) && columnOf(names, name) < 0);
  return { header: [...names, ...added], rows: table.rows.map(row => [...kept.map(column => row[column] ?? ''), ...added.map(() => '')]) };
}

/**
 * The table as a file, in which each cell keeps its row and column.
 * @param {Table} table
 * @param {string} name
 * @param {string[]} optional columns that lose their header while unused, so that no notice is about them
 * @param {Record<string, string>} [implied] cells that every row gets, unless the table has their column
 */
export function fileOf(table, name, optional, implied = {}) {
  const extra = Object.entries(implied).filter(([column]) => columnOf(table.header, column) < 0);
  const header = table.header.map((title, column) => optional.includes(title) && isUnused(table, column) ? '' : title);
  const rows = table.rows.map(row => [...header.map((_, column) => row[column] ?? ''), ...extra.map(([, cell]) => isBlank(row) ? '' : cell)]);
  return new File([d3.csvFormatRows([[...header, ...extra.map(([column]) => column)], ...rows])], name);
}

// Tables of text, as they are typed or pasted. The server reads them, as it reads any cut list.

/** @typedef {{header: string[], rows: string[][]}} Table */

/** @typedef {Record<string, string[]>} HeaderWords by role, in lower case and without accents */

/** A header as the server's words have it, and without its unit. @param {string} header */
export const plain = header => header.toLowerCase().replace(/\(.*?\)|(?<=.)\[.*?]/g, ' ').replaceAll('ß', 'ss').replaceAll('ł', 'l').replaceAll('ı', 'i')
  .normalize('NFKD').replace(/\p{M}/gu, '').replace(/[^\p{L}\p{N}#]+/gu, ' ').trim().replace(/ (mm|cm|in|мм|см)$/, '');

/** @type {(table: Table, words: string[] | undefined) => boolean} */
export const hasColumn = (table, words) => table.header.some(name => words?.includes(plain(name)));

/** @param {string[]} row */
export const isBlank = row => row.every(cell => !cell?.trim());

/** @param {Table} table */
export const isEmpty = table => table.rows.every(isBlank);

/** @type {(table: Table, column: number) => boolean} */
const isUnused = (table, column) => isBlank(table.rows.map(row => row[column] ?? ''));

/** @type {(header: string[], name: string) => number} */
export const columnOf = (header, name) => header.findIndex(other => other.trim().toLowerCase() === name.trim().toLowerCase());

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

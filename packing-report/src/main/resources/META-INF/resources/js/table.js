// Tables that can be sorted and downloaded.
'use strict';

const TABLE_PAGE = 100;

/** The files beside CSV that a table can be saved as. The modules add them. */
const TABLE_FILES = [];

/** A column has a name and a value; it may have decimals, a text of its own or a link, wrap, be spare, or be plain of separators. */
function dataTable(title, columns, rows) {
  let sorted = rows;
  let shown = TABLE_PAGE;
  const numeric = columns.map(column => rows.some(row => typeof column.value(row) === 'number'));
  const classOf = (column, i) => [numeric[i] ? 'number' : column.wrap && 'wrap', column.spare && 'spare'].filter(Boolean).join(' ') || null;
  const body = h('tbody');
  const more = h('button', { type: 'button', onclick: () => { shown += 5 * TABLE_PAGE; draw(); } });
  const heads = columns.map((column, i) => h('th', { scope: 'col', class: classOf(column, i) },
    h('button', { type: 'button', onclick: () => sort(i, heads[i].getAttribute('aria-sort') !== 'ascending') }, column.name)));

  // The order is kept with the page's entry in the history, so that Back and a reload find it.
  function sort(index, rising) {
    history.replaceState({ ...history.state, [`sort ${title}`]: [index, rising] }, '');
    heads.forEach(head => head.removeAttribute('aria-sort'));
    heads[index].setAttribute('aria-sort', rising ? 'ascending' : 'descending');
    const order = rising ? d3.ascending : d3.descending;
    sorted = d3.sort(rows, (a, b) => order(columns[index].value(a), columns[index].value(b)));
    draw();
  }

  /** Without the noise of binary fractions, as in 57.99999999999999. */
  const tidy = value => typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;

  function textOf(column, row) {
    const value = tidy(column.value(row) ?? '');
    const exact = typeof value !== 'number' || column.plain || (column.decimals == null && !Number.isInteger(value));
    return column.text?.(row) ?? (exact ? String(value) : number(value, column.decimals));
  }

  function cell(column, row, i) {
    const text = textOf(column, row);
    const href = text !== '' && column.link?.(row);
    return h('td', { class: classOf(column, i) },
      href ? h('a', { href }, text) : text);
  }

  function draw() {
    fill(body, sorted.slice(0, shown).map(row => h('tr', {}, columns.map((c, i) => cell(c, row, i)))));
    more.hidden = shown >= rows.length;
    fill(more, `Show more of the ${number(rows.length)} rows`);
  }

  function download() {
    const lines = [columns.map(c => c.name), ...sorted.map(row => columns.map(c => tidy(c.value(row))))];
    const defused = value => typeof value === 'string' && /^([\t\r]|\s*[=+\-@])/.test(value) ? `'${value}` : value;
    save(new Blob(['\uFEFF', d3.csvFormatRows(lines.map(line => line.map(defused)))]), `${title}.csv`);
  }

  const needed = columns.filter(c => !c.spare);
  const asShown = () => ({
    title, numeric: numeric.filter((_, i) => !columns[i].spare), header: needed.map(c => c.name), rows: sorted.map(row => needed.map(c => textOf(c, row))),
  });
  const [index, rising] = history.state?.[`sort ${title}`] ?? [];
  if (index < columns.length) sort(index, rising);
  else draw();
  return h('div', {},
    h('div', { class: 'scroll' }, h('table', { class: 'data', 'aria-label': title }, h('thead', {}, h('tr', {}, heads)), body)),
    h('div', { class: 'row' }, more, h('button', { type: 'button', onclick: download }, 'Download CSV'),
      TABLE_FILES.map(({ name, ending, text }) => action(`Download ${name}`, async () => save(new Blob([text(asShown())]), `${title}.${ending}`)))));
}

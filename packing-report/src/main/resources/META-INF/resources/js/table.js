// Tables that can be sorted and downloaded.
'use strict';

const TABLE_PAGE = 100;

/** A column has a name and a value; it may have decimals or a link, wrap, or be plain of separators. */
function dataTable(title, columns, rows) {
  let sorted = rows;
  let shown = TABLE_PAGE;
  const numeric = columns.map(column => rows.some(row => typeof column.value(row) === 'number'));
  const body = h('tbody');
  const more = h('button', { type: 'button', onclick: () => { shown += 5 * TABLE_PAGE; draw(); } });
  const heads = columns.map((column, i) => h('th', { scope: 'col', class: numeric[i] && 'number' },
    h('button', { type: 'button', onclick: () => sort(i) }, column.name)));

  function sort(index) {
    const rising = heads[index].getAttribute('aria-sort') !== 'ascending';
    heads.forEach(head => head.removeAttribute('aria-sort'));
    heads[index].setAttribute('aria-sort', rising ? 'ascending' : 'descending');
    const order = rising ? d3.ascending : d3.descending;
    sorted = d3.sort(rows, (a, b) => order(columns[index].value(a), columns[index].value(b)));
    draw();
  }

  function cell(column, row, i) {
    const value = column.value(row) ?? '';
    const exact = typeof value !== 'number' || column.plain || (column.decimals == null && !Number.isInteger(value));
    const text = exact ? String(value) : number(value, column.decimals);
    const href = value !== '' && column.link?.(row);
    return h('td', { class: numeric[i] ? 'number' : column.wrap && 'wrap' },
      href ? h('a', { href }, text) : text);
  }

  function draw() {
    fill(body, sorted.slice(0, shown).map(row => h('tr', {}, columns.map((c, i) => cell(c, row, i)))));
    more.hidden = shown >= rows.length;
    fill(more, `Show more of the ${number(rows.length)} rows`);
  }

  function download() {
    const lines = [columns.map(c => c.name), ...sorted.map(row => columns.map(c => c.value(row)))];
    const defused = value => typeof value === 'string' && /^([\t\r]|\s*[=+\-@])/.test(value) ? `'${value}` : value;
    save(new Blob(['\uFEFF', d3.csvFormatRows(lines.map(line => line.map(defused)))]), `${title}.csv`);
  }

  draw();
  return h('div', {},
    h('div', { class: 'scroll' }, h('table', { 'aria-label': title }, h('thead', {}, h('tr', {}, heads)), body)),
    h('div', { class: 'row' }, more, h('button', { type: 'button', onclick: download }, 'Download CSV')));
}

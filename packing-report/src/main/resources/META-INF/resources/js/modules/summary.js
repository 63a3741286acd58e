// A plan in a few lines. The server writes them, and the terminal and the PDF show the same.

/** @import { Line, Summary } from 'binfleet/api' */

/** @param {Line[]} lines */
export const factList = lines => lines.length > 0 && h('dl', { class: 'facts' }, lines.map(({ label, text, alert }, i) => [
  label !== lines[i - 1]?.label && h('dt', {}, label), h('dd', { class: alert && 'error' }, text.replaceAll(' × ', '\u00A0×\u00A0'))]));

/** @param {Summary} summary */
export const summaryPanel = summary => [h('p', { class: 'answer' }, summary.answer), factList([...summary.lines, ...summary.notes])];

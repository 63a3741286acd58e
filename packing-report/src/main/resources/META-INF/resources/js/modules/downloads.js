// The buttons that fetch a plan's files, and the choice of paper and stickers.

/** @import { Batch, Subject } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

const LONGEST_STEM = 80;
const USUAL_LABEL_FIELDS = 3;
const PAPER_KEY = 'binfleet stickers';
const STICKERS = {
  'a4-21': 'A4, 21 labels (63.5 × 38.1 mm)',
  'a4-14': 'A4, 14 labels (99.1 × 38.1 mm)',
  'a4-24': 'A4, 24 labels (70 × 37 mm)',
  'letter-30': 'Letter, 30 labels (2⅝ × 1 in)',
  'letter-10': 'Letter, 10 labels (4 × 2 in)',
};

/** What the files of a batch are named after: its title, without the endings of its files' names. @param {Batch} batch */
export const batchStem = batch => batch.title.replace(/\.(csv|tsv|txt|xlsx|json|2bp|ins2d)(?=,| and |$)/gi, '').slice(0, LONGEST_STEM);

/** The same for one material of an order. @param {Subject} subject */
export const fileStem = ({ name, origin }) => (origin && !name.startsWith(origin.order) ? `${origin.order} ${origin.material}`.trim() : name).slice(0, LONGEST_STEM);

/**
 * The choice of the fields on a label, and its part of a query. Until the user chooses, the server does.
 * @param {string[]} fields
 */
function labelChoice(fields) {
  const usual = USUAL_LABEL_FIELDS + (fields.includes('order') ? 1 : 0);
  const boxes = fields.map((value, i) => h('input', { type: 'checkbox', value, checked: i < usual }));
  return {
    element: fields.length > 0 && h('details', {}, h('summary', {}, 'Fields on the labels'),
      h('div', { class: 'choices' }, boxes.map(box => h('label', {}, box, ' ', box.value)))),
    query: () => boxes.every(box => box.checked === box.defaultChecked) ? ''
      : `&${new URLSearchParams({ fields: boxes.filter(box => box.checked).map(box => box.value).join(',') || 'none' })}`,
  };
}

/**
 * @param {Source} source
 * @param {string} path of a batch or a job
 * @param {string} name starts each file's name
 * @param {Record<string, string>} others further files under the path, with their buttons' words
 * @param {string[]} fields those that the parts have
 */
export function downloadRow({ download }, path, name, others, fields) {
  if (!download) return null;
  const onLabels = labelChoice(fields);
  const chosen = localStorage.getItem(PAPER_KEY);
  const stickers = h('select', {}, Object.entries(STICKERS).map(([value, title]) => h('option', { value, selected: value === chosen }, title)));
  stickers.addEventListener('change', () => localStorage.setItem(PAPER_KEY, stickers.value));
  return h('div', { class: 'row' },
    action('Plan as PDF', () => download(`${path}/plan.pdf?paper=${stickers.value.split('-')[0]}`, `${name}-plan.pdf`), { class: 'primary' }),
    action('Labels as PDF', () => download(`${path}/labels.pdf?sheet=${stickers.value}${onLabels.query()}`, `${name}-labels.pdf`)),
    h('label', {}, 'Paper ', stickers),
    Object.entries(others).map(([file, words]) => action(words, () => download(`${path}/${file}`, `${name}-${file}`))),
    onLabels.element);
}

/**
 * The button for one layout of a job.
 * @type {(source: Source, path: string, name: string) => (position: number) => Content}
 */
export const layoutDownload = ({ download }, path, name) => position => download
  && action('SVG', () => download(`${path}/layout-${position}.svg`, `${name}-layout-${position}.svg`), { 'aria-label': `SVG of layout ${position}` });

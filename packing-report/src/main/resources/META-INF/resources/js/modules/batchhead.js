// What stands above every view of a batch: its name, when and how it was sent, and what went wrong.

import { batchStem } from './downloads.js';

/** @import { Batch, Field } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

/** Each leads to the batches that have it, where there is a server. @type {(batch: Batch, linked: boolean) => Content} */
export const tagList = (batch, linked) => Object.entries(batch.tags).map(([key, value]) =>
  h(linked ? 'a' : 'span', { class: 'tag', href: linked && route('/', { tag: `${key}=${value}` }) }, `${key}=${value}`));

/** Only an operator of several teams is shown it. @type {(batch: Batch) => Content} */
export const teamLink = ({ team }) => document.body.dataset.role === 'operator' && document.body.dataset.teams === 'true'
  && h('a', { class: 'tag', href: route('/', { team }) }, `team ${team}`);

/** @type {(batch: Batch, fields: Field[]) => string[]} */
const optionsInWords = (batch, fields) => Object.entries(batch.options).map(([name, values]) => {
  const field = fields.find(one => one.name === name);
  const title = field?.title.replace(/, or .*/, '') ?? name;
  return values.join() === 'true' ? title : `${title}: ${values.join(', ')}`;
});

/** @type {(source: Source, batch: Batch, fields: Field[]) => Content} */
export function batchHead({ download }, batch, fields) {
  const { id, created } = batch;
  const options = optionsInWords(batch, fields);
  return [
    h('div', { class: 'heading' }, h('h1', {}, batch.title), download && h('div', { class: 'row' },
      h('a', { class: 'button writes', href: route('/new', { from: id }) }, 'Change and run again'),
      batch.finished === batch.jobs && [
        action('Report as HTML', () => download(`${id}/report.html`, `${batchStem(batch)}-report.html`)),
        action('Results as JSON', () => download(`${id}/results`, `${batchStem(batch)}-results.jsonl`))])),
    h('p', { class: 'note', id: 'about' }, teamLink(batch), tagList(batch, Boolean(download)),
      created && ['Submitted ', h('time', { datetime: created }, new Date(created).toLocaleString()), '. '],
      options.length > 0 ? `${options.join('; ')}.` : 'No options were given.'),
    batch.partial > 0 && h('p', { class: 'error' }, `${counted(batch.partial, 'job')} left parts out.`),
    (batch.shortages ?? []).map(text => h('p', { class: 'error' }, `Warning: ${text}.`)),
  ];
}

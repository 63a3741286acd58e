// The options in the form for a new batch. The server says which there are, and which tasks need them.

/** @import { Field, Task } from 'binfleet/api' */
/** @import { Options } from './tasks.js' */

/** @param {Field} field */
const takesSeveralChoices = field => field.shape === 'list' && field.choices.length > 0;

/** @type {(name: string, value: string, title: string, checked: boolean) => HTMLElement} */
const checkbox = (name, value, title, checked) => h('label', {}, h('input', { type: 'checkbox', name, value, checked }), ' ', title);

/** @type {(field: Field, values: string[]) => HTMLElement} */
function control({ name, shape, hint, choices }, values) {
  if (shape === 'file') return h('input', { type: 'file', name });
  if (name === 'tag') return h('textarea', { name, placeholder: hint, rows: Math.max(1, values.length) }, values.join('\n'));
  if (choices.length === 0) return h('input', { name, placeholder: hint, autocomplete: 'off', value: values.join(shape === 'repeated' ? ';' : ',') });
  return h('select', { name }, h('option', { value: '' }, hint),
    choices.map(({ value, title }) => h('option', { value, selected: values.includes(value) }, title)));
}

/** @type {(fields: Field[], options: Options) => Content} */
const section = (fields, options) => [
  h('div', { class: 'fields' }, fields.filter(field => field.shape !== 'flag' && !takesSeveralChoices(field)).map(field =>
    h('label', { title: field.help }, field.title, control(field, options[field.name] ?? [])))),
  h('div', { class: 'choices' }, fields.filter(field => field.shape === 'flag').map(({ name, title }) =>
    checkbox(name, 'true', title, options[name]?.[0] === 'true'))),
  fields.filter(takesSeveralChoices).map(({ name, title, hint, choices }) => h('fieldset', {}, h('legend', {}, title),
    h('div', { class: 'choices columns' }, d3.sort(choices, choice => choice.value !== hint).map(({ value, title: words }) =>
      checkbox(name, value, words === value ? value : `${words} (${value})`, (options[name] ?? [hint]).includes(value)))))),
];

/**
 * The order's name and its stock have places of their own, and only one task counts copies.
 * @type {(field: Field, task: Task) => boolean}
 */
const applies = ({ name }, task) => !['title', 'stock', 'roll', ...task === 'fit' ? ['oneOrder'] : ['bin', 'fit']].includes(name);

/**
 * The further options are open if one of them is set, so that none acts unseen.
 * @type {(fields: Field[], task: Task, options: Options) => Content}
 */
export function optionControls(fields, task, options) {
  const further = fields.filter(field => applies(field, task) && !field.tasks.includes(task));
  const open = further.some(({ name, hint }) => options[name]?.some(value => value !== hint));
  return [section(d3.sort(fields.filter(field => field.tasks.includes(task)), field => field.name !== 'fit'), options),
    h('details', { open }, h('summary', {}, 'More options'), section(further, options))];
}

/**
 * The options that are filled in, but for files.
 * @type {(form: HTMLFormElement, fields: Field[]) => Options}
 */
export function typedOptions(form, fields) {
  const entered = new FormData(form);
  return Object.fromEntries(fields.map(({ name, shape }) => /** @type {[string, string[]]} */ ([name, entered.getAll(name)
    .flatMap(value => value instanceof File ? [] : shape === 'repeated' ? value.split(name === 'tag' ? '\n' : ';') : [value])
    .map(text => text.trim()).filter(Boolean)])).filter(([, values]) => values.length > 0));
}

/**
 * The file that was picked for an option, if any.
 * @type {(form: HTMLFormElement, name: string) => File[]}
 */
export const pickedFiles = (form, name) => new FormData(form).getAll(name).filter(value => value instanceof File).filter(file => file.name);

// Builds elements, numbers and links. Text goes in as text nodes only, so it is never markup.
'use strict';

function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes || {})) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, children);
}

/** Replaces an element's children. Lists are flattened; null and false are left out. */
function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(c => c != null && c !== false));
  return element;
}

const note = (...content) => h('p', { class: 'note' }, content);
const card = (title, ...content) => h('section', { class: 'card' }, title && h('h2', {}, title), content);
const stats = pairs => h('dl', { class: 'stats' },
  pairs.filter(Boolean).map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))));

const number = (value, decimals = 0) =>
  d3.format(`,.${decimals}f`)(value);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A run's label starts with its algorithm's id, and may go on with its settings. */
const inWords = (names, label) => Object.hasOwn(names, label.split(' ')[0]) ? `${names[label.split(' ')[0]]} (${label})` : label;

function duration(seconds) {
  if (seconds < 1) return `${number(seconds * 1000)} ms`;
  if (seconds < 90) return `${number(seconds, seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${number(seconds / 60)} min` : `${number(seconds / 3600, 1)} h`;
}

/** The address of a view, without the parameters that are not set. */
function route(path, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null));
  return `#${path}${query.size ? '?' + query : ''}`;
}

/** Links of which one is the current choice. */
const choices = (options, current, href) => h('div', { class: 'row' }, options.map(([value, label]) =>
  h('a', { class: 'button', href: href(value), 'aria-current': value === current && 'true' }, label)));

function save(blob, name) {
  const url = URL.createObjectURL(blob);
  h('a', { href: url, download: name.replace(/[^\p{L}\p{N}._-]+/gu, '-') }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A button for work that can fail. It rests meanwhile, and a failure shows beside it. */
function action(label, work, attributes = {}) {
  const problem = h('span', { class: 'error', role: 'alert' });
  const button = h('button', { type: 'button', ...attributes }, label);
  button.addEventListener('click', async () => {
    // A disabled button would lose the keyboard's focus.
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    problem.remove();
    try {
      await work();
    } catch (error) {
      button.after(fill(problem, error.message));
    } finally {
      button.ariaDisabled = null;
    }
  });
  return button;
}

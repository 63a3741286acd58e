// What is typed into the form for a new batch, and its copies in the browser's storage.
import { EXAMPLES, TASKS } from './tasks.js';

/** @import { Task } from 'binfleet/api' */
/** @import { Table } from './cells.js' */
/** @import { PickedFile } from './filedrop.js' */
/** @import { Options } from './tasks.js' */

/**
 * Each task has its own stock and options, so that trying another loses nothing.
 * @typedef {object} Draft
 * @property {Task} task
 * @property {string} name
 * @property {Table} parts
 * @property {Partial<Record<Task, {stock: Table, options: Options}>>} setups
 * @property {PickedFile[]} [files]
 * @property {string[]} [carried] the fields that are filled with files from the batch that was opened
 */

const PREFIX = 'binfleet draft ';

/** Older copies of batches give way, as a browser stores only a few megabytes. */
const MOST_COPIES = 40;

/** Makes a second sending of one request safe. */
export const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/**
 * @param {Task} task
 * @param {string} [name]
 * @returns {Draft}
 */
export const emptyDraft = (task, name = '') => ({ task, name, parts: { header: [...TASKS[task].partColumns], rows: [] }, setups: {} });

/**
 * The stock and options of the draft's task.
 * @param {Draft} draft
 */
export function setupOf(draft) {
  const { stockColumns, options } = TASKS[draft.task];
  return draft.setups[draft.task] ??= { stock: { header: [...stockColumns], rows: [] }, options: structuredClone(options) };
}

/**
 * Null if there is no such example.
 * @param {string} name
 */
export function exampleDraft(name) {
  const example = structuredClone(Object.hasOwn(EXAMPLES, name) ? EXAMPLES[name] : null);
  if (!example) return null;
  const draft = emptyDraft(example.task, name);
  const setup = setupOf(draft);
  draft.parts = example.parts ?? draft.parts;
  setup.stock = example.stock ?? setup.stock;
  Object.assign(setup.options, example.options);
  return draft;
}

/**
 * A tab's own copy comes first, so that two tabs do not undo each other's work.
 * @param {string} key
 * @returns {Draft | null}
 */
export function stored(key) {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? localStorage.getItem(PREFIX + key) ?? 'null')?.draft ?? null;
  } catch {
    return null;
  }
}

/**
 * Says whether the draft would outlive a reload.
 * @param {string} key
 * @param {Draft} draft
 */
export function store(key, draft) {
  const text = JSON.stringify({ time: Date.now(), draft });
  const kept = [() => sessionStorage, () => localStorage].map(storage => {
    try {
      storage().removeItem(PREFIX + key);
      storage().setItem(PREFIX + key, text);
      return true;
    } catch {
      return false;
    }
  });
  return kept.includes(true);
}

/** @param {string} key */
export function forget(key) {
  sessionStorage.removeItem(PREFIX + key);
  localStorage.removeItem(PREFIX + key);
}

/**
 * Keeps what a batch was made from, to open it later just as it was typed.
 * @param {string} batch
 * @param {Draft} draft
 */
export function storeSent(batch, draft) {
  const copies = Object.keys(localStorage).filter(key => key.startsWith(`${PREFIX}sent `));
  d3.sort(copies, key => -JSON.parse(localStorage.getItem(key) ?? '{}').time).slice(MOST_COPIES).forEach(key => forget(key.slice(PREFIX.length)));
  store(`sent ${batch}`, draft);
}

/** @param {string} batch */
export const storedSent = batch => stored(`sent ${batch}`);

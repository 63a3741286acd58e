// The files that are picked or dropped, each as parts or as the stock. Small ones outlive a reload.

/** @import { Draft } from './draft.js' */

/**
 * @typedef {object} PickedFile
 * @property {string} name
 * @property {'file' | 'stock'} field of the request
 * @property {string} [bytes] in base64, unless it is too large for the browser's storage
 */

const MOST_STORED_BYTES = 300_000;
const STOCK_NAME = /(^|[^a-z])(stock([-_ ]?(after|list))?|lager(bestand)?)( ?\(\d+\))?\.(csv|tsv|xlsx)$/i;
/** How stock-after.csv starts, whatever it is called by now. */
const STOCK_HEADER = /^\W*name.length.width.quantity.unit.material.thickness.cost.trim.defects/;

/** @param {File} file */
const isStock = async file => STOCK_NAME.test(file.name) || STOCK_HEADER.test(await file.slice(0, 200).text());

/** @param {File} file */
const inBase64 = async file => btoa(Array.from(new Uint8Array(await file.arrayBuffer()), byte => String.fromCharCode(byte)).join(''));

export class PickedFiles {
  /** @type {WeakMap<PickedFile, File>} */
  #contents = new WeakMap();
  #lists = { file: h('div'), stock: h('div') };

  /**
   * @param {Draft} draft is changed in place
   * @param {() => void} changed
   */
  constructor(draft, changed) {
    this.draft = draft;
    this.changed = changed;
    this.parts = this.#place('file', 'Drop files here: CSV, XLSX, JSON, .2bp or .ins2D.', { id: 'files', multiple: true, 'aria-label': 'Files' });
    this.stock = this.#place('stock', 'Or drop a stock list here, such as stock-after.csv.', { name: 'stock', 'aria-label': 'Stock list' });
    for (const picked of this.#all().filter(one => one.bytes !== undefined)) {
      this.#contents.set(picked, new File([Uint8Array.from(atob(picked.bytes ?? ''), letter => letter.charCodeAt(0))], picked.name));
    }
    this.#draw();
  }

  /** @param {PickedFile['field']} field */
  of(field) {
    return this.#all().filter(one => one.field === field).flatMap(one => this.#contents.get(one) ?? []);
  }

  /** @param {PickedFile['field']} field */
  has(field) {
    return this.#all().some(one => one.field === field);
  }

  /** The names of those that a reload has taken. */
  lost() {
    return this.#all().filter(one => !this.#contents.has(one)).map(one => one.name);
  }

  /** Lets files be dropped anywhere on a page, for as long as the form is on it. @param {HTMLElement} form */
  catchDrops(form) {
    const listening = new AbortController();
    /** @param {DragEvent} event */
    const take = event => {
      if (!form.isConnected) listening.abort();
      if (!form.isConnected || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const onStock = event.target instanceof Element && event.target.closest('.card')?.contains(this.stock);
      this.parts.classList.toggle('over', event.type === 'dragover' && !onStock);
      this.stock.classList.toggle('over', event.type === 'dragover' && Boolean(onStock));
      if (event.type === 'drop') this.#add([...event.dataTransfer.files], onStock && event.dataTransfer.files.length === 1 ? 'stock' : null);
    };
    for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) document.addEventListener(type, take, { signal: listening.signal });
  }

  #all() {
    return this.draft.files ?? [];
  }

  /**
   * @param {PickedFile['field']} field
   * @param {string} hint
   * @param {Record<string, unknown>} attributes of the picker
   */
  #place(field, hint, attributes) {
    const picker = h('input', { type: 'file', ...attributes });
    picker.addEventListener('change', () => {
      this.#add([...picker.files ?? []], field === 'stock' ? field : null);
      picker.value = '';
    });
    return h('div', { class: 'drop' }, this.#lists[field], note(hint), picker);
  }

  /**
   * A file takes the place of one of its name.
   * @param {File[]} files
   * @param {PickedFile['field'] | null} wanted null leaves it to each file's looks
   */
  async #add(files, wanted) {
    for (const file of files) {
      const others = this.#all().filter(one => one.name !== file.name);
      const small = file.size + d3.sum(others, one => one.bytes?.length ?? 0) <= MOST_STORED_BYTES;
      /** @type {PickedFile} */
      const picked = { name: file.name, field: wanted ?? (await isStock(file) ? 'stock' : 'file'), bytes: small ? await inBase64(file) : undefined };
      this.#contents.set(picked, file);
      this.draft.files = [...this.#all().filter(one => one.name !== file.name), picked];
    }
    this.#change();
  }

  #change() {
    this.#draw();
    this.changed();
  }

  #draw() {
    for (const field of /** @type {const} */ (['file', 'stock'])) {
      fill(this.#lists[field], this.#all().filter(one => one.field === field).map(picked => this.#row(picked)));
    }
  }

  /** @param {PickedFile} picked */
  #row(picked) {
    const asStock = picked.field === 'stock';
    const move = () => {
      picked.field = asStock ? 'file' : 'stock';
      this.#change();
    };
    const remove = () => {
      this.draft.files = this.#all().filter(one => one !== picked);
      this.#change();
    };
    return h('div', { class: 'row picked' }, h('b', {}, picked.name),
      !this.#contents.has(picked) && h('span', { class: 'error' }, 'is too large to outlive a reload; pick it again'),
      (asStock || /\.(csv|tsv|txt|xlsx)$/i.test(picked.name)) && h('button', { type: 'button', onclick: move }, asStock ? 'Read as parts' : 'Read as stock'),
      h('button', { type: 'button', 'aria-label': `Remove ${picked.name}`, onclick: remove }, 'Remove'));
  }
}

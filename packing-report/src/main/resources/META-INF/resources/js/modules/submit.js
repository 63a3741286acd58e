// The form for a new batch.
import { chosenOptions, optionControls, setOptions } from './options.js';

/** @import { Context } from 'binfleet/views' */

const PREVIEW_DELAY_MILLIS = 300;

const EXAMPLES = {
  'a bookcase': {
    rows: 'Name,Length (mm),Width (mm),Qty,Grain\nSide,1900,320,4,yes\nShelf,764,300,10,no\nTop,800,320,2,yes\n'
      + 'Door,700,396.5,4,yes\nPlinth,764,80,2,no\nDivider,340,300,6,no\n',
    options: 'bin=2440x1220&kerf=3&rotate=true&guillotine=true&algorithm=fff&algorithm=lns',
  },
  'balanced pallets': {
    rows: 'Name,Length,Width,Qty,Weight\nPump,600,400,3,95\nMotor,450,350,4,60\nHose reel,500,500,2,18\n'
      + 'Filter box,300,200,11,4\nPipes,1100,150,3,35\n',
    options: 'bin=1200x800&rotate=true&balance=centroid&algorithm=lgfi&algorithm=mhno-moga-sr&algorithm=lns',
  },
  'counting boxes': { rows: '', options: 'fit=137x95&bin=1600x1230&rotate=true' },
};

/** @param {Context} context */
export async function submitView({ source }) {
  const { options } = await source.overview();
  const picker = h('input', { type: 'file', multiple: true, id: 'files', 'aria-label': 'Files' });
  const rows = h('textarea', { rows: 7, id: 'rows', 'aria-label': 'Pasted rows', placeholder: 'Name\tLength\tWidth\tQty\nDoor\t716\t297.5\t4' });
  const preview = h('div', { id: 'preview' });
  const drop = h('div', { class: 'drop' }, note('Drop files here: CSV, XLSX, JSON, .2bp or .ins2D.'), picker);
  let key = '';
  let timer = 0;
  let turn = 0;
  const run = action('Run', async () => {
    location.hash = route(`/batch/${(await source.submit(request(), key)).id}`);
  }, { class: 'primary', id: 'run', disabled: true });
  const form = h('form', { oninput: changed, onsubmit: (/** @type {Event} */ event) => event.preventDefault() },
    card('1. What to pack', drop, note('Or paste rows from a spreadsheet, with their header.'), rows,
      h('div', { class: 'row' }, Object.entries(EXAMPLES).map(([name, example]) =>
        h('button', { type: 'button', onclick: () => useExample(example) }, `Try ${name}`)))),
    card('2. How to pack it', optionControls(options)));

  const files = () => [...picker.files ?? [], ...(rows.value.trim() ? [new File([rows.value], 'pasted')] : [])];

  function request() {
    const body = chosenOptions(form, options);
    files().forEach(file => body.append('file', file));
    return body;
  }

  /** @param {{rows: string, options: string}} example */
  function useExample(example) {
    form.reset();
    rows.value = example.rows;
    setOptions(form, new URLSearchParams(example.options));
    changed();
  }

  /** Only the answer to the latest change is shown. */
  function changed() {
    const mine = ++turn;
    key = crypto.getRandomValues(new Uint32Array(4)).join('-');
    run.disabled = true;
    clearTimeout(timer);
    if (files().length === 0 && !request().has('fit')) {
      fill(preview, note('Add a file or some rows, or try an example. Nothing runs until you say so.'));
      return;
    }
    timer = window.setTimeout(async () => {
      const body = request();
      const answer = await source.preview(body).catch(error => ({ errors: [{ line: 0, message: error.message }] }));
      const panel = await previewPanel(answer, [...body.values()].filter(value => value instanceof File));
      if (mine === turn) {
        fill(preview, panel);
        run.disabled = Boolean(answer.errors);
      }
    }, PREVIEW_DELAY_MILLIS);
  }

  drop.addEventListener('dragover', event => { event.preventDefault(); drop.classList.add('over'); });
  drop.addEventListener('dragleave', () => drop.classList.remove('over'));
  drop.addEventListener('drop', event => {
    event.preventDefault();
    drop.classList.remove('over');
    picker.files = event.dataTransfer?.files ?? null;
    changed();
  });
  changed();
  return [h('h1', {}, 'New batch'), h('div', { class: 'pair' }, form, card('3. How it was read', h('div', { class: 'row' }, run), preview))];
}

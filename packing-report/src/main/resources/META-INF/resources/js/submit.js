// The form for a new batch.
'use strict';

const PREVIEW_DELAY_MILLIS = 300;

const EXAMPLES = {
  'a bookcase': {
    rows: 'Name,Length (mm),Width (mm),Qty,Grain\nSide,1900,320,4,yes\nShelf,764,300,10,no\nTop,800,320,2,yes\n'
      + 'Door,700,396.5,4,yes\nPlinth,764,80,2,no\nDivider,340,300,6,no\n',
    options: { bin: '2440x1220', kerf: '3', rotate: true, guillotine: true }, algorithms: ['fff', 'lns'],
  },
  'balanced pallets': {
    rows: 'Name,Length,Width,Qty,Weight\nPump,600,400,3,95\nMotor,450,350,4,60\nHose reel,500,500,2,18\n'
      + 'Filter box,300,200,11,4\nPipes,1100,150,3,35\n',
    options: { bin: '1200x800', rotate: true, balance: 'centroid' }, algorithms: ['lgfi', 'mhno-moga-sr', 'lns'],
  },
};

function optionFields(algorithms) {
  const text = (name, label, placeholder) => h('label', {}, label, h('input', { name, placeholder, autocomplete: 'off' }));
  const select = (name, label, options) => h('label', {}, label,
    h('select', { name }, options.map(([value, title]) => h('option', { value }, title ?? value))));
  const box = (name, label, value = 'true') => h('label', {}, h('input', { type: 'checkbox', name, value, checked: value === 'lns' }), ' ', label);
  const file = (name, label) => h('label', {}, label, h('input', { type: 'file', name }));
  return [
    h('div', { class: 'fields' },
      text('bin', 'Bin (several: use ;)', 'such as 2440x1220'), text('kerf', 'Kerf', '0'), text('trim', 'Trim', '0'),
      text('timeLimit', 'Time for each job', '2s'),
      select('balance', 'Balance the load', [['', 'no'], ['centroid', 'centre of gravity'], ['cg', 'the thesis’s cg']])),
    h('div', { class: 'choices' }, box('rotate', 'Items may turn'), box('guillotine', 'Edge-to-edge cuts only'),
      box('gatherOffcuts', 'Take time for large offcuts')),
    h('fieldset', {}, h('legend', {}, 'Algorithms (lns packs best; add others to compare)'),
      h('div', { class: 'choices' }, [...algorithms].sort((a, b) => (b === 'lns') - (a === 'lns')).map(id => box('algorithm', id, id)),
        box('algorithm', 'all that apply', 'all'))),
    h('details', {}, h('summary', {}, 'More options'), h('div', { class: 'fields' },
      text('seed', 'Seeds', '0'), text('population', 'Populations', '60'), text('generations', 'Generations', '40'),
      text('islands', 'Islands', '1'), text('columns', 'Unusual headers', 'length=A,width=B'),
      select('unit', 'Unit of bare numbers', [['', 'as in the file'], ['mm'], ['cm'], ['m'], ['in'], ['ft']]),
      select('decimal', 'Decimal mark', [['', 'as in the file'], ['point'], ['comma']]),
      file('stock', 'Stock list'), file('reference', 'Reference (instance,bins)'))),
  ];
}

async function submitView({ source }) {
  const { algorithms } = await source.overview();
  const picker = h('input', { type: 'file', multiple: true, id: 'files', 'aria-label': 'Files' });
  const rows = h('textarea', { rows: 7, id: 'rows', 'aria-label': 'Pasted rows', placeholder: 'Name\tLength\tWidth\tQty\nDoor\t716\t297.5\t4' });
  const preview = h('div', { id: 'preview' });
  const drop = h('div', { class: 'drop' }, note('Drop files here: CSV, XLSX, JSON, .2bp or .ins2D.'), picker);
  let key;
  let timer;
  let turn = 0;
  const run = action('Run', async () => {
    location.hash = route(`/batch/${(await source.submit(request(), key)).id}`);
  }, { class: 'primary', id: 'run', disabled: true });
  const form = h('form', { oninput: changed, onsubmit: event => event.preventDefault() },
    card('1. What to pack', drop, note('Or paste rows from a spreadsheet, with their header.'), rows,
      h('div', { class: 'row' }, Object.entries(EXAMPLES).map(([name, example]) =>
        h('button', { type: 'button', onclick: () => useExample(example) }, `Try ${name}`)))),
    card('2. How to pack it', optionFields(algorithms)));

  const files = () => [...picker.files, ...(rows.value.trim() ? [new File([rows.value], 'pasted')] : [])];

  function request() {
    const body = new FormData();
    files().forEach(file => body.append('file', file));
    for (const [name, value] of new FormData(form)) {
      const values = value instanceof File ? [value].filter(file => file.name) : value.split(name === 'bin' ? ';' : '\n').map(v => v.trim());
      values.filter(Boolean).forEach(one => body.append(name, one));
    }
    return body;
  }

  function useExample(example) {
    form.reset();
    rows.value = example.rows;
    for (const [name, value] of Object.entries(example.options)) {
      form.elements[name][value === true ? 'checked' : 'value'] = value;
    }
    form.elements.algorithm.forEach(box => { box.checked = example.algorithms.includes(box.value); });
    changed();
  }

  /** Only the answer to the latest change is shown. */
  function changed() {
    const mine = ++turn;
    key = crypto.getRandomValues(new Uint32Array(4)).join('-');
    run.disabled = true;
    clearTimeout(timer);
    if (files().length === 0) {
      fill(preview, note('Add a file or some rows, or try an example. Nothing runs until you say so.'));
      return;
    }
    timer = setTimeout(async () => {
      const answer = await source.preview(request()).catch(error => ({ errors: [{ line: 0, message: error.message }] }));
      const panel = await previewPanel(answer, [...files(), ...form.elements.stock.files, ...form.elements.reference.files]);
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
    picker.files = event.dataTransfer.files;
    changed();
  });
  changed();
  return [h('h1', {}, 'New batch'), h('div', { class: 'pair' }, form, card('3. How it was read', h('div', { class: 'row' }, run), preview))];
}

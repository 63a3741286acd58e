// Where files are picked or dropped.

/** @param {() => void} changed */
export function fileDrop(changed) {
  const picker = h('input', { type: 'file', multiple: true, id: 'files', 'aria-label': 'Files' });
  const element = h('div', { class: 'drop' }, note('Drop files here: CSV, XLSX, JSON, .2bp or .ins2D. Pick them again after a reload.'), picker);
  element.addEventListener('dragover', event => { event.preventDefault(); element.classList.add('over'); });
  element.addEventListener('dragleave', () => element.classList.remove('over'));
  element.addEventListener('drop', event => {
    event.preventDefault();
    element.classList.remove('over');
    picker.files = event.dataTransfer?.files ?? null;
    changed();
  });
  return { element, files: () => [...picker.files ?? []] };
}

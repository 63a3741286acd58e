// Shows how an input was read, or its faults beside their rows.
'use strict';

const MOST_SOURCE_LINES = 40;

const binSize = (bin, notation) => bin.roll ? `a roll of width ${notation.length(bin.height)}` : notation.size(bin.width, bin.height);

async function previewPanel(preview, files, notationOf) {
  if (preview.errors) {
    const byFile = d3.groups(preview.errors, fault => fault.line > 0 ? files.find(file => file.name === fault.file) : undefined);
    return Promise.all(byFile.map(([file, faults]) => faultsInPlace(file, faults)));
  }
  return [
    preview.notices.map(notice => h('p', { class: notice.includes('warning: ') ? 'note error' : 'note' }, notice)),
    preview.instances.map(({ subject, instance }) => [
      h('h3', {}, subject.name),
      note(`${instance.objective ? 'Up to ' : ''}${counted(subject.items, 'item')} into ${instance.bins.map(bin => binSize(bin, notationOf(subject))).join(' or ')}`, subject.unit && ` ${subject.unit}`,
        instance.objective || instance.bins.some(bin => bin.roll) ? '.' : `. The area alone needs at least ${counted(subject.areaBound, 'bin')}.`),
      h('details', {}, h('summary', {}, 'Each part, as it was read'), dataTable(subject.name, [
        { name: 'Part', value: item => item.id, wrap: true },
        { name: 'x', value: item => subject.origin?.fractions ? notationOf(subject).length(item.width) : item.width, plain: true },
        { name: 'y', value: item => subject.origin?.fractions ? notationOf(subject).length(item.height) : item.height, plain: true },
        { name: 'Quantity', value: item => item.quantity ?? 1 },
        { name: subject.origin?.weightUnit ? `Weight (${subject.origin.weightUnit})` : 'Weight', value: item => item.weight ?? 1 },
        { name: 'May turn', value: item => (item.rotate ?? instance.rotate) ? 'yes' : 'no' },
        ...[
          { name: 'Edge bands', value: item => SIDES.filter(side => item.edges?.[side]).map(side => `${SIDE_CODES[side]} ${item.edges[side]}`).join(', '), wrap: true },
          { name: 'Set', value: item => item.match ?? item.together ?? '', wrap: true },
        ].filter(column => instance.items.some(column.value)),
      ], instance.items.map((item, i) => ({ id: String(i + 1), ...item }))))]),
    preview.instanceCount > preview.instances.length && note(`And ${number(preview.instanceCount - preview.instances.length)} more instances.`),
  ];
}

/** A workbook has no lines to show, so its faults are a list. They name their cells. */
async function faultsInPlace(file, faults) {
  const bytes = file && new Uint8Array(await file.arrayBuffer());
  if (!file || (bytes[0] === 0x50 && bytes[1] === 0x4b)) {
    return h('ul', {}, faults.map(fault => h('li', { class: 'error' }, fault.message)));
  }
  const wide = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  const text = new TextDecoder(wide).decode(bytes);
  const lines = (text.includes('\uFFFD') ? new TextDecoder('windows-1252').decode(bytes) : text).trimEnd().split(/\r\n|\r|\n/);
  const byLine = d3.group(faults, fault => Math.min(fault.line, lines.length));
  const near = line => lines.length <= MOST_SOURCE_LINES || line === 1 || [-1, 0, 1].some(step => byLine.has(line + step));
  return [h('h3', {}, file.name), h('table', { class: 'source' }, h('tbody', {},
    d3.range(1, lines.length + 1).filter(near).map(line => h('tr', { class: byLine.has(line) && 'bad' },
      h('td', {}, String(line)),
      h('td', {}, lines[line - 1].slice(0, 300), (byLine.get(line) ?? []).map(fault =>
        h('div', { class: 'error' }, fault.message.replace(`${file.name}, `, ''))))))))];
}

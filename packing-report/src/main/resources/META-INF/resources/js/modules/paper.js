// Tables as LaTeX and charts as SVG files, for a paper.

const MOST_ROWS = 45;
/** In letters of the small type, with two between columns. */
const WIDEST = 100;

/** @type {Record<string, string>} */
const COMMANDS = {
  '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '<': '\\textless{}', '>': '\\textgreater{}',
  '|': '\\textbar{}', '`': '\\textasciigrave{}', '"': '\\texttt{\\char34}', '\u2212': '-',
};

/** A file is printed on white, whatever the page's colours are. The page's policy allows no style element. */
const INK = /** @type {const} */ ([
  ['text', 'fill', '#17202a'], ['.tick text, .caption', 'fill', '#566270'], ['.tick line, .domain', 'stroke', '#d9dee4'],
  ['.mark', 'fill', '#0067a3'], ['.chosen', 'fill', '#e69f00'], ['.leader', 'stroke', '#566270']]);

/** A letter that would stop pdfLaTeX is written as its number. @param {string} text */
const escaped = text => [...text].map(letter => {
  if ('#$%&_{}'.includes(letter)) return `\\${letter}`;
  const plain = /[ -~\u00C0-\u00FF]/.test(letter) && !'ÐÞðþ'.includes(letter);
  return COMMANDS[letter] ?? (plain ? letter : `[U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`);
}).join('').replace(/-(?=-)/g, '-{}');

/** It needs no package. A table that is too long or too wide for a page becomes several, each with the first column. @param {ShownTable} table */
function latexOf({ title, header, rows, numeric }) {
  const widths = header.map((_, column) => 2 + (d3.max([header, ...rows], row => row[column]?.length) ?? 0));
  const blocks = [[0]];
  for (const column of d3.range(1, header.length)) {
    const last = blocks.at(-1) ?? [];
    if (last.length > 1 && d3.sum([...last, column], at => widths[at]) > WIDEST) blocks.push([0, column]);
    else last.push(column);
  }
  return d3.cross(blocks, d3.range(0, rows.length, MOST_ROWS)).map(([columns, from], part) => {
    // The braces keep a [ or a * from being read as an option of the line break before it.
    const line = (/** @type {string[]} */ row) => `{}${columns.map(column => escaped(row[column] ?? '')).join(' & ')} \\\\`;
    return ['\\begin{table}[htbp]', '\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}', `\\caption{${escaped(title)}${part > 0 ? ' (continued)' : ''}}\\smallskip`,
      `\\begin{tabular}{${columns.map(column => numeric[column] ? 'r' : 'l').join('')}}`, '\\hline', line(header), '\\hline',
      ...rows.slice(from, from + MOST_ROWS).map(line), '\\hline', '\\end{tabular}', '\\end{table}', ''].join('\n');
  }).join('');
}

/** The chart with its own colours and without its links. @param {SVGSVGElement} chart */
function svgOf(chart) {
  const file = document.implementation.createDocument(chart.namespaceURI, null);
  const svg = d3.select(file.appendChild(file.importNode(chart, true)));
  svg.selectAll('a').attr('href', null).attr('aria-label', null);
  svg.attr('viewBox', `0 0 ${svg.attr('width')} ${svg.attr('height')}`).attr('font-family', 'system-ui, sans-serif').attr('font-size', 12).attr('role', 'img');
  svg.insert('rect', ':first-child').attr('width', '100%').attr('height', '100%').attr('fill', '#fff');
  INK.forEach(([parts, name, colour]) => svg.selectAll(parts).attr(name, colour));
  return new XMLSerializer().serializeToString(file);
}

/** Gives every table and chart of the page its download. */
export function offerPaperFiles() {
  TABLE_FILES.push({ name: 'LaTeX', ending: 'tex', text: latexOf });
  CHART_FILES.push({ name: 'SVG', ending: 'svg', text: svgOf });
}

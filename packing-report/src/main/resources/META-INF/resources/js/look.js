// The layouts of one instance, by one algorithm or two side by side.
'use strict';

const BINS_A_PAGE = 24;

const percent = share => `${number(100 * share, 1)}%`;

async function lookView(context, index) {
  const { source, batch, query } = context;
  const data = await source.scores(batch.id);
  const row = data.instances[index];
  if (!row) return card('No such instance', note('Choose one under Instances.'));
  const instance = await source.instance(batch.id, index);
  const items = new Map(instance.items.map((item, i) => [item.id ?? String(i + 1), { number: i, weight: item.weight ?? 1 }]));
  const types = new Map(instance.bins.map(bin => [bin.id, { defects: bin.defects ?? [], maxOffCentre: instance.maxOffCentre }]));
  const running = batch.finished < batch.jobs ? (await source.activity(batch.id)).running.map(r => r.job) : [];
  const { best } = data.rankings[index];
  const chosen = { a: query.get('a') ?? best, b: query.get('b'), aFront: query.get('aFront'), bFront: query.get('bFront') };
  const link = change => route(`/batch/${batch.id}/instance/${index}`, { ...chosen, ...change });
  const picker = (side, label) => h('label', {}, label, ' ', h('select', {
    id: `pick-${side}`, onchange: event => { location.hash = link({ [side]: event.target.value || null, [`${side}Front`]: null }); },
  }, side === 'b' && h('option', { value: '' }, 'nothing'),
  data.labels.map((name, v) => h('option', { value: v, selected: String(v) === String(chosen[side]) }, name))));

  const sides = await Promise.all(['a', 'b'].filter(side => data.labels[chosen[side]]).map(async side => {
    const variant = Number(chosen[side]);
    const job = index * data.labels.length + variant;
    const box = h('section', { class: 'card' });
    const draw = answer => fill(box, resultPanel({
      source, batch, job, items, types, name: row.name, label: data.labels[variant], result: answer.best ?? answer,
      live: Boolean(answer.best), point: chosen[`${side}Front`], pointLink: point => link({ [`${side}Front`]: point }),
    }));
    if (data.scores.some(score => score.instance === index && score.variant === variant)) {
      return draw(await source.job(batch.id, job));
    }
    fill(box, h('h2', {}, data.labels[variant]), note('This job has no packing yet. It will show here.'));
    followJob(context, job, running.includes(job), draw);
    return box;
  }));
  const limited = instance.maxOffCentre !== undefined;
  const rules = [instance.objective !== 'count' && counted(row.items, 'item'), row.unit && `sizes in ${row.unit}`, instance.rotate && 'rotation allowed',
    instance.kerf > 0 && `kerf ${instance.kerf}`, instance.trim > 0 && `trim ${instance.trim}`, instance.guillotine && 'guillotine cuts',
    instance.stages && `at most ${instance.stages} stages`, instance.firstCut && `${instance.firstCut} first cut`,
    instance.objective === 'value' && 'the most value', limited && `at most ${percent(instance.maxOffCentre)} off centre`];
  return [
    card(row.name, note(rules.filter(Boolean).join(', ')),
      limited && instance.items.every(item => item.weight === undefined) && note('This order has no weights, so all its items count the same.'),
      data.labels.length > 1 && h('div', { class: 'row' }, picker('a', 'Show'), picker('b', 'beside')),
      h('div', {}, h('span', { class: 'key' }, '✛ bin’s centre'), h('span', { class: 'key' }, '• item’s centre'),
        colourKey('#d55e00', 'load’s centre of gravity'), limited && colourKey('#009e7366', 'where it may lie'), colourKey('var(--waste)', 'waste and kerf'),
        h('span', { class: 'key' }, '⬚ offcut'), instance.guillotine && h('span', { class: 'key' }, '╌ cuts, in order'),
        instance.bins.some(bin => bin.defects) && colourKey('var(--defect)', 'defect'))),
    h('div', { class: 'pair' }, sides),
  ];
}

/** Draws a job's best so far whenever it changes, and in the end its result. */
function followJob({ source, batch, every }, job, started, draw) {
  let shown = '';
  let known = started;
  every(1000, async () => {
    known ||= (await source.activity(batch.id)).running.some(r => r.job === job)
      || (await source.scores(batch.id)).scores.some(s => s.instance * batch.jobs / batch.instances + s.variant === job);
    const answer = known && await source.job(batch.id, job);
    const state = answer && (answer.best ? `${answer.best.millis}` : 'ended');
    if (answer && state !== shown) draw(answer);
    shown = state;
    return state !== 'ended';
  });
}

/** What the order asked for, and how much better that could be. */
function answerOf(result, shown) {
  const bound = (figure, decimals) => number(figure, decimals) + (result.optimal && shown === result ? ', optimal' : '');
  if (result.fits !== undefined) return [['How many fit', number(result.fits)], ['At most', bound(result.mostFit)]];
  const bins = ['Bins', number(shown.binsUsed)];
  if (result.value !== undefined) return [['Value', number(result.value, 2)], ['Value bound', bound(result.valueBound, 2)], bins];
  const costs = result.costBound !== undefined && shown === result;
  return [bins, ['Lower bound', bound(result.lowerBound)], costs && ['Cost', number(result.cost, 2)], costs && ['Cost bound', number(result.costBound, 2)]];
}

function resultPanel({ source, batch, job, items, types, name, label, result, live, point, pointLink }) {
  const head = h('h2', {}, label, live && ' (still running: best so far)');
  if (result.error) return [head, h('p', { class: 'error' }, `This job failed: ${result.error}`)];
  if (result.binsUsed === 0 && result.unplaced.length === 0 && result.value === undefined) return [head, note('This job was cancelled before it started.')];
  const shown = result.front?.[point] ?? result;
  const downloadable = source.download && !live && shown === result && result.bins.length > 0;
  const file = (text, path, extension, attributes) => action(text,
    () => source.download(`${batch.id}/jobs/${job}/${path}.${extension}`, `${name}-${path}.${extension}`), attributes);
  const grid = h('div', { class: shown.bins.length <= 4 ? 'bins few' : 'bins' });
  const more = h('button', { type: 'button', onclick: () => addBins() });
  function addBins() {
    const from = grid.children.length;
    grid.append(...shown.bins.slice(from, from + BINS_A_PAGE).map((layout, i) => binFigure(layout, items, types.get(layout.type),
      `Layout ${from + i + 1}: ${layout.width} × ${layout.height}${layout.count > 1 ? `, ${layout.count} times` : ''}`,
      downloadable && file('SVG', `layout-${from + i + 1}`, 'svg'))));
    more.hidden = grid.children.length === shown.bins.length;
    fill(more, `Show more of the ${number(shown.bins.length)} layouts`);
  }
  addBins();
  const points = (result.front ?? []).map((other, i) => ({
    bins: other.binsUsed, cg: other.cg, label: counted(other.binsUsed, 'bin'), href: pointLink(i),
    title: `${counted(other.binsUsed, 'bin')}, cg ${number(other.cg, 1)}`, chosen: other.binsUsed === shown.binsUsed,
  }));
  return [
    head,
    stats([...answerOf(result, shown),
      shown.waste !== undefined && ['Waste', percent(shown.waste)],
      shown.offCentre !== undefined && ['Most off centre', percent(shown.offCentre)],
      ...(shown.cutCount !== undefined ? [['Cuts', number(shown.cutCount)], ['Cut length', number(shown.cutLength)], ['Stages', number(shown.stages)]] : []),
      ['cg', number(shown.cg, 1)], ['Centroid offset', number(shown.centroidOffset, 4)], ['Time', duration(result.millis / 1000)]]),
    result.status === 'cancelled' && note('Cancelled; this is its best packing until then.'),
    shown.heuristics && note(`Packed by ${shown.heuristics.join(' and ')}.`),
    result.unplaced.slice(0, 20).map(left => result.value === undefined
      ? h('p', { class: 'error' }, `Left out: ${left.quantity} of ${left.id}. ${left.reason}`)
      : note(`Stays behind: ${left.quantity} of ${left.id}, as ${left.reason}.`)),
    result.unplaced.length > 20 && note(`${result.unplaced.length - 20} more are left out; the CSV has them all.`),
    points.length > 1 && [note('Trade-offs between bins and balance. Pick a point to see its layout.'), binsAgainstCg('Front', points, 170),
      h('details', {}, h('summary', {}, 'The numbers'), dataTable('Front', POINT_COLUMNS, points))],
    downloadable && h('div', { class: 'row' }, 'Download', ['pdf', 'dxf', 'csv'].map(type => file(type.toUpperCase(), 'plan', type))),
    live && shown.bins.length === 0 && note('The layouts are too large to follow live. They show when the job ends.'),
    grid, more,
  ];
}

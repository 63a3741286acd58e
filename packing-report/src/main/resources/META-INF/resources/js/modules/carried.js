// The instances, the reference and the results of a batch as files, to send them again.

/** @import { Batch, Instance, Result, Subject } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

/**
 * @param {Instance[]} instances
 * @param {Subject[]} subjects
 * @param {string[]} shared the rules that the form holds, and the files therefore leave out
 */
export function filesOf(instances, subjects, shared) {
  return instances.map((instance, i) => {
    const { name, class: problemClass, origin } = subjects[i] ?? { name: '' };
    const left = ['supply', 'start', ...shared];
    const own = Object.fromEntries(Object.entries(instance).filter(([key]) => !left.includes(key)));
    const [bin] = instance.bins;
    // Only the .2bp format has a class. It makes the name from the class, the size and this number.
    const relative = Number(name.match(/^cl\d+_\d+_(\d+)/)?.[1]);
    if (problemClass !== undefined && relative >= 0 && bin) {
      const lines = [[problemClass], [instance.items.length], [relative, i + 1], ...[bin, ...instance.items].map(one => [one.height, one.width])];
      return new File([lines.map(line => line.join(' ')).join('\n')], `${i + 1}.2bp`);
    }
    const bins = instance.bins.map(one => ({ ...one, width: one.width || undefined }));
    const items = instance.items.map(one => ({ ...one, number: undefined }));
    return new File([JSON.stringify({ name, material: origin?.material || undefined, ...own, bins, items })], `${i + 1}.json`);
  });
}

/**
 * @param {string} origin what the batch counted extra bins from
 * @param {Subject[]} subjects
 */
export function referenceOf(origin, subjects) {
  const rows = subjects.filter(one => one.reference !== undefined).map(one => [one.name, String(one.reference)]);
  if (origin === 'area') return [new File(['area'], 'area')];
  return rows.length > 0 ? [new File([d3.csvFormatRows([['instance', 'bins'], ...rows])], 'reference.csv')] : [];
}

/**
 * The batch's results, and the option that freezes so many bins of each instance.
 * @param {Source} source
 * @param {Batch} batch
 * @param {Subject[]} subjects
 * @param {number[]} counts
 */
export async function earlierPlan(source, batch, subjects, counts) {
  // One order may get another name, while its materials keep theirs.
  const names = subjects.map(({ name, origin }) => subjects.length === 1 ? '' : `${(batch.orders === 1 && origin?.material) || name}=`);
  return {
    file: new File([await source.results(batch.id)], 'earlier plan.jsonl'),
    frozen: counts.flatMap((count, i) => count > 0 ? [`${names[i]}${count}`] : []),
  };
}

/** Those of a batch's results that came from outside. @type {(source: Source, id: string) => Promise<File>} */
export async function outsideResults(source, id) {
  const lines = (await (await source.results(id)).text()).split('\n').filter(Boolean);
  /** @param {Result} result */
  const counts = result => result.outside && result.bins.length + result.unplaced.length > 0;
  return new File([lines.filter(line => counts(JSON.parse(line))).join('\n')], 'outside results.jsonl');
}

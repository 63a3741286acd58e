// The server's remedies name the options of the command line. Here they name the form's fields.

/** @import { Field, Line } from 'binfleet/api' */
/** @import { Source } from 'binfleet/views' */

/** A user's own text is in quotes, and stays. An example of --bin goes, as the form has a table. */
const PIECES = new RegExp([
  /"[^"]*"/,
  /(?<gone>, (?:such as|as in) --bin [^\s,;]+|, or use --roll|, or give a size with --bin)/,
  /(?<verb>add |leave out )?--(?<flag>[a-z][a-z-]+)(?: (?<value>"\w+=[^"]*"|\w+=(?:[^\s,;]|,(?=\w+=))*|point|comma|cut\b|finished))?/,
].map(piece => piece.source).join('|'), 'g');

/** @type {(field: Field, verb?: string, value?: string) => string} */
function named(field, verb = '', value = '') {
  const title = `“${field.title}”${field.tasks.length === 0 && field.name !== 'stock' ? ' (under More options)' : ''}`;
  if (field.name === 'columns' && value) return `${verb === 'add ' ? 'type ' : verb}${value.replaceAll('"', '')} in ${title}`;
  if (value) return `${verb && 'choose '}${value} in ${title}`;
  const [add, remove] = field.shape === 'flag' ? ['tick ', 'untick '] : ['fill in ', 'empty '];
  return (verb && (verb === 'add ' ? add : remove)) + title;
}

/** @type {(message: string, fields: Field[]) => string} */
export const inFormWords = (message, fields) => message.replace(PIECES, (text, ...rest) => {
  const { gone, verb, flag, value } = /** @type {Record<string, string | undefined>} */ (rest.at(-1));
  const field = fields.find(({ name }) => name === flag?.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  if (!field) return gone ? '' : text;
  const inTable = ['bin', 'roll'].includes(field.name) && !message.startsWith('fit ');
  return inTable ? `${verb ?? ''}a row in the table of stock` : named(field, verb, value);
});

/**
 * The same source, with all its remedies in the form's words.
 * @param {Source} source
 * @returns {Source}
 */
export function speakingOfTheForm(source) {
  /** @type {<T>(answer: Promise<T>, change: (answer: T, say: (text: string) => string) => T) => Promise<T>} */
  async function reworded(answer, change) {
    const [value, fields] = await Promise.all([answer, source.fields()]);
    return change(value, text => inFormWords(text, fields));
  }
  /** @type {(lines: Line[], say: (text: string) => string) => Line[]} */
  const each = (lines, say) => lines.map(line => ({ ...line, text: say(line.text) }));
  return {
    ...source,
    batch: id => reworded(source.batch(id), (batch, say) => ({ ...batch, shortages: batch.shortages?.map(say) })),
    summary: (id, job) => reworded(source.summary(id, job), (all, say) => ({ ...all, lines: each(all.lines, say), notes: each(all.notes, say) })),
    totals: (id, by) => reworded(source.totals(id, by), (totals, say) => totals.map(total => ({ ...total, lines: each(total.lines, say) }))),
    preview: body => reworded(source.preview(body), (preview, say) => ({
      ...preview, notices: preview.notices?.map(say), errors: preview.errors?.map(fault => ({ ...fault, message: say(fault.message) })),
    })),
  };
}

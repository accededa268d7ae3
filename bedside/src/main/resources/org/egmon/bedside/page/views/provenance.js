// In the report: what it was made from, every warning, and the command that makes it again.
import { el, table } from '../dom.js';
import { count, number, words } from '../format.js';

/** @import { View } from '../views.js' */

/** @typedef {{path: string, bytes: number, sha256: string}} SourceFile */
/**
 * @typedef {object} Provenance
 * @property {string} version
 * @property {{command: string, format: string, files: SourceFile[], otherFiles: SourceFile[]} | null} source
 * @property {number} rateHz
 * @property {{kind: string, unit: string, labels: string[], placed: number}[]} channels
 * @property {string[]} warnings
 */

/** A movie has a file for each frame. */
const MOST_FILES = 12;
const MOST_LABELS = 16;

/** @param {string[]} labels */
const listed = (labels) => (labels.length > MOST_LABELS ? `${labels.slice(0, 3).join(', ')} … ${labels.at(-1)}` : labels.join(', '));

/** @param {NonNullable<Provenance['source']>} source */
function files({ files: own, otherFiles, command }) {
  const rows = [...own.slice(0, MOST_FILES), ...otherFiles].map(({ path, bytes, sha256 }) => [
    path,
    bytes.toLocaleString('en'),
    el('code', {}, sha256),
  ]);
  const rest = own.length - MOST_FILES;
  return [
    table(['File', 'Bytes', 'SHA-256'], rows),
    rest > 0 ? el('p.caption', {}, `And ${count(rest, 'more file')}, which provenance.json lists.`) : '',
    el('p', {}, 'To make it again: ', el('code.command', {}, command)),
  ];
}

/** @type {View} */
export default {
  id: 'provenance',
  title: 'Made from',
  help: 'The files behind this report, how they were read, and what was assumed or doubted.',
  applies: (study) => !study.live,
  create({ body }) {
    /** @type {Provenance | null} */
    const made = JSON.parse(document.getElementById('provenance-data')?.textContent ?? 'null');
    if (!made) return { update() {} };
    const { version, source, rateHz, channels, warnings } = made;
    const kinds = channels.map(({ kind, unit, labels, placed }) => [
      words(kind),
      `${labels.length}: ${listed(labels)}`,
      unit,
      number(placed),
    ]);
    body.append(
      el('p', {}, `egmon ${version}, from ${source ? source.format : 'the results of a monitor'} at ${Number(rateHz.toFixed(3))} Hz.`),
      warnings.length
        ? el(
            'ul.warnings',
            {},
            warnings.map((warning) => el('li', {}, el('b', {}, 'Warning: '), warning)),
          )
        : el('p', {}, 'No warnings.'),
      table(['Kind', 'Channels', 'Unit of the results', 'With a position'], kinds),
      ...(source ? files(source) : []),
    );
    return { update() {} };
  },
};

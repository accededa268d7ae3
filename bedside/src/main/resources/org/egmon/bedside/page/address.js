// The page's address, which holds the study, the moment and the channel, so that it can be sent to a colleague.

/**
 * @typedef {object} Address
 * @property {string | null} study null for the overview
 * @property {string | null} [run] null for the study's latest
 * @property {number | null} [atS] null for its newest values
 * @property {string | null} [channel] the selected channel's label
 */

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * @param {string} hash
 * @returns {Required<Address>}
 */
export function readAddress(hash) {
  const [, name, rest] = hash.match(/^#\/study\/([^?]+)\??(.*)$/) ?? [];
  const query = new URLSearchParams(rest);
  const atS = Number(query.get('at') || Number.NaN);
  return {
    study: name ? decoded(name) : null,
    run: query.get('run'),
    atS: Number.isFinite(atS) ? atS : null,
    channel: query.get('channel'),
  };
}

/** @param {Address} address */
export function writeAddress({ study, run, atS, channel }) {
  if (study === null) return '#/';
  const query = new URLSearchParams();
  if (typeof atS === 'number') query.set('at', String(Number(atS.toFixed(4))));
  if (channel) query.set('channel', channel);
  if (run) query.set('run', run);
  return `#/study/${encodeURIComponent(study)}${query.size ? `?${query}` : ''}`;
}

/**
 * Reads a time as the page writes it, or as plain seconds.
 * @param {string} text
 * @returns {number | null} seconds; null for anything else
 */
export function readClock(text) {
  const plain = text.trim().replace(',', '.');
  if (!/^(\d+:){0,2}\d+(\.\d*)?$/.test(plain)) return null;
  return plain.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0);
}

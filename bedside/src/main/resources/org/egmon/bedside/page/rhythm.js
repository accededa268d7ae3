// How a rhythm is named and coloured wherever it shows: in a badge, and in the band along the trends.
import { el } from './dom.js';
import { faded, inkOn, palette } from './theme.js';

/**
 * @typedef {object} Rhythm One episode.
 * @property {string} kind
 * @property {number} fromS
 * @property {number | null} toS null while it lasts
 * @property {number | null} ratePerMinute
 * @property {string} inducedBy
 * @property {string} description
 */

/** @type {Record<string, {name: string, short: string, colour: string}>} The colours are names in the theme. */
const KINDS = {
  regular: { name: 'Regular', short: 'Reg', colour: 'band' },
  paced: { name: 'Paced', short: 'Paced', colour: 'low' },
  irregular: { name: 'Irregular', short: 'Irr', colour: 'marker' },
  frequent_ectopy: { name: 'Frequent ectopy', short: 'Ect', colour: 'medium' },
  tachycardia: { name: 'Tachycardia', short: 'Tach', colour: 'activation' },
  ventricular_tachycardia: { name: 'Ventricular tachycardia', short: 'VT', colour: 'high' },
  fibrillation: { name: 'Flutter or fibrillation', short: 'Fib', colour: 'high' },
  asystole: { name: 'Asystole', short: 'Asys', colour: 'high' },
  unreadable: { name: 'Unreadable', short: '?', colour: 'muted' },
};
/** An episode of seconds must still show in a study of hours. */
const NARROWEST_GRAVE_PX = 2;

const kindOf = (/** @type {Rhythm} */ { kind }) => KINDS[kind] ?? KINDS.unreadable;

/** Whether it is one of the rhythms that raise an alarm. */
export const isGrave = (/** @type {Rhythm} */ rhythm) => kindOf(rhythm).colour === 'high';

/** @param {Rhythm | null | undefined} rhythm */
export function rhythmBadge(rhythm) {
  if (!rhythm) return null;
  const { name, colour } = kindOf(rhythm);
  const attributes = { 'data-rhythm': rhythm.kind, 'data-grave': String(isGrave(rhythm)), title: rhythm.description };
  const badge = el('span.rhythm-badge', attributes, name);
  badge.style.setProperty('--rhythm', `var(--${colour})`);
  return badge;
}

/**
 * Draws the episodes as a row of a time axis, with the pen's font.
 * @param {{pen: CanvasRenderingContext2D, x(timeS: number): number}} area
 * @param {{range: number[], timeline: {rhythms?: Rhythm[]}}} axis
 * @param {number} top
 * @param {number} height
 */
export function drawRhythmBand({ pen, x }, { range: [fromS, toS], timeline: { rhythms = [] } }, top, height) {
  const colours = /** @type {Record<string, string>} */ (palette());
  const shown = rhythms.filter((rhythm) => rhythm.fromS <= toS && (rhythm.toS ?? toS) >= fromS);
  pen.textAlign = 'left';
  for (const rhythm of [...shown.filter((own) => !isGrave(own)), ...shown.filter(isGrave)]) {
    const { name, short, colour } = kindOf(rhythm);
    const left = x(rhythm.fromS);
    const width = x(rhythm.toS ?? toS) - left;
    pen.fillStyle = isGrave(rhythm) ? colours[colour] : faded(colours[colour], 0.3);
    pen.fillRect(left, top, isGrave(rhythm) ? Math.max(NARROWEST_GRAVE_PX, width - 1) : Math.max(0.5, width - 1), height);
    const text = [name, short].find((option) => pen.measureText(option).width <= width - 7);
    pen.fillStyle = isGrave(rhythm) ? inkOn(colours[colour]) : colours.text;
    if (text) pen.fillText(text, left + 4, top + height / 2);
  }
}

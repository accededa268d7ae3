// What an edit does, in words, and when it holds.
import { clock, words } from './format.js';

/** @import { Edit, Rule } from './api.js' */
/** @import { Study } from './study.js' */

/** @param {Rule} rule */
export const isAboutRhythm = (rule) => ['ventricular_arrhythmia', 'asystole'].includes(rule.subject);

/**
 * The unit in which a rule's limit is edited.
 * @param {Rule | undefined} rule
 * @param {Study} study
 */
export function limitUnit(rule, study) {
  if (rule?.subject === 'measure') return rule.relative ? '× baseline' : (study.measure(rule.measure)?.unit ?? '');
  return rule?.subject === 'too_few_channels' ? '%' : 's';
}

/**
 * @param {Edit} edit
 * @param {Study} study
 */
export function editText({ action, channel, fromS, toS, value }, study) {
  const [from, until] = [clock(fromS, 2), toS === null ? '' : ` to ${clock(toS, 2)}`];
  const stretch = fromS > 0 || until ? ` from ${from}${until || ' on'}` : '';
  const onSurface = !channel || study.channels.some((own) => own.label === channel && own.kind === 'surface');
  const mark = (/** @type {string} */ name) =>
    `${name} of ${channel || 'all leads'} set to ${value} ms in the beat at ${from}${until && `, followed${until}`}`;
  const rule = study.description.rules.find((own) => own.name === channel);
  /** @type {Record<string, string>} */
  const texts = {
    exclude: `${channel || 'All channels'} excluded${stretch}`,
    activation: mark(onSurface ? 'QRS onset' : 'Activation'),
    recovery: mark(onSurface ? 'T end' : 'Recovery'),
    marker: `Marker “${value}” set at ${from}`,
    new_curve: `Marker “${value}” set at ${from}, with a new restitution curve`,
    rename_marker: `Marker at ${from} renamed “${value}”`,
    remove_marker: `Marker ${value && `“${value}” `}at ${from} removed`,
    limit: `${words(channel)}${value === 'off' ? ' switched off' : `: limit set to ${value} ${limitUnit(rule, study)}`.trimEnd()}${stretch}`,
  };
  return texts[action] ?? `${words(action)} ${channel} ${value}${stretch}`;
}

/**
 * The edits that have not been undone.
 * @param {Study} study
 */
export const standingEdits = (study) => study.timeline.edits.filter((edit) => typeof edit.undoneAtS !== 'number');

/**
 * The signal time in which an edit acted. One that was made in a running study acts only from then on.
 * @param {Edit} edit
 * @returns {[number, number]}
 */
export const actingRange = (edit) => [Math.max(edit.fromS, edit.madeAtS ?? 0), Math.min(edit.toS ?? Infinity, edit.undoneAtS ?? Infinity)];

/** @param {Edit} edit */
export const isAboutMarker = (edit) => edit.action.endsWith('marker') || edit.action === 'new_curve';

/**
 * What a viewer must know of an edit that a running study has just taken, since committed results are never rewritten.
 * @param {Edit} edit
 * @param {number} reachedS
 */
export function liveCaveat(edit, reachedS) {
  if (isAboutMarker(edit) || edit.action === 'limit') return '';
  const backdate = 'change only when the exported signal is analysed with --backdate.';
  return (edit.toS ?? Infinity) <= reachedS ? `Noted. Past results ${backdate}` : `It acts from the next beat on; past results ${backdate}`;
}

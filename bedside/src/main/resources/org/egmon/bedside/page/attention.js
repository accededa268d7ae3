// Why a study with no alarm may yet need a look: an alarm that nobody saw, a rule that cannot judge, a doubt about it all.
import { el } from './dom.js';
import { clock, words } from './format.js';

/** @import { Summary, Unjudged } from './api.js' */

/** @type {Record<string, string>} */
const REASONS = { waiting: 'It has had no value yet.', learning: 'It is learning its baseline.', blind: 'Too few channels have a value.' };

/** @param {Omit<Unjudged, 'priority'>} rule */
export function unjudgedText({ rule, state, reason }) {
  return state === 'off' ? `${words(rule)} is switched off.` : `${words(rule)} cannot judge. ${reason || REASONS[state] || ''}`.trim();
}

/**
 * The lines of a study's tile beneath its raised alarms. "No alarm" is said only where one could have been raised.
 * @param {Summary} summary
 */
export function alarmNotes({ alarms, attention: { missed, unjudged, notices } }) {
  const notes = [
    ...missed.map((alarm) =>
      el('li.missed', { 'data-priority': alarm.priority }, `${words(alarm.rule)} at ${clock(alarm.raisedS)}, cleared unseen`),
    ),
    ...notices.map((notice) => el('li.doubt', {}, `⚠ ${notice.text}`)),
    ...unjudged.map((rule) => el('li.quiet', {}, `? ${unjudgedText(rule)}`)),
  ];
  return notes.length + alarms.length ? notes : [el('li.quiet', {}, 'No alarm')];
}

/** @param {Summary} summary */
export function noticeBanners({ attention }) {
  return attention.notices.map((notice) =>
    el('div.doubt', { 'data-notice': notice.code }, el('strong', {}, '⚠ Check this study'), notice.text),
  );
}

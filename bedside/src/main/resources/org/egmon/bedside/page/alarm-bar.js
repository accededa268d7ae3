// The alarms that stand now, whichever moment the page shows, each with its reason and the means to answer it.
import { noticeBanners, unjudgedText } from './attention.js';
import { button, el, render, setText } from './dom.js';
import { clock, words } from './format.js';

/** @import { Alarm, Priority, Summary } from './api.js' */

/** Priority is written as well as coloured. */
export const PRIORITY_SIGNS = { high: '!!!', medium: '!!', low: '!' };
const PRIORITIES = /** @type {Priority[]} */ (Object.keys(PRIORITY_SIGNS));
const SILENCE_S = 120;

/** @param {Partial<Alarm>} alarm */
const isAnswered = (alarm) => Boolean(alarm.acknowledged || alarm.silenced);

/** @param {Priority} priority */
export const prioritySign = (priority) =>
  el('b.sign', { 'data-priority': priority, title: `${priority} priority` }, PRIORITY_SIGNS[priority]);

/**
 * @param {Partial<Alarm>[]} alarms
 * @returns {Priority | null} the highest priority among alarms that are neither acknowledged nor silenced
 */
export function mostUrgentUnanswered(alarms) {
  return PRIORITIES.find((priority) => alarms.some((alarm) => alarm.priority === priority && !isAnswered(alarm))) ?? null;
}

/** @param {Alarm} alarm */
export function alarmState(alarm) {
  const { technical, acknowledged, silenced, latched } = alarm;
  return [technical && 'technical', acknowledged && 'acknowledged', silenced && 'silenced', latched && 'cause gone']
    .filter(Boolean)
    .join(', ');
}

/**
 * @typedef {object} AlarmActions
 * @property {(command: object, confirmation: string) => void} send
 * @property {(rule: string) => boolean} hasCulprit whether a channel can be named as the worst behind a rule's alarm
 * @property {(rule: string) => void} showCulprit
 * @property {(alarm: Alarm) => void} lookBack
 */

/**
 * @param {Alarm} alarm
 * @param {{ended: boolean, missed: boolean}} standing
 * @param {AlarmActions} actions
 */
function alarmRow(alarm, { ended, missed }, { send, hasCulprit, showCulprit, lookBack }) {
  const { rule, priority } = alarm;
  const acknowledge = () => send({ action: 'acknowledge', rule }, 'Acknowledgement sent');
  const silence = () => send({ action: 'silence', rule, seconds: SILENCE_S }, 'Silence sent');
  const tools = [
    button('Look back', 'Show the signals at the moment of this alarm', () => lookBack(alarm)),
    hasCulprit(rule) && button('Show channel', 'Select the channel that is furthest beyond the limit', () => showCulprit(rule)),
    !ended && !alarm.acknowledged && button('Acknowledge', 'Record that this alarm was seen', acknowledge),
    !ended && !missed && !alarm.silenced && button(`Silence ${SILENCE_S / 60} min`, 'Stop the tone; the alarm stays on screen', silence),
  ];
  const state = missed ? ['cleared before anyone acknowledged it'] : [alarmState(alarm), ended && 'standing when the study ended'];
  const onclick = (/** @type {Event} */ event) => event.target instanceof HTMLButtonElement || lookBack(alarm);
  return el(
    missed ? 'div.alarm.missed' : 'div.alarm',
    { 'data-rule': rule, 'data-priority': priority, 'data-answered': String(ended || missed || isAnswered(alarm)), onclick },
    [prioritySign(priority), el('strong', {}, words(rule)), el('span.reason', { 'aria-live': 'off' })],
    [el('span.standing', {}, state.filter(Boolean).join(' · ')), el('span.tools', {}, tools)],
  );
}

/** @param {AlarmActions} actions */
export function alarmBar(actions) {
  const [rows, doubts, blind] = [el('div', { 'aria-live': 'assertive' }), el('div'), el('p.unjudged')];
  return {
    node: el('div.alarm-bar', {}, rows, doubts, blind),
    /** @param {Summary} summary */
    update(summary) {
      const { alarms, attention } = summary;
      const ended = summary.state === 'ended';
      // Nobody can answer an ended study, whose log has every alarm.
      const all = ended ? alarms : [...alarms, ...attention.missed];
      const key = all.map((alarm) => [alarm.rule, alarm.raisedS, alarmState(alarm), actions.hasCulprit(alarm.rule)]);
      render(rows, [key, alarms.length, ended], () =>
        all.map((alarm) => alarmRow(alarm, { ended, missed: !alarms.includes(alarm) }, actions)),
      );
      rows.querySelectorAll('.reason').forEach((reason, index) => {
        setText(reason, `At ${clock(all[index].raisedS)}: ${all[index].message}`);
      });
      render(doubts, attention.notices, () => noticeBanners(summary));
      setText(blind, attention.unjudged.map(unjudgedText).join(' '));
      blind.title = blind.textContent ?? '';
    },
  };
}

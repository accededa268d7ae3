// In the report: the signal before and at each alarm. The onsets of arrhythmia are in the view of the rhythm.
import { prioritySign } from '../alarm-bar.js';
import { el } from '../dom.js';
import { clock, count, words } from '../format.js';
import { stripFigure } from '../strip-figure.js';
import { shownOnsets } from './rhythm.js';

/** @import { Study } from '../study.js' */
/** @import { View } from '../views.js' */

/**
 * Those that the view of the rhythm does not show beside its onsets.
 * @param {Study} study
 */
function ownStrips(study) {
  const onsetsS = shownOnsets(study).map((rhythm) => rhythm.fromS);
  return study.signals?.alarms.strips.filter(({ cause }) => !onsetsS.includes(cause.onsetS ?? Number.NaN)) ?? [];
}

/** @type {View} */
export default {
  id: 'strips',
  title: 'Signals at alarms',
  help: 'Filtered signals with ● activation, ◆ recovery and the interval in ms. The channels behind an alarm come first; both parts share their scales.',
  applies: (study) => study.signals && ownStrips(study).length + study.signals.alarms.leftOut,
  create({ body }, study) {
    const { leftOut = 0 } = study.signals?.alarms ?? {};
    for (const strip of ownStrips(study)) {
      const { timeS, rule, priority, reason } = strip.cause;
      const figure = stripFigure(strip, study);
      const heading = el(
        'p',
        {},
        rule && prioritySign(priority),
        el('b', {}, `${clock(timeS)} ${rule ? words(rule) : 'Arrhythmia'}. `),
        reason,
      );
      body.append(el('div.alarm-strip', { 'data-rule': rule }, heading, figure.node));
      figure.draw();
    }
    if (leftOut)
      body.append(el('p.caption', {}, `${count(leftOut, 'further strip')} had no room here; egmon review shows the signal at any alarm.`));
    return { update() {} };
  },
};

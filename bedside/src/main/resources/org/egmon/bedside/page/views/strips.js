// In the report: the signal before and at each alarm. The onsets of arrhythmia are in the view of the rhythm.
import { prioritySign } from '../alarm-bar.js';
import { el } from '../dom.js';
import { clock, count, words } from '../format.js';
import { stripFigure } from '../strip-figure.js';

/** @import { View } from '../views.js' */

/** @type {View} */
export default {
  id: 'strips',
  title: 'Signals at alarms',
  help: 'Filtered signals with ● activation, ◆ recovery and the interval in ms. The channels behind an alarm come first; both parts share their scales.',
  applies: (study) => study.signals?.alarms.strips.some(({ cause }) => cause.onsetS === null),
  create({ body }, study) {
    const { strips = [], leftOut = 0 } = study.signals?.alarms ?? {};
    for (const strip of strips.filter(({ cause }) => cause.onsetS === null)) {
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

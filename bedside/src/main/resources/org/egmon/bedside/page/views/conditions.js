// The findings in a few lines, and the main indices for each condition and steady cycle length.
import { el, render, table } from '../dom.js';
import { BLANK, clock, isMeasured, number } from '../format.js';
import { titleOf } from '../paper.js';

/** @import { Study } from '../study.js' */
/** @import { View } from '../views.js' */

/** @typedef {number | null} Value */
/** @typedef {{measure: string, value: Value, channels: number, change: Value, changeLow: Value, changeHigh: Value, byChannel: Value[]}} Index */
/**
 * @typedef {object} Rate
 * @property {Value} cycleMs
 * @property {boolean} paced
 * @property {number} fromS
 * @property {number} toS
 * @property {number} beats
 * @property {number} channels
 * @property {Value} baselineCycleMs
 * @property {boolean} likeCycle
 * @property {Index[]} indices
 */
/** @typedef {{name: string, rates: Rate[], testBeats: {diastolicMs: Value, ariMs: Value, velocityMPerS: Value}[]}} Condition */
/** @typedef {{name: string, label: string, unit: string, perChannel: boolean}} Heading */
/** @typedef {{findings: string[], measures: Heading[], conditions: Condition[], baseline: number}} ConditionsView */

/** The table changes every 32 beats, and with each marker. */
const RELOAD_BEATS = 8;
/** As many as fit across a sheet of paper, with their changes. */
const MOST_COLUMNS = 6;
/** These give way to the others where there is no room. */
const LESSER = /^(activation|recovery_dispersion|activation_dispersion|alternans_share|apd80|cad80|qt|t_peak_to_end)$/;

/**
 * @param {Rate} rate
 * @param {string} name
 */
export const indexOf = (rate, name) => rate.indices.find((index) => index.measure === name);

/** @param {Value} value */
const signed = (value) => `${Number(value) > 0 ? '+' : ''}${number(value)}`;

/**
 * @param {Rate} rate
 * @param {Heading} measure
 */
function cell(rate, measure) {
  const index = indexOf(rate, measure.name);
  if (!index) return BLANK;
  const { value, channels, change, changeLow, changeHigh } = index;
  const cover = measure.perChannel && channels < rate.channels && el('small.cover', {}, ` on ${channels}`);
  const interval = isMeasured(changeLow) ? ` (${signed(changeLow)} to ${signed(changeHigh)})` : '';
  return el(
    'span',
    { 'data-measure': measure.name },
    number(value),
    cover,
    isMeasured(change) && el('small', {}, el('b', {}, signed(change)), interval),
  );
}

/**
 * @param {ConditionsView} view
 * @param {Heading[]} measures
 * @param {Study} study
 */
function rows({ conditions, baseline }, measures, study) {
  return conditions.flatMap(({ name, rates }, at) => {
    if (!rates.length) return [[name, BLANK, '0', BLANK, ...measures.map(() => BLANK)]];
    return rates.map((rate) => {
      const when = `${clock(rate.fromS)} to ${clock(rate.toS)}`;
      const look = () => study.lookAt(rate.toS);
      const beats = study.live
        ? el('button', { type: 'button', title: `${when}; look at the last`, onclick: look }, String(rate.beats))
        : String(rate.beats);
      const unlike = at !== baseline && !rate.likeCycle && el('small', {}, 'no like cycle at baseline');
      const cycle = el('span', { title: when }, number(rate.cycleMs), unlike);
      return [name, cycle, beats, String(rate.channels), ...measures.map((measure) => cell(rate, measure))];
    });
  });
}

/**
 * @param {ConditionsView} view
 * @param {Study} study
 */
function contents(view, study) {
  const all = view.measures.filter(({ name }) => name !== 'cycle');
  const chosen = d3.sort(all, ({ name }) => LESSER.test(name)).slice(0, study.live ? 2 * MOST_COLUMNS : MOST_COLUMNS);
  const measures = all.filter((measure) => chosen.includes(measure));
  const reference =
    view.conditions.length > 1
      ? ` Beneath each is its change from “${view.conditions[view.baseline].name}”, with the 95 % interval within this heart.`
      : '';
  return [
    el(
      'ul.findings',
      {},
      view.findings.map((line) => el('li', {}, line)),
    ),
    el('div.rows', {}, table(['Condition', 'Cycle (ms)', 'Beats', 'Channels', ...measures.map(titleOf)], rows(view, measures, study))),
    el('p.caption', {}, `Medians over the channels; “on 12” marks one that rests on fewer.${reference} conditions.csv has every index.`),
  ];
}

/** @type {View} */
export default {
  id: 'conditions',
  title: 'Findings and conditions',
  help: 'Each marker starts a condition. A row is the steady end of one cycle length, and is compared with the same cycle length at baseline.',
  create({ body }, study) {
    let asked = '';
    let waiting = false;
    const update = () => {
      const { study: summary, timelineVersion } = study.latest;
      const wanted = `${Math.floor(summary.beats / RELOAD_BEATS)} ${timelineVersion} ${summary.state === 'ended'}`;
      if (waiting || wanted === asked) return;
      waiting = true;
      study.conditions().then((/** @type {ConditionsView | null} */ view) => {
        waiting = false;
        if (!view) return;
        asked = wanted;
        const none = summary.state === 'ended' ? 'These results have no table of conditions.' : 'The table comes with the first beats.';
        render(body, view, () => (view.conditions.length ? contents(view, study) : el('p.caption', {}, none)));
        update();
      });
    };
    return { update };
  },
};

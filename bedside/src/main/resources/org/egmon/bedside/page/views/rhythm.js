// The episodes of rhythm, and what led up to each arrhythmia: variability and alternans in the minutes before it.
import { el, render, table } from '../dom.js';
import { BLANK, clock, count } from '../format.js';
import { isGrave, rhythmBadge } from '../rhythm.js';
import { stripFigure } from '../strip-figure.js';
import { eventLane, sharedAxis, trendRow } from '../trend-plot.js';

/** @import { Rhythm } from '../rhythm.js' */
/** @import { Study } from '../study.js' */
/** @import { Drawing, View } from '../views.js' */

const BEFORE_S = 300;
const AFTER_S = 15;
const MEASURES = ['stv', 'alternans'];
const POINTS = 400;
/** Each takes three canvases, and a browser has only so many. */
const MOST_ONSETS = 40;

/** @returns {Rhythm[]} */
const rhythmsOf = (/** @type {Study} */ study) => study.timeline.rhythms ?? [];

/**
 * @param {Rhythm[]} rhythms
 * @param {Study} study
 */
function episodeTable(rhythms, study) {
  const rows = (study.live ? [...rhythms].reverse() : rhythms).map((rhythm) => [
    study.live
      ? el('button.link', { type: 'button', title: 'Look back', onclick: () => study.lookAt(rhythm.fromS) }, clock(rhythm.fromS))
      : clock(rhythm.fromS),
    rhythm.toS === null ? 'goes on' : clock(rhythm.toS - rhythm.fromS),
    rhythmBadge(rhythm),
    rhythm.ratePerMinute?.toFixed(0) ?? BLANK,
    isGrave(rhythm) ? rhythm.description : '',
  ]);
  return table(['From', 'Lasted', 'Rhythm', 'Rate, /min', 'Detail'], rows);
}

/**
 * The trends before an onset and, in the report, the signal at it.
 * @param {HTMLElement} parent
 * @param {Rhythm} rhythm
 * @param {Study} study
 * @returns {Required<Drawing>}
 */
function onsetFigure(parent, rhythm, study) {
  /** @type {[number, number]} */
  const range = [Math.max(study.latest.study.firstS, rhythm.fromS - BEFORE_S), rhythm.fromS + AFTER_S];
  const axis = Object.assign(
    sharedAxis(study.description.rules, () => {}),
    { range },
  );
  const lane = eventLane(axis);
  const rows = MEASURES.map((name) => trendRow(study.measure(name), axis, study.worstName(name)));
  const strip = study.signals?.alarms.strips.find(({ cause }) => cause.onsetS === rhythm.fromS);
  const signal = strip && stripFigure(strip, study);
  const node = el(
    'div.onset',
    {},
    el('p', {}, el('b', {}, `${clock(rhythm.fromS)} `), `${rhythm.description}.`),
    el('div.trends', {}, lane.node, ...rows.map((row) => row.node)),
    signal?.node,
    !signal && !study.live && el('p.caption', {}, 'The signal had no room here; egmon review shows it.'),
  );
  parent.append(node);
  /** @type {{timeS: number[], series: Record<string, {mean: (number | null)[], worst?: (number | null)[]}>}} */
  let trends = { timeS: [], series: {} };
  let drawn = '';
  const update = () => {
    const state = [trends.timeS.length, node.clientWidth, study.latest.timelineVersion, document.documentElement.dataset.theme].join();
    if (state === drawn || !node.isConnected) return;
    drawn = state;
    Object.assign(axis, { timeline: study.timeline });
    lane.update();
    signal?.draw();
    rows.forEach((row, index) => {
      row.draw(trends);
      row.show(lastBefore(trends.timeS, trends.series[MEASURES[index]], range[0], rhythm.fromS));
    });
  };
  study.trends(range, MEASURES, POINTS).then((answer) => {
    trends = answer ? within(answer, range) : trends;
    update();
  });
  return {
    update,
    destroy() {
      for (const part of [lane, ...rows]) part.destroy();
      node.remove();
    },
  };
}

/**
 * A report answers with the whole study, whose extremes must not set the scale.
 * @param {{timeS: number[], series: Record<string, any>}} trends
 * @param {number[]} range
 */
function within({ timeS, series }, [fromS, toS]) {
  const cut = (/** @type {unknown[] | null} */ values) => values?.filter((_value, index) => timeS[index] >= fromS && timeS[index] <= toS);
  const cutAll = (/** @type {Record<string, unknown[] | null>} */ columns) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, cut(values)]));
  return /** @type {{timeS: number[], series: Record<string, any>}} */ ({
    timeS: cut(timeS),
    series: Object.fromEntries(MEASURES.filter((name) => series[name]).map((name) => [name, cutAll(series[name])])),
  });
}

/**
 * The last value measured before the onset, as a row of the trends shows it.
 * @param {number[]} timeS
 * @param {{mean: (number | null)[], worst?: (number | null)[]} | undefined} series
 * @param {number} fromS
 * @param {number} onsetS
 */
function lastBefore(timeS, series, fromS, onsetS) {
  const index = d3.max(
    d3.range(timeS.length).filter((at) => timeS[at] >= fromS && timeS[at] < onsetS && typeof series?.mean[at] === 'number'),
  );
  return index === undefined
    ? { reason: 'not measured before it' }
    : { value: series?.mean[index], worst: series?.worst?.[index], reason: `last, at ${clock(timeS[index])}` };
}

/**
 * The report shows every onset. The page shows the latest up to the moment shown, or else the first.
 * @param {Study} study
 */
export function shownOnsets(study) {
  const grave = rhythmsOf(study).filter(isGrave);
  if (!study.live) return grave.slice(0, MOST_ONSETS);
  const past = grave.filter((rhythm) => study.atS === null || rhythm.fromS <= study.atS + AFTER_S);
  return past.length ? past.slice(-1) : grave.slice(0, 1);
}

/** @type {View} */
export default {
  id: 'rhythm',
  title: 'Rhythm',
  help: 'Each episode of rhythm. For ventricular arrhythmia and asystole: variability and alternans in the five minutes before the onset.',
  applies: (study) => rhythmsOf(study).length,
  create({ body }, study) {
    const [list, onsets, rest] = [el('div.episodes'), el('div.onsets'), el('div')];
    body.append(list, onsets, rest);
    /** @type {Required<Drawing>[]} */
    let figures = [];
    let chosen = '';
    const destroy = () => {
      for (const figure of figures) figure.destroy();
    };
    return {
      update() {
        const rhythms = rhythmsOf(study);
        render(list, [study.description.run, rhythms.length, rhythms.at(-1)], () => episodeTable(rhythms, study));
        const shown = shownOnsets(study);
        const choice = JSON.stringify([study.description.run, shown]);
        if (choice !== chosen) {
          chosen = choice;
          destroy();
          figures = shown.map((rhythm) => onsetFigure(onsets, rhythm, study));
        }
        for (const figure of figures) figure.update();
        const more = study.live ? 0 : rhythms.filter(isGrave).length - shown.length;
        render(rest, more, () => (more ? el('p.caption', {}, `egmon review shows the ${count(more, 'further onset')}.`) : []));
      },
      destroy,
    };
  },
};

// The figures that each view can save, drawn from the study's numbers and never from the screen.
import { clock, count, isMeasured, number, words } from './format.js';
import { label, plotFigure, titleOf } from './paper.js';
import { mapFigure } from './paper-map.js';
import { layOut } from './projection.js';
import { unpack } from './strip-figure.js';
import { indexOf } from './views/conditions.js';
import { COUPLING, headingsOf, VERDICTS } from './views/maps.js';

/** @import { Channel, Trace } from './api.js' */
/** @import { Figure, Plot, Series } from './paper.js' */
/** @import { Site } from './paper-map.js' */
/** @import { Study } from './study.js' */
/** @import { ConditionsView, Heading } from './views/conditions.js' */

/** @typedef {{title: string, draw(): Figure | Promise<Figure>}} Offer */

const TREND_POINTS = 2000;
/** The signal that is saved on each side of a moment that is looked back at. */
const AROUND_S = 2.5;
const MOST_CONDITIONS = 8;

/** @param {Study} study */
function tissue(study) {
  const layout = layOut(study.channels.filter((channel) => channel.heart));
  /** @type {(Site & {channel: Channel})[]} */
  const sites = layout.cells.map((/** @type {any} */ cell) => ({ ...cell, label: cell.channel.label, position: cell.channel.position }));
  const toScale = /^(Flat layout|As the camera sees it)$/.test(layout.name);
  const pick = (/** @type {(number | null)[]} */ values) => sites.map(({ channel }) => values[channel.index]);
  const lines = (/** @type {string} */ name) => (name === 'activation' && sites.every((site) => site.position) ? 'Isochrones' : undefined);
  return { layout, pick, lines, common: { sites, toScale, footnote: `${layout.name}.` } };
}

/**
 * @param {Study} study
 * @returns {Offer[]}
 */
function maps(study) {
  const { now } = study;
  const { layout, pick, lines, common } = tissue(study);
  const panel = (/** @type {(number | null)[]} */ values) => ({
    heading: study.description.id,
    detail: `at ${clock(study.shownS, 1)}, ${values.filter(isMeasured).length} of ${count(values.length, 'channel')}`,
    values,
  });
  const offers = study.measures
    .filter(({ name }) => now.maps[name])
    .map((measure) => ({
      title: `${measure.label} map`,
      draw() {
        const headingOf = headingsOf(measure.name, now, layout);
        const angles = headingOf ? common.sites.map(({ channel }) => headingOf(channel)) : undefined;
        const panels = [{ ...panel(pick(now.maps[measure.name])), angles }];
        return mapFigure({ ...common, title: titleOf(measure), lines: lines(measure.name), panels });
      },
    }));
  const verdicts = now.coupling.map((/** @type {string} */ name) => VERDICTS.findIndex((verdict) => verdict.name === name));
  const panels = [panel(pick(verdicts.map((/** @type {number} */ at) => (at < 0 ? null : at))))];
  const coupling = { title: 'Coupling map', draw: () => mapFigure({ ...common, title: 'Coupling', categories: VERDICTS, panels }) };
  return isMeasured(now.values[COUPLING].value) ? [...offers, coupling] : offers;
}

/**
 * @param {Study} study
 * @returns {Offer[]}
 */
function trends(study) {
  const measures = study.trendMeasures();
  const draw = async (/** @type {typeof measures} */ drawn) => {
    const { firstS, timeS } = study.latest.study;
    const names = drawn.map(({ name }) => name);
    const data = await study.trends([firstS, timeS + 1], names, TREND_POINTS);
    if (!data) throw new Error('the monitor did not answer');
    const plots = drawn.map((measure, row) => ({
      across: 'Time (s)',
      up: titleOf(measure),
      flags: study.timeline.markers.map((marker) => ({ x: marker.timeS, text: row ? '' : marker.text })),
      series: [
        /** @type {Series} */ ({ name: 'median', style: 'line', points: d3.zip(data.timeS, data.series[measure.name]?.mean ?? []) }),
      ],
    }));
    return plotFigure(plots, 'Medians over the channels; in a long study, each point is the mean of neighbouring beats.', true);
  };
  const each = measures.map((measure) => ({ title: `${measure.label} trend`, draw: () => draw([measure]) }));
  return measures.length ? [{ title: 'All trends', draw: () => draw(measures) }, ...each] : [];
}

/**
 * @param {string} title
 * @param {Trace[]} traces
 * @param {Study} study
 * @returns {Offer[]}
 */
function signals(title, traces, study) {
  const plotOf = (/** @type {number} */ index) => {
    const { label: name, unit } = study.channels[index];
    const parts = traces.flatMap((trace) => trace.channels.filter((signal) => signal.index === index).map((signal) => ({ trace, signal })));
    const points = parts.flatMap(({ trace, signal }, at) => [
      ...(at && trace.sequence > parts[at - 1].trace.sequence + 1 ? [[trace.startS, null]] : []),
      ...signal.values.map((value, point) => [trace.firstPointS + point * trace.stepS, value]),
    ]);
    const marks = (/** @type {'activationMs' | 'recoveryMs'} */ field) =>
      parts.flatMap(({ trace, signal }) => {
        const timeS = (trace.triggerS ?? NaN) + (signal[field] ?? NaN) / 1000;
        const nearest = points[d3.bisector((/** @type {(number | null)[]} */ [x]) => Number(x)).center(points, timeS)];
        return Math.abs(Number(nearest?.[0]) - timeS) <= trace.stepS ? [[timeS, nearest[1]]] : [];
      });
    return /** @type {Plot} */ ({
      across: 'Time (s)',
      up: titleOf({ label: name, unit: unit ?? 'mV' }),
      series: [
        { name: 'signal', style: 'line', points },
        { name: 'activation', style: 'dots', points: marks('activationMs') },
        { name: 'recovery', style: 'dots', points: marks('recoveryMs') },
      ],
    });
  };
  const indices = traces.at(-1)?.channels.map(({ index }) => index) ?? [];
  const offer = (/** @type {string} */ name, /** @type {number[]} */ drawn) => ({
    title: name,
    draw: () => plotFigure(drawn.map(plotOf), 'Filtered signal.', true),
  });
  const each = indices.map((index) => offer(`${title}, ${study.channels[index].label}`, [index]));
  return indices.length > 1 ? [offer(title, indices), ...each] : each;
}

/**
 * @param {Study} study
 * @returns {Offer[]}
 */
function restitution(study) {
  const { restitution: fit, channel } = study.now;
  if (!fit?.curve?.apdMs.some(isMeasured)) return [];
  /** @type {(name: string, curve: any) => Series} */
  const line = (name, curve) => ({
    name,
    style: 'line',
    points: /** @type {number[][]} */ (d3.zip(curve.fitDiastolicMs, curve.fitApdMs, curve.fitBandMs)).map(([x, y, band]) => [
      x,
      y,
      y - band,
      y + band,
    ]),
  });
  const name = fit.name || 'measured';
  /** @type {Series[]} */
  const series = [{ name, style: 'dots', points: d3.zip(fit.curve.diastolicMs, fit.curve.apdMs) }, line(name, fit.curve)];
  if (fit.earlierCurve) series.unshift(line('before', fit.earlierCurve));
  const plot = { across: 'Diastolic interval (ms)', up: `${study.measure('ari')?.label} (ms)`, series };
  const footnote = `${label(study.channels[channel].label)}: slope ${number(fit.slope)} (95 %: ${number(fit.slopeLow)} to ${number(fit.slopeHigh)}).`;
  return [{ title: `Restitution at ${study.channels[channel].label}`, draw: () => plotFigure([plot], footnote) }];
}

/**
 * @param {Study} study
 * @returns {Offer[]}
 */
function reserve({ now }) {
  /** @type {(name: string, plateaus: {cycleMs: number, soprPercent: number | null}[]) => Series} */
  const curve = (name, plateaus) => ({ name, style: 'joined', points: plateaus.map((own) => [own.cycleMs, own.soprPercent]) });
  if (!now.reserve) return [];
  const curves = [
    curve(now.reserve.earlierName || 'before', now.reserve.earlier),
    curve(now.reserve.name || 'latest', now.reserve.plateaus),
  ];
  const series = curves.filter(({ points }) => points.some(([, percent]) => isMeasured(percent)));
  const plot = { across: 'Cycle length (ms)', up: 'Propagation reserve (%)', series };
  return series.length ? [{ title: 'Reserve', draw: () => plotFigure([plot], 'For comparison within one subject.') }] : [];
}

/**
 * @param {Study} study
 * @returns {Offer[]}
 */
function poincare(study) {
  const { poincareMs: points, channel, maps: values } = study.now;
  const [name, where] = [study.measure('ari')?.label, study.channels[channel].label];
  const ends = /** @type {number[]} */ (d3.extent(/** @type {number[][]} */ (points).flat()));
  /** @type {Series[]} */
  const series = [
    { name: 'identity', style: 'thin', points: d3.zip(ends, ends) },
    { name: where, style: 'dots', points },
  ];
  const plot = { across: `${name} of the beat before (ms)`, up: `${name} (ms)`, series };
  const footnote = `${label(where)}: STV ${number(values.stv?.[channel])} ms; ${count(points.length, 'pair')} of beats.`;
  return points.length > 1 ? [{ title: `Poincaré plot at ${where}`, draw: () => plotFigure([plot], footnote) }] : [];
}

/**
 * @param {Study} study
 * @returns {Promise<Offer[]>}
 */
async function conditions(study) {
  /** @type {ConditionsView | null} */
  const view = await study.conditions();
  const shown = view?.conditions.filter(({ rates }) => rates.length).slice(0, MOST_CONDITIONS) ?? [];
  /** @type {(up: string, across: string, style: Series['style'], pointsOf: (condition: typeof shown[0]) => Series['points']) => Plot} */
  const plot = (up, across, style, pointsOf) => ({
    up,
    across,
    series: shown.map((own) => ({ name: own.name, style, points: pointsOf(own) })),
  });
  const hasValues = (/** @type {Plot} */ { series }) =>
    series.some(({ points }) => points.some(([x, y]) => isMeasured(x) && isMeasured(y)));
  const offer = (/** @type {string} */ title, /** @type {Plot[]} */ plots, /** @type {string} */ footnote) =>
    hasValues(plots[0]) ? [{ title, draw: () => plotFigure(plots.filter(hasValues), footnote) }] : [];
  const byCycle = (/** @type {Heading} */ measure) => {
    const rows = (/** @type {typeof shown[0]} */ { rates }) => rates.map((rate) => ({ x: rate.cycleMs, ...indexOf(rate, measure.name) }));
    const values = plot(titleOf(measure), 'Cycle length (ms)', 'joined', (own) => rows(own).map(({ x, value }) => [x, value]));
    const changes = plot(titleOf({ ...measure, label: 'Change from baseline' }), values.across, 'joined', (own) =>
      rows(own).map(({ x, change, changeLow, changeHigh }) => [x, change, changeLow, changeHigh]),
    );
    return offer(
      `${measure.label} by cycle`,
      [values, { ...changes, zero: true }],
      hasValues(changes) ? 'Bars are 95 % intervals within this heart.' : '',
    );
  };
  const afterTests = (/** @type {Heading} */ measure) => {
    const field = measure.name === 'ari' ? 'ariMs' : 'velocityMPerS';
    const tests = plot(titleOf(measure), 'Diastolic interval (ms)', 'dots', (own) =>
      own.testBeats.map((test) => [test.diastolicMs, test[field]]),
    );
    return offer(`${measure.label} restitution`, [tests], 'S2 beats; medians over the channels.');
  };
  const mapped = (/** @type {Heading} */ measure) => {
    const rows = shown.flatMap(({ name, rates }) =>
      rates.map((rate) => ({ name, rate, values: indexOf(rate, measure.name)?.byChannel ?? [] })),
    );
    const draw = () => {
      const { pick, lines, common } = tissue(study);
      const panels = rows
        .filter(({ values }) => values.length)
        .map(({ name, rate, values }) => ({
          heading: name,
          detail: `${number(rate.cycleMs)} ms, ${count(rate.beats, 'beat')}`,
          values: pick(values),
        }));
      return mapFigure({ ...common, title: titleOf(measure), lines: lines(measure.name), panels });
    };
    return rows.some(({ values }) => values.length) ? [{ title: `${measure.label} maps`, draw }] : [];
  };
  const measures = view?.measures.filter(({ name }) => name !== 'cycle') ?? [];
  return [
    ...measures.flatMap(byCycle),
    ...measures.filter(({ name }) => ['ari', 'velocity'].includes(name)).flatMap(afterTests),
    ...measures.flatMap(mapped),
  ];
}

/** @type {Record<string, (study: Study) => Offer[] | Promise<Offer[]>>} By the view's id. */
export const VIEW_FIGURES = {
  conditions,
  maps,
  poincare,
  reserve,
  restitution,
  trends,
  async electrograms(study) {
    const { atS, shownS, traces } = study;
    const kept = atS === null && traces.length ? traces : await study.keptTraces(shownS - AROUND_S, shownS + AROUND_S, 'filtered');
    return signals(`Signals at ${clock(shownS)}`, kept, study);
  },
  'typical-beat': (study) => signals('A typical beat', study.signals?.typical?.frames.map(unpack) ?? [], study),
  strips: (study) =>
    (study.signals?.alarms.strips ?? []).flatMap(({ cause, before, at }) => {
      const name = `${words(cause.rule ?? 'arrhythmia')} at ${clock(cause.timeS)}`;
      return [...signals(name, at.map(unpack), study), ...signals(`${name}, before`, before.map(unpack), study)];
    }),
};

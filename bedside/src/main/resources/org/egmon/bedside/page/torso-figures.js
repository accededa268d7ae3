// The figures that the views of the body surface can save.
import { count, words } from './format.js';
import { plotFigure } from './paper.js';
import { mapFigure } from './paper-map.js';

/** @import { Plot, Series } from './paper.js' */
/** @import { Study } from './study.js' */
/** @import { Offer } from './view-figures.js' */

const [COLUMNS, ROWS] = [16, 12];

/**
 * @param {{widthMm: number, heightMm: number, sides: string[]}} grid
 * @param {string} title
 * @param {string} heading
 * @param {string} detail
 * @param {number[]} values by node, column after column
 */
function torsoFigure({ widthMm, heightMm, sides }, title, heading, detail, values) {
  const [wide, high] = [widthMm / COLUMNS, heightMm / ROWS];
  const sites = values.map((_value, node) => {
    const [x, y] = [Math.floor(node / ROWS) * wide, -(node % ROWS) * high];
    const polygon = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([right, up]) => [x + (right * wide) / 2, y + (up * high) / 2]);
    return { label: String(node + 1), centre: [x, y], polygon };
  });
  const footnote = `The torso unrolled, from left to right: ${sides.join(', ')}.`;
  return mapFigure({ title, sites, panels: [{ heading, detail, values }], footnote, lines: 'Contours', signed: true });
}

/** @type {(across: string, up: string, xs: number[], ys: (number | null)[]) => Plot} */
const curve = (across, up, xs, ys) => ({ across, up, series: [{ name: '', style: 'line', points: xs.map((x, at) => [x, ys[at]]) }] });

/**
 * @param {Study} study
 * @returns {Promise<Offer[]>}
 */
async function integrals(study) {
  const [{ surface }, review] = [study.now, await study.surfaceReview()];
  return ['qrst', 'qrs'].flatMap((name) => {
    const maps = { integral: surface?.[name]?.mvMs, 'integral minus the mean': surface?.[name]?.differenceMvMs };
    return Object.entries(maps)
      .filter(([, values]) => review && values?.length)
      .map(([kind, values]) => {
        const title = `${name.toUpperCase()} ${kind}`;
        return { title, draw: () => torsoFigure(review.grid, 'Integral (mV·ms)', title, `beat ${surface.beat}`, values) };
      });
  });
}

/**
 * @param {Study} study
 * @returns {Promise<Offer[]>}
 */
async function averages(study) {
  const review = await study.surfaceReview();
  const chosenMs = /** @type {HTMLInputElement | null} */ (document.querySelector('#torso-average .scroller'))?.valueAsNumber ?? 0;
  return (review?.averages ?? []).flatMap((/** @type {any} */ { beatClass, beats, startMs, stepMs, leadsUv, nodesUv }) => {
    const name = `${words(beatClass)} average of ${count(beats, 'beat')}`;
    const instant = Math.max(0, Math.min(nodesUv.length - 1, Math.round((chosenMs - startMs) / stepMs)));
    const atMs = `at ${startMs + instant * stepMs} ms`;
    /** @type {Series[]} */
    const series = d3.transpose(/** @type {number[][]} */ (leadsUv)).map((lead, at) => ({
      name: study.channels[review.grid.channel[at]].label,
      style: 'thin',
      points: lead.map((uv, point) => [startMs + point * stepMs, uv / 1000]),
    }));
    const valuesMv = nodesUv[instant].map((/** @type {number} */ uv) => uv / 1000);
    return [
      { title: `${name}, leads`, draw: () => plotFigure([{ across: 'After the trigger (ms)', up: 'Potential (mV)', series }], `${name}.`) },
      { title: `${name}, map ${atMs}`, draw: () => torsoFigure(review.grid, 'Potential (mV)', name, atMs, valuesMv) },
    ];
  });
}

/**
 * @param {Study} study
 * @returns {Promise<Offer[]>}
 */
async function dynamics(study) {
  /** @type {{series: any[], pairs: any[], cyclesPerBeat: number[], meanCycleMs: number, beats: number} | undefined} */
  const all = (await study.surfaceReview())?.dynamics;
  if (!all) return [];
  const hertz = all.cyclesPerBeat.map((perBeat) => (1000 * perBeat) / all.meanCycleMs);
  const scatter = ['qrst', 'qrs'].map((map) => {
    const boxes = all.series.filter(({ name }) => name.startsWith(`${map}_kl_`));
    const points = boxes.map(({ quartiles: [, lower, median, upper] }, at) => [at + 1, 0, lower - median, upper - median]);
    /** @type {Plot} */
    const plot = { across: 'Coefficient', up: 'About the median (mV·ms)', series: [{ name: map, style: 'dots', points }] };
    return { title: `Scatter of the ${map.toUpperCase()} coefficients`, draw: () => plotFigure([plot], 'Bars join the quartiles.') };
  });
  const each = all.series.map(({ name, autocorrelation, power }) => {
    const title = name.toUpperCase().replaceAll('_', ' ');
    const pair = all.pairs.find(({ first, second }) => first === 'rr' && second === name);
    const reach = autocorrelation.length - 1;
    const shares = power.map((/** @type {number} */ own) => (100 * own) / d3.sum(power));
    const plots = [
      curve('Lag (beats)', 'Autocorrelation', d3.range(reach + 1), autocorrelation),
      curve('Frequency (Hz)', 'Power (% of all)', hertz, shares),
    ];
    if (pair) plots.push(curve('After RR (beats)', 'Correlation with RR', d3.range(-reach, reach + 1), pair.crossCorrelation));
    if (pair) plots.push(curve('Frequency (Hz)', 'Squared coherence with RR', hertz.slice(1, -1), pair.coherence.slice(1, -1)));
    return { title: `Dynamics of ${title}`, draw: () => plotFigure(plots, `${title}, over ${count(all.beats, 'beat')}.`) };
  });
  return [...scatter, ...each];
}

/** @type {Record<string, (study: Study) => Promise<Offer[]>>} By the view's id. */
export const TORSO_FIGURES = { torso: integrals, 'torso-average': averages, 'torso-dynamics': dynamics };

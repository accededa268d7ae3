// One row of the trends, and the lane of protocol steps, markers and alarms above them. All rows share their margins,
// so that one time runs straight down through them.
import { el, setText } from './dom.js';
import { clock, isMeasured, number, quantity, words } from './format.js';
import { drawRhythmBand } from './rhythm.js';
import { faded, font, palette, steadyRange } from './theme.js';

const AXIS_WIDTH = 52;
const TIME_STEPS_S = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 43200, 86400];
const NARROWEST_LABEL = 20;
/** With more alarms in view, their lines would hide the trends. */
const MOST_ALARM_LINES = 20;
const LINE_WIDTH = 1.75;
const LANE_ROW = 18;
/** A flag's sign stands on its own time, on whichever side its words find room. */
const SIGN_WIDTH = 8;
export const LANE_HEIGHT = 3 * LANE_ROW + 24;

/** What every row is drawn against: the range of time, the events in it, the alarm rules, and who is told of a dragged selection. */
export function sharedAxis(rules, onSelect) {
  return { key: `trends${Math.random()}`, range: [0, 1], timeline: { steps: [], markers: [], episodes: [] }, rules, onSelect };
}

function options(axis, draw) {
  return {
    width: 100,
    height: 50,
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: axis.key, filters: { pub: (type) => type === 'mousemove' || type === 'mouseleave' } },
      drag: { setScale: false, dist: 4 },
      bind: { dblclick: () => null },
    },
    scales: { x: { time: false, range: () => axis.range } },
    hooks: {
      drawAxes: [(plot) => inCssPixels(plot, draw)],
      setSelect: [(plot) => {
        const { left, width } = plot.select;
        if (width > 0) axis.onSelect(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
        plot.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
      }],
    },
  };
}

function inCssPixels(plot, draw) {
  const { ctx: pen, bbox } = plot;
  const ratio = uPlot.pxRatio;
  pen.save();
  pen.translate(bbox.left, bbox.top);
  pen.scale(ratio, ratio);
  const [width, height] = [bbox.width / ratio, bbox.height / ratio];
  pen.beginPath();
  pen.rect(0, 0, width, height);
  pen.clip();
  draw({ pen, width, height, x: (timeS) => Math.max(-1, Math.min(width + 1, plot.valToPos(timeS, 'x'))) });
  pen.restore();
}

function axisStyle() {
  return { stroke: () => palette().muted, font: font(11), ticks: { show: false }, grid: { stroke: () => palette().grid, width: 1 } };
}

function timeAxis(labelled) {
  const values = (_plot, ticks, _axis, _space, stepS) => ticks.map((tick) => (labelled ? clock(tick, stepS < 1 ? 1 : 0) : ''));
  return { ...axisStyle(), side: 0, size: labelled ? 20 : 0, gap: 3, space: 70, incrs: TIME_STEPS_S, values };
}

/** Every alarm's start runs down through all rows; its length shades the lane, and the row of its own measure. */
function drawEvents({ pen, height, x }, { timeline, range, rules }, measure) {
  const colours = palette();
  const top = measure ? 0 : LANE_ROW;
  const shown = timeline.episodes.filter((episode) => episode.fromS <= range[1] && (episode.toS ?? range[1]) >= range[0]);
  for (const episode of shown) {
    pen.fillStyle = colours[episode.priority];
    if (!measure || shown.length <= MOST_ALARM_LINES) {
      pen.globalAlpha = 0.6;
      pen.fillRect(x(episode.fromS) - 0.5, top, 1, height);
    }
    if (!measure || rules.some((rule) => rule.name === episode.rule && rule.measure === measure.name)) {
      pen.globalAlpha = 0.14;
      pen.fillRect(x(episode.fromS), top, x(episode.toS ?? range[1]) - x(episode.fromS), measure ? height : LANE_ROW);
    }
  }
  pen.globalAlpha = 1;
  pen.fillStyle = colours.marker;
  for (const marker of timeline.markers) pen.fillRect(x(marker.timeS) - 0.5, top, 1, height);
}

/** Writes as much of a text as fits between two places. */
function label(pen, text, left, right, middle) {
  const fitting = [text, text.split(/[ ,·]+/).slice(-2).join(' '), ...(text.match(/\d+(?= ms$)/) ?? [])]
    .find((option) => pen.measureText(option).width <= right - left - 6);
  if (fitting) pen.fillText(fitting, left + 4, middle);
}

function drawLane(area, axis) {
  const { pen, width, x } = area;
  const { steps, markers, episodes } = axis.timeline;
  const colours = palette();
  drawEvents(area, axis);
  pen.font = font(11, 500);
  pen.textAlign = 'left';
  pen.textBaseline = 'middle';
  const stepFills = [faded(colours.muted, 0.18), faded(colours.muted, 0.3)];
  steps.forEach((step, index) => {
    const [left, right] = [x(step.fromS), x(steps[index + 1]?.fromS ?? axis.range[1])];
    pen.fillStyle = stepFills[index % 2];
    pen.fillRect(left, 1, Math.max(0.5, right - left - 1), LANE_ROW - 2);
    pen.fillStyle = colours.text;
    if (right - left > NARROWEST_LABEL) label(pen, step.label, left, right, LANE_ROW / 2);
  });
  drawRhythmBand(area, axis, 2 * LANE_ROW + 1, LANE_ROW - 3);
  const flags = d3.sort([
    ...markers.map((marker) => ({ timeS: marker.timeS, sign: '◆', text: marker.text, colour: colours.marker })),
    ...episodes.map((episode) => ({
      timeS: episode.toS === null || episode.toS > axis.range[0] ? Math.max(episode.fromS, axis.range[0]) : episode.fromS,
      sign: episode.fromS < axis.range[0] ? '◂' : '▲',
      text: words(episode.rule),
      colour: colours[episode.priority],
    })),
  ].filter((flag) => flag.timeS >= axis.range[0] && flag.timeS <= axis.range[1]), (flag) => flag.timeS);
  let freeFrom = 0;
  flags.forEach((flag, index) => {
    const left = x(flag.timeS);
    if (left < freeFrom - 4) return;
    const room = (index + 1 < flags.length ? x(flags[index + 1].timeS) : width) - left;
    const needed = pen.measureText(flag.text).width + 2 * SIGN_WIDTH;
    const start = needed <= room ? left + SIGN_WIDTH : left - needed >= freeFrom ? left - needed + SIGN_WIDTH : null;
    Object.assign(pen, { fillStyle: flag.colour, textAlign: 'center' });
    pen.fillText(flag.sign, flag.sign === '◂' ? left + 3 : left, LANE_ROW * 1.5 + 1);
    pen.textAlign = 'left';
    if (start !== null) pen.fillText(flag.text, start, LANE_ROW * 1.5 + 1);
    freeFrom = left + (start > left ? needed : SIGN_WIDTH);
  });
}

function fit(plot, node) {
  const [width, height] = [node.clientWidth, node.clientHeight];
  if (width > 0 && (width !== plot.width || height !== plot.height)) plot.setSize({ width, height });
}

/** The time labels, with protocol steps, markers and alarms below them. */
export function eventLane(axis) {
  const node = el('div.lane');
  const plot = new uPlot({
    ...options(axis, (area) => drawLane(area, axis)),
    padding: [0, 22, 2, AXIS_WIDTH],
    series: [{}, {}],
    axes: [timeAxis(true), { show: false }],
  }, [[], []], node);
  return {
    node,
    update() {
      fit(plot, node);
      plot.setData([axis.range, [null, null]]);
    },
    timeAt: (clientX) => plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x'),
    /** Where a time lies, in pixels from the left of the lane's parent. */
    placeOf: (timeS) => node.offsetLeft + plot.over.offsetLeft + plot.valToPos(timeS, 'x'),
    destroy: () => plot.destroy(),
  };
}

/** A value with a blank on either side has no line, so it gets a dot. */
function lonePoints(plot, series) {
  const values = plot.data[series];
  return d3.range(values.length).filter((index) => isMeasured(values[index])
    && (values.length < 40 || (!isMeasured(values[index - 1]) && !isMeasured(values[index + 1]))));
}

/** Where the mean stands among a row's series. It is drawn last, so that nothing covers it. */
const MEAN = 6;

/**
 * One measure against time: its mean, the extremes where beats were merged, the band from baseline to limit, and a
 * dotted line for the worst channels, which are called `worstName`.
 */
export function trendRow(measure, axis, worstName) {
  const reading = el('span.reading');
  const note = el('span.note');
  const worstNote = el('span.note.worst');
  const title = el('div.trend-title', { title: measure.explanation }, el('span.name', {}, measure.label), reading, worstNote, note);
  const frame = el('div.trend-plot');
  const node = el('div.trend', { 'data-measure': measure.name }, title, frame);
  const line = (colour, width, dash) => ({ stroke: () => palette()[colour], width, dash, points: { show: false } });
  let latest = {};
  let range = null;
  const describe = (plot) => {
    const index = plot.cursor.left >= 0 ? plot.cursor.idx : null;
    const [value, worst] = index === null || index === undefined ? [latest.value, latest.worst] : [plot.data[MEAN][index], plot.data[MEAN - 1][index]];
    setText(worstNote, isMeasured(worst) ? `┈ ${worstName}: ${quantity(worst, measure.unit)}` : '');
    setText(reading, isMeasured(value) ? quantity(value, measure.unit) : `– ${measure.unit}`);
    const band = isMeasured(latest.baseline) ? `baseline ${number(latest.baseline)}, limit ${number(latest.limit)}` : '';
    setText(note, isMeasured(plot.data[0][index]) ? `at ${clock(plot.data[0][index], 1)}` : (latest.reason ?? band));
  };
  const base = options(axis, (area) => drawEvents(area, axis, measure));
  const plot = new uPlot({
    ...base,
    padding: [7, 22, 7, 0],
    scales: { ...base.scales, y: { range: (_plot, low, high) => (low === null ? [0, 1] : (range = steadyRange(range, low, high, measure.unit))) } },
    hooks: { ...base.hooks, setCursor: [describe] },
    series: [
      {},
      line('trace', 0), line('trace', 0), line('band', 1), line('band', 1, [5, 4]), line('activation', LINE_WIDTH, [2, 2]),
      { ...line('trace', LINE_WIDTH), points: { show: false, filter: lonePoints, size: 4, fill: () => palette().trace } },
    ],
    bands: [
      { series: [2, 1], fill: () => faded(palette().trace, 0.28) },
      { series: [4, 3], fill: () => faded(palette().band, 0.14) },
      { series: [3, 4], fill: () => faded(palette().band, 0.14) },
    ],
    axes: [timeAxis(false), {
      ...axisStyle(),
      size: AXIS_WIDTH,
      splits: (own, _axis, low, high) => (own.height > 84 ? [low, (low + high) / 2, high] : [low, high]),
      values: (own, ticks) => ticks.map((tick) => (own.data[MEAN].some(isMeasured) ? String(Number(tick.toPrecision(4))) : '')),
    }],
  }, d3.range(MEAN + 1).map(() => []), frame);
  return {
    node,
    /** @param now the API's `Reading`; its reason, if any, is written beneath the value */
    show(now) {
      latest = now;
      describe(plot);
    },
    draw(trends) {
      const blank = trends.timeS.map(() => null);
      const { mean = blank, min = mean, max = mean, baseline = blank, limit = blank, worst = blank } = trends.series[measure.name] ?? {};
      // Wide strokes through crowded points take a browser without a graphics card a second to fill.
      for (const index of [MEAN - 1, MEAN]) plot.series[index].width = min === mean ? LINE_WIDTH : 1;
      fit(plot, frame);
      plot.setData([trends.timeS, min, max, baseline, limit, worst, mean]);
    },
    destroy: () => plot.destroy(),
  };
}

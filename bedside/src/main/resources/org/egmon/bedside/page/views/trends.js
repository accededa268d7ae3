// The chosen indices on one shared time axis, which zooms and scrolls through the whole study.
import { button, el, setText } from '../dom.js';
import { clock } from '../format.js';
import { palette } from '../theme.js';
import { TimeWindow } from '../time-window.js';
import { trendCursor } from '../trend-cursor.js';
import { eventLane, sharedAxis, trendRow } from '../trend-plot.js';

const SPANS = [['2 min', 120], ['10 min', 600], ['1 h', 3600], ['All', null]];
/** Trends move slowly; asking more often than this only costs the monitor time. */
const RELOAD_MS = 700;

function controls(view, change, live) {
  const act = (action) => () => {
    action();
    change();
  };
  const spans = SPANS.map(([text, spanS]) => ({ spanS, node: button(text, spanS ? `Show the latest ${text}` : 'Show the whole study', act(() => view.showLatest(spanS))) }));
  const scroller = el('input.scroller', { type: 'range', step: 'any', 'aria-label': 'Scroll through the study' });
  scroller.addEventListener('input', act(() => view.show(scroller.valueAsNumber - view.spanS, scroller.valueAsNumber)));
  const past = el('span.flag');
  const keys = {
    '+': () => view.zoom(0.5), '-': () => view.zoom(2), ArrowLeft: () => view.scroll(-0.25), ArrowRight: () => view.scroll(0.25),
    Home: () => view.scroll(-1e6), End: () => view.showLatest(view.spanS),
  };
  return {
    nodes: [past, scroller, button('−', 'Zoom out', act(keys['-'])), button('+', 'Zoom in', act(keys['+'])), ...spans.map((span) => span.node)],
    onKey(event) {
      // On the page, plain arrow keys step by beat.
      if (live && event.key.startsWith('Arrow') && !event.shiftKey) return;
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      act(keys[event.key])();
    },
    update() {
      const [fromS, toS] = view.range();
      spans.forEach((span) => span.node.setAttribute('aria-pressed', view.following && view.spanS === span.spanS));
      setText(past, view.following ? '' : `Showing ${clock(fromS)} to ${clock(toS)}`);
      scroller.hidden = toS - fromS >= view.lastS - view.firstS;
      Object.assign(scroller, { min: view.firstS + toS - fromS, max: view.lastS, value: toS });
    },
  };
}

function create({ body, tools }, study) {
  const view = new TimeWindow();
  const rows = new Map();
  let trends = { timeS: [], series: {} };
  let drawn = [];
  let loaded = null;
  let loadedAt = -Infinity;
  let loading = false;
  let timer = 0;

  const change = () => {
    loadedAt = -Infinity;
    update();
  };
  const axis = sharedAxis(study.description.rules, (fromS, toS) => {
    view.show(fromS, toS);
    change();
  });
  const lane = eventLane(axis);
  const bar = controls(view, change, study.live);
  const stack = el('div.trends', { tabindex: 0, role: 'group', onkeydown: bar.onKey, 'aria-label': 'Trends. Plus and minus zoom, Shift and arrow keys scroll.' }, lane.node);
  const cursor = trendCursor(stack, lane, study);
  stack.addEventListener('dblclick', () => {
    view.showLatest(null);
    change();
  });
  stack.addEventListener('wheel', (event) => {
    if (!event.ctrlKey && !event.shiftKey) return;
    event.preventDefault();
    if (event.ctrlKey) view.zoom(event.deltaY > 0 ? 1.25 : 0.8, lane.timeAt(event.clientX));
    else view.scroll(Math.sign(event.deltaY || event.deltaX) * 0.1);
    change();
  }, { passive: false });
  tools.append(...bar.nodes);
  const notice = el('p.notice');
  body.append(stack, notice);

  function draw() {
    const chosen = study.trendMeasures();
    if (chosen.map((measure) => measure.name).join() !== [...rows.keys()].join()) {
      rows.forEach((row) => row.destroy());
      rows.clear();
      chosen.forEach((measure) => rows.set(measure.name, trendRow(measure, axis, study.worstName(measure.name))));
      stack.replaceChildren(lane.node, cursor.node, ...[...rows.values()].map((row) => row.node));
    }
    setText(notice, rows.size ? '' : 'No index to follow yet. Tick one under “All indices”.');
    bar.update();
    // A new beat alone draws nothing: its points are being fetched, and the axis moves on when they are here.
    const inputs = [trends, study.timeline, palette(), stack.clientWidth, stack.clientHeight, view.spanS, view.endS, ...rows.values()];
    if (inputs.length !== drawn.length || inputs.some((input, index) => input !== drawn[index])) {
      drawn = inputs;
      Object.assign(axis, { range: view.range(), timeline: study.timeline });
      lane.update();
      rows.forEach((row) => row.draw(trends));
    }
    cursor.update(axis.range);
    rows.forEach((row, name) => row.show({ ...study.now.values[name], reason: study.now.values[name].reason ?? study.thinCover(name) }));
  }

  async function load() {
    const wanted = { range: view.range(), choice: JSON.stringify([view.spanS, view.endS, [...rows.keys()], study.latest.study.state, study.description.run]) };
    // In a long study a beat moves the picture by far less than a pixel.
    const pixelS = (wanted.range[1] - wanted.range[0]) / stack.clientWidth;
    if (loading || (wanted.choice === loaded?.choice && wanted.range[1] - loaded.range[1] < pixelS)) return;
    clearTimeout(timer);
    const waitMs = loadedAt + RELOAD_MS - performance.now();
    if (waitMs > 0) {
      timer = setTimeout(load, waitMs);
      return;
    }
    loading = true;
    loadedAt = performance.now();
    const answer = await study.trends(view.range(), [...rows.keys()], Math.max(100, Math.round(stack.clientWidth / 2)));
    loading = false;
    if (!stack.isConnected) return;
    if (answer) [trends, loaded] = [answer, wanted];
    stack.dataset.points = trends.timeS.length;
    draw();
    load();
  }

  function update() {
    Object.assign(view, { firstS: study.latest.study.firstS, lastS: study.latest.study.timeS });
    draw();
    load();
  }

  return {
    update,
    destroy() {
      clearTimeout(timer);
      [lane, ...rows.values()].forEach((part) => part.destroy());
    },
  };
}

export default {
  id: 'trends',
  title: 'Trends',
  help: 'Indices against signal time. Solid: the value, or the median of the channels. Dotted: the worst channels. A band runs from baseline to the dashed alarm limit.',
  create,
};

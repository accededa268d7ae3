// The chosen channels at the moment shown, with the marks that the intervals come from, and the tools to check them.
import { button, el, render, setText } from '../dom.js';
import { actingRange } from '../edit-words.js';
import { words } from '../format.js';
import { drawSignals, endOf } from '../signal-drawing.js';
import { SignalPointer } from '../signal-pointer.js';
import { readout } from '../signal-readout.js';
import { Sweep } from '../sweep.js';
import { palette } from '../theme.js';

/** @import { Study } from '../study.js' */
/** @import { Parts, View } from '../views.js' */

const SPANS_S = [0.1, 0.25, 0.5, 1, 2, 4, 6, 10, 20, 30];
const GAINS = [0.5, 1, 2, 4, 8, 16];
/** As many as the monitor sends at once. */
const MOST_ROWS = 15;

/**
 * @param {string} name
 * @param {[string | number, string][]} options values with their texts
 * @param {string | number} chosen
 * @param {(value: string) => void} choose
 */
function chooser(name, options, chosen, choose) {
  const entries = options.map(([value, text]) => el('option', { value, selected: value === chosen }, text));
  const node = /** @type {HTMLSelectElement} */ (el('select', { 'aria-label': name, title: name }, entries));
  node.addEventListener('change', () => choose(node.value));
  return node;
}

/** @param {Study} study */
function annotations({ timeline }) {
  const colours = palette();
  return {
    flags: [
      ...timeline.markers.map(({ timeS, text }) => ({ timeS, text, colour: colours.marker })),
      ...timeline.episodes.map(({ fromS, rule, priority }) => ({ timeS: fromS, text: words(rule), colour: colours[priority] })),
    ],
    excluded: timeline.edits
      .filter((edit) => edit.action === 'exclude')
      .map((edit) => ({ label: edit.channel, rangeS: actingRange(edit) })),
  };
}

/**
 * @param {Study} study
 * @param {Sweep} sweep
 * @param {{gain: number, large: boolean}} look
 * @param {() => void} changed
 */
function controls(study, sweep, look, changed) {
  /** @type {<T>(act: (value: T) => unknown) => (value: T) => void} */
  const changing = (act) => (value) => {
    act(value);
    changed();
  };
  /** @type {(text: string, title: string, isOn: () => boolean, act: (on: boolean) => unknown) => {node: HTMLElement, isOn: () => boolean}} */
  const toggle = (text, title, isOn, act) => ({ node: button(text, title, () => changing(act)(!isOn())), isOn });
  const shown = study.channels.filter((channel) => channel.heart || channel.kind === 'auxiliary').map((channel) => channel.index);
  const isKept = () => study.kept.includes(study.channel);
  const allKept = () => shown.every((index) => study.kept.includes(index));
  const few = study.kept;
  const keeping = [toggle('Keep', 'Keep this channel on screen when another is chosen', isKept, () => study.toggleKept(study.channel))];
  if (shown.length > few.length + 1 && shown.length <= MOST_ROWS) {
    keeping.push(toggle('All', 'Show every channel', allKept, (on) => study.keep(on ? shown : few)));
  }
  const looks = [
    toggle(
      'Raw',
      'Show the samples as they were recorded, before filtering',
      () => sweep.raw,
      (raw) => Object.assign(sweep, { raw }),
    ),
    toggle(
      'Overlay',
      'Lay ten beats over each other; odd and even ones differ in colour',
      () => sweep.overlay,
      (overlay) => Object.assign(sweep, { overlay }),
    ),
    toggle(
      'Large',
      'Give the signals the whole width',
      () => look.large,
      (large) => Object.assign(look, { large }),
    ),
  ];
  const picker = chooser(
    'Channel',
    study.channels.map(({ index, label }) => [index, label]),
    study.channel,
    (index) => study.select(Number(index)),
  );
  const spans = chooser(
    'Sweep: the seconds across the screen',
    [['', 'Sweep auto'], ...SPANS_S.map((spanS) => /** @type {[number, string]} */ ([spanS, `Sweep ${spanS} s`]))],
    '',
    changing((value) => Object.assign(sweep, { spanS: Number(value) || null })),
  );
  const gains = chooser(
    'Gain',
    GAINS.map((gain) => [gain, `Gain × ${gain}`]),
    1,
    changing((value) => Object.assign(look, { gain: Number(value) })),
  );
  // Arrow keys step by beat, so a menu gives them back once it has been used with the pointer.
  for (const menu of [picker, spans, gains]) menu.addEventListener('change', () => menu.matches(':hover') && menu.blur());
  return {
    nodes: [picker, ...keeping.map(({ node }) => node), spans, gains, ...looks.map(({ node }) => node)],
    update() {
      if (document.activeElement !== picker) picker.value = String(study.channel);
      for (const { node, isOn } of [...keeping, ...looks]) node.setAttribute('aria-pressed', String(isOn()));
    },
  };
}

/**
 * @param {Parts} parts
 * @param {Study} study
 */
function create({ body, tools }, study) {
  const canvas = /** @type {HTMLCanvasElement} */ (el('canvas.fill', { role: 'img' }));
  const [notice, side] = [el('p.notice'), el('div.readouts')];
  const look = { gain: 1, large: false };
  /** @type {Map<number, number[]>} */
  const scales = new Map();
  /** @type {ReturnType<typeof readout>[]} */
  let readouts = [];
  /** @type {unknown[]} */
  let drawn = [];
  let atS = study.atS;
  const redraw = () => {
    drawn = [];
    update();
  };
  const sweep = new Sweep(study, redraw);
  const pointer = new SignalPointer(canvas, study, sweep, redraw);
  const bar = controls(study, sweep, look, () => {
    sweep.pin(null);
    body.parentElement?.classList.toggle('large', look.large);
    redraw();
    dispatchEvent(new Event('resize'));
  });
  tools.append(...bar.nodes);
  body.append(el('div.signals', {}, el('div.signal-area', {}, canvas, notice), side), pointer.node);

  function update() {
    if (atS !== null && study.atS === null) {
      sweep.pin(null);
      pointer.clear();
    }
    atS = study.atS;
    const order = study.kept.includes(study.channel) ? d3.sort(study.kept) : study.shownChannels();
    const channels = order.map((index) => study.channels[index]);
    const view = sweep.view();
    const { traces, rangeS } = view;
    bar.update();
    body.style.setProperty('--rows', String(channels.length));
    render(side, order, () => {
      readouts = channels.map((channel) => readout(study, channel));
      return readouts.map(({ node }) => node);
    });
    for (const own of readouts) own.update(view.current ?? (atS === null ? traces.at(-1) : undefined));
    const inputs = [traces, ...rangeS, view.current, order.join(), study.channel, study.timeline, study.editable, palette()];
    inputs.push(canvas.clientWidth, canvas.clientHeight);
    if (inputs.length === drawn.length && inputs.every((input, index) => input === drawn[index])) return;
    drawn = inputs;
    const picture = drawSignals(canvas, { ...view, ...annotations(study), channels, scales, gain: look.gain, selected: study.channel });
    pointer.draw(picture, traces);
    const anyInView = traces.some((trace) => endOf(trace) > rangeS[0] && trace.startS < rangeS[1]);
    setText(notice, anyInView ? '' : `No signal here: ${sweep.fault || 'it was not recorded, or not kept'}.`);
    const frame = view.current ?? traces.at(-1);
    const marks = picture.marks.filter((mark) => mark.trace === frame).map(({ action, label, x, y }) => ({ action, label, x, y }));
    Object.assign(canvas.dataset, {
      beat: frame?.beat ?? '',
      channels: frame?.channels.map((own) => own.index) ?? '',
      marks: JSON.stringify(marks),
    });
    canvas.setAttribute('aria-label', `Signals of ${channels.map((channel) => channel.label).join(', ')}`);
  }

  return { update };
}

/** @type {View} */
export default {
  id: 'electrograms',
  title: 'Signals',
  help: 'Signals with the marks that each interval comes from: ● activation, ◆ recovery, and hollow ones over all leads. Times are in ms after the trigger of the beat.',
  applies: (study) => study.live,
  create,
};

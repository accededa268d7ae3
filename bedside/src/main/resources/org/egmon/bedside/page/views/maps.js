// Maps on the electrode layout. Each can show any index that has a value per channel, and a click selects a channel.
import { el, render, setText } from '../dom.js';
import { isMeasured, number, quantity, words } from '../format.js';
import { drawMap, fitLayout } from '../map-drawing.js';
import { layOut } from '../projection.js';
import { palette, steadyRange } from '../theme.js';

const ORGANIZATION = 'local_organization';
/** Coupling is a verdict, not a measure; it is warming up or unmeasured whenever this one is. */
export const COUPLING = 'coupling_none';
const CANDIDATES = ['activation', 'ari', 'stv', COUPLING, 'restitution_slope', 'velocity', ORGANIZATION, 'recovery', 'alternans',
  'dominant_frequency', 'amplitude_alternans', 'sd'];
const LIVE_MAPS = 6;
/** The colour scale leaves out this share at each end, so that one wild channel does not flatten the rest. */
const TAIL = 0.02;
export const VERDICTS = [
  { name: 'none', text: 'none', key: 'none', sign: '·', colour: '#6f7c8c' },
  { name: 'd_to_r', text: 'D drives R', key: 'D→R', sign: '▸', colour: '#56b4e9' },
  { name: 'r_to_d', text: 'R drives D', key: 'R→D', sign: '◂', colour: '#e69f00' },
  { name: 'both', text: 'both ways', key: 'both', sign: '+', colour: '#f3ecb0' },
];
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const labelOf = (study, name) => (name === COUPLING ? 'Coupling' : study.measure(name).label);

/** All three ramps rise steadily in lightness, so they read in grey and with any colour vision. */
function rampOf({ name, unit }) {
  if (['activation', 'recovery', 'ari', 'velocity', 'dominant_frequency'].includes(name)) return d3.interpolateViridis;
  return unit ? (share) => d3.interpolateInferno(0.14 + 0.82 * share) : d3.interpolateCividis;
}

function couplingLayer({ coupling }) {
  return {
    values: coupling.map((name) => VERDICTS.findIndex((verdict) => verdict.name === name)).map((index) => (index < 0 ? null : index)),
    explanation: 'Whether beat-to-beat changes of depolarization (D) drive those of repolarization (R), or the reverse.',
    describe: (value) => VERDICTS[value].text,
    style: { categories: VERDICTS, colourOf: (value) => VERDICTS[value].colour, cellText: (value) => VERDICTS[value].key },
  };
}

function headings({ organization }, layout) {
  const nodes = new Map(organization.channel.map((channel, node) => [channel, node]));
  return (channel) => {
    const node = nodes.get(channel.index);
    const direction = [organization.directionX[node], organization.directionY[node], organization.directionZ[node]];
    // An index that noise could have given has a direction that noise could have given.
    const clear = direction.every(isMeasured) && organization.index[node] > 1.5 * organization.chance[node];
    return clear ? layout.heading(channel.position, direction) : null;
  };
}

/** @returns for a map with arrows, a function from a channel to its arrow's angle on paper, or to null for none */
export function headingsOf(name, now, layout) {
  if (name === ORGANIZATION) return headings(now, layout);
  if (name !== 'velocity' || !now.directions.length) return null;
  return (channel) => {
    const direction = now.directions.map((component) => component[channel.index]);
    return direction.every(isMeasured) ? layout.heading(channel.position, direction) : null;
  };
}

function measureLayer(study, name, layout, ranges) {
  const measure = study.measure(name);
  const values = study.now.maps[name];
  const measured = values?.filter(isMeasured) ?? [];
  if (name === ORGANIZATION) ranges.set(name, [0, 1]);
  else if (measured.length) ranges.set(name, steadyRange(ranges.get(name), d3.quantile(measured, TAIL), d3.quantile(measured, 1 - TAIL), measure.unit));
  const range = ranges.get(name) ?? [0, 1];
  return {
    values,
    explanation: measure.explanation,
    describe: (value) => quantity(value, measure.unit),
    style: {
      range,
      unit: measure.unit,
      colourOf: d3.scaleSequential(range, rampOf(measure)).clamp(true),
      cellText: number,
      alarming: new Set(study.raisedRules().filter((rule) => rule.measure === name).flatMap((rule) => rule.channels)),
      headingOf: values ? headingsOf(name, study.now, layout) : null,
      isochrones: name === 'activation',
    },
  };
}

/** The nearest cell that lies within 45° of a direction. */
function neighbour(cells, from, [right, down]) {
  const ahead = cells.filter((cell) => (cell.x - from.x) * right + (cell.y - from.y) * down > 0.7 * Math.hypot(cell.x - from.x, cell.y - from.y));
  return d3.least(ahead, (cell) => Math.hypot(cell.x - from.x, cell.y - from.y));
}

function mapTile(study, layout, ranges) {
  const canvas = el('canvas.fill', { tabindex: 0, role: 'application' });
  const notice = el('p.notice');
  const reading = el('span.reading');
  const names = [COUPLING, ...study.measures.filter((measure) => measure.perChannel).map((measure) => measure.name)];
  const heading = study.live ? el('select', { 'aria-label': 'Index of this map' }, names.map((name) => el('option', { value: name }, labelOf(study, name)))) : el('h3');
  const node = el('figure.map', {}, el('figcaption', {}, heading, reading), el('div.map-area', {}, canvas, notice));
  let fitted = { cells: [] };
  let drawn = [];
  let painted = '';
  let chosen = null;
  let layer = null;

  const cellAt = (event) => d3.least(fitted.cells.filter((cell) => Math.hypot(cell.x - event.offsetX, cell.y - event.offsetY) < Math.max(12, 1.5 * cell.size)),
    (cell) => Math.hypot(cell.x - event.offsetX, cell.y - event.offsetY));
  const describe = (index) => {
    const value = layer.values?.[index];
    const fault = study.now.quality[index];
    return isMeasured(value) ? layer.describe(value) : fault && fault !== 'good' ? words(fault).toLowerCase() : 'not measured';
  };
  canvas.addEventListener('click', (event) => {
    const index = cellAt(event)?.channel.index;
    if (index !== undefined && event.shiftKey) study.toggleKept(index);
    else if (index !== undefined) study.select(index);
  });
  canvas.addEventListener('pointermove', (event) => {
    const channel = cellAt(event)?.channel;
    canvas.title = channel ? `${channel.label}: ${describe(channel.index)}` : '';
  });
  canvas.addEventListener('keydown', (event) => {
    if (!ARROW_KEYS[event.key]) return;
    event.preventDefault();
    const from = fitted.cells.find((cell) => cell.channel.index === study.channel) ?? fitted.cells[0];
    study.select((neighbour(fitted.cells, from, ARROW_KEYS[event.key]) ?? from).channel.index);
  });
  heading.addEventListener('change', () => {
    chosen = heading.value;
    update(chosen);
  });

  function update(suggested) {
    const name = chosen ?? suggested;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const inputs = [name, study.now, study.channel, width, height, palette()];
    if (inputs.every((input, index) => input === drawn[index])) return;
    drawn = inputs;
    if (fitted.width !== width || fitted.height !== height) fitted = { width, height, cells: fitLayout(layout, width, height) };
    layer = name === COUPLING ? couplingLayer(study.now) : measureLayer(study, name, layout, ranges);
    const anyMeasured = layer.values?.some(isMeasured);
    if (!study.live) setText(heading, labelOf(study, name));
    else if (heading.value !== name && document.activeElement !== heading) heading.value = name;
    heading.title = layer.explanation;
    node.dataset.measure = name;
    setText(reading, anyMeasured ? describe(study.channel) : '');
    setText(notice, anyMeasured ? '' : words(study.now.values[name].reason ?? 'not measured'));
    canvas.setAttribute('aria-label', `${labelOf(study, name)} map; arrow keys choose a channel`);
    // Most indices change far less often than beats come, and filling the cells is what a beat costs most.
    const { range, alarming = [], headingOf } = layer.style;
    const picture = JSON.stringify([name, layer.values, range, [...alarming], headingOf && study.now.organization, study.channel, width, height, palette().panel]);
    if (picture !== painted) drawMap(canvas, fitted.cells, layer.values, layer.style, study.channel);
    painted = picture;
  }

  return { node, update };
}

/** A report has room for each of the candidates that has values. */
function reportedNames(study) {
  const measured = Object.keys(study.now.maps);
  if (isMeasured(study.now.values[COUPLING].value)) measured.push(COUPLING);
  return CANDIDATES.filter((name) => measured.includes(name));
}

/** The page has room for a few. Blank ones show only while there is no other, and then say why. */
function liveNames(study) {
  const names = study.mostTelling(CANDIDATES, LIVE_MAPS);
  const telling = names.filter((name) => study.isTelling(name));
  return telling.length ? telling : names.slice(0, 3);
}

function create({ body, tools }, study) {
  const layout = layOut(study.channels.filter((channel) => channel.heart));
  const ranges = new Map();
  const tiles = [];
  const grid = el('div.maps');
  const legend = el('span.legend');
  tools.append(legend);
  body.append(grid);
  return {
    update() {
      render(legend, study.channel, () => [`${layout.name} · × not measured · values at `, el('b', {}, study.channels[study.channel].label)]);
      const names = study.live ? liveNames(study) : reportedNames(study);
      while (tiles.length < names.length) tiles.push(mapTile(study, layout, ranges));
      render(grid, names.length, () => tiles.slice(0, names.length).map((tile) => tile.node));
      grid.dataset.count = names.length;
      names.forEach((name, index) => tiles[index].update(name));
    },
  };
}

export default {
  id: 'maps',
  title: 'Maps',
  help: 'The latest value at each electrode; lines are isochrones, arrows point the way the wave travels, and "!" marks the channels behind an alarm.',
  applies: (study) => study.channels.some((channel) => channel.heart) && (study.live || reportedNames(study).length > 0),
  create,
};

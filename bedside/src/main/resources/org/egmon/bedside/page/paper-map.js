// Maps for a paper: side by side on one colour scale, with a colour bar or a key.
import { isochroneStep, isochrones, triangulate } from './isochrones.js';
import { LINE_PT, label, note, sheet, stroke, write } from './paper.js';

/** @import { Place } from './isochrones.js' */
/** @import { Figure, Pen } from './paper.js' */

/** @typedef {{label: string, centre: number[], polygon: number[][], position?: number[] | null}} Site On paper, with y upwards. */
/**
 * @typedef {object} Maps
 * @property {string} title of the colour bar, with its unit
 * @property {Site[]} sites
 * @property {{heading: string, detail: string, values: (number | null | undefined)[], angles?: (number | null)[]}[]} panels by site
 * @property {string} footnote
 * @property {boolean} [toScale] whether the paper's units are millimetres on the tissue
 * @property {string} [lines] what to call the contours, if there are to be any
 * @property {boolean} [signed] whether zero is the middle of the scale
 * @property {{text: string, colour: string}[]} [categories] what the values 0, 1 and so on stand for
 */

const [PANEL_PT, BAR_ROOM_PT, HEADING_PT] = [148, 64, 24];
const MOST_ACROSS = 3;
const BLANK = '#dddddd';
/** The scale leaves out this share at each end, so that one wild channel does not flatten the rest. */
const TAIL = 0.02;
const BAR_STEPS = 64;
const ARROW_SPACING_PT = 9;

/** @param {Maps} maps */
function colourScale({ panels, signed }) {
  const values = panels.flatMap((panel) => /** @type {number[]} */ (panel.values.filter(Number.isFinite)));
  const peak = d3.max(values, Math.abs) || 1;
  const [low, high] = signed ? [-peak, peak] : [d3.quantile(values, TAIL) ?? 0, d3.quantile(values, 1 - TAIL) ?? 1];
  const range = d3.nice(low, high > low ? high : low + 1, 5);
  const ramp = signed ? (/** @type {number} */ share) => d3.interpolateRdBu(0.92 - 0.84 * share) : d3.interpolateViridis;
  return d3.scaleSequential(range, ramp).clamp(true);
}

/** @param {string} fill */
const inkOn = (fill) => (d3.lab(fill).l > 48 ? '#000000' : '#ffffff');

/**
 * @param {Pen} svg
 * @param {Maps} maps
 * @param {import('d3').ScaleSequential<string>} colour
 * @param {number} left
 */
function drawBar(svg, { title, categories }, colour, left) {
  const [top, length] = [HEADING_PT + 8, PANEL_PT - 16];
  const box = (/** @type {number} */ y, /** @type {number} */ height, /** @type {string} */ fill) =>
    svg.append('rect').attr('x', left).attr('y', y).attr('width', 8).attr('height', height).attr('fill', fill);
  if (categories) {
    for (const [at, category] of categories.entries()) {
      box(top + at * LINE_PT, 8, category.colour);
      write(svg, category.text, left + 11, top + at * LINE_PT + 7, 'start');
    }
    return;
  }
  const y = d3.scaleLinear(colour.domain(), [top + length, top]);
  const step = length / BAR_STEPS;
  for (const at of d3.range(BAR_STEPS))
    box(top + at * step, at < BAR_STEPS - 1 ? 2 * step : step, colour(y.invert(top + (at + 0.5) * step)));
  for (const tick of y.ticks(5)) {
    stroke(svg, `M${left + 8},${y(tick)}h3`);
    write(svg, y.tickFormat(5, 'f')(tick), left + 13, y(tick) + 2.8, 'start');
  }
  write(svg, title, 0, 0).attr('transform', `translate(${left + 49} ${top + length / 2}) rotate(-90)`);
}

/**
 * @param {Pen} pen
 * @param {Place[]} places
 * @param {(number | null)[]} angles
 * @param {string[]} fills
 */
function drawArrows(pen, places, angles, fills) {
  /** @type {Place[]} */
  const drawn = [];
  for (const [site, [x, y]] of places.entries()) {
    const angle = angles[site];
    if (angle === null || drawn.some((other) => Math.hypot(other[0] - x, other[1] - y) < ARROW_SPACING_PT)) continue;
    drawn.push([x, y]);
    stroke(pen, 'M-3,0H3M1,-1.5L3,0L1,1.5', inkOn(fills[site]), 0.5).attr(
      'transform',
      `translate(${x} ${y}) rotate(${(-angle * 180) / Math.PI})`,
    );
  }
}

/**
 * @param {Maps} maps
 * @returns {Figure}
 */
export function mapFigure(maps) {
  const { sites, panels, categories } = maps;
  const colour = colourScale(maps);
  const corners = sites.flatMap((site) => site.polygon);
  const [[left = 0, right = 1], [bottom = 0, top = 1]] = [0, 1].map((axis) => d3.extent(corners, (corner) => corner[axis]));
  const extent = Math.max(right - left, top - bottom);
  const factor = (PANEL_PT - 8) / extent;
  /** @type {(point: number[]) => Place} */
  const place = ([x, y]) => [
    PANEL_PT / 2 + (x - (left + right) / 2) * factor,
    HEADING_PT + PANEL_PT / 2 - (y - (top + bottom) / 2) * factor,
  ];
  const places = sites.map((site) => place(site.centre));
  const triangles = maps.lines ? triangulate(places) : [];
  const across = Math.min(MOST_ACROSS, panels.length);
  const height = Math.ceil(panels.length / across) * (HEADING_PT + PANEL_PT);
  const svg = sheet(across * PANEL_PT + BAR_ROOM_PT, height + 3 * LINE_PT);
  for (const [at, { heading, detail, values, angles }] of panels.entries()) {
    const pen = svg
      .append('g')
      .attr('transform', `translate(${(at % across) * PANEL_PT} ${Math.floor(at / across) * (HEADING_PT + PANEL_PT)})`);
    write(pen, label(heading), PANEL_PT / 2, 11);
    note(pen, detail, PANEL_PT / 2, 20, 'middle');
    const fills = values.map((value) => (Number.isFinite(value) ? (categories?.[Number(value)].colour ?? colour(Number(value))) : BLANK));
    // The outline in the cell's own colour closes the seams.
    for (const [site, { polygon }] of sites.entries())
      stroke(pen, `${d3.line()(polygon.map(place))}Z`, fills[site], 0.3).attr('fill', fills[site]);
    for (const { level, path } of maps.lines ? isochrones(places, triangles, values, colour.domain()) : []) {
      if (path) stroke(pen, path, inkOn(colour(level)), 0.5);
    }
    if (angles) drawArrows(pen, places, angles, fills);
  }
  drawBar(svg, maps, colour, across * PANEL_PT + 6);
  if (maps.toScale) {
    const lengthMm = d3.tickStep(0, extent, 5);
    stroke(svg, `M4,${height + 5}h${lengthMm * factor}`, '#000000', 1.2);
    note(svg, `${lengthMm} mm`, 8 + lengthMm * factor, height + 7.5);
  }
  const blanks = panels.some(({ values }) => !values.every(Number.isFinite));
  const lines = maps.lines ? `${maps.lines} every ${isochroneStep(colour.domain())} ${maps.title.match(/\((.*)\)$/)?.[1] ?? ''}. ` : '';
  note(svg, maps.footnote, 4, height + 18);
  note(svg, `${lines}${blanks ? 'Grey: not measured.' : ''}`, 4, height + 28);
  const rows = panels.flatMap(({ heading, values, angles }) =>
    sites.map(({ label: name, centre, position }, site) => {
      const [value, angle] = [values[site], angles?.[site] ?? null];
      const shown = categories && Number.isFinite(value) ? categories[Number(value)].text : value;
      return [
        heading,
        name,
        ...(position ?? [null, null, null]),
        ...centre,
        maps.title,
        shown,
        angle === null ? null : (angle * 180) / Math.PI,
      ];
    }),
  );
  const columns = ['map', 'site', 'x_mm', 'y_mm', 'z_mm', 'map_x', 'map_y', 'measure', 'value', 'arrow_degrees'];
  return { svg: svg.node(), table: [columns, ...rows] };
}

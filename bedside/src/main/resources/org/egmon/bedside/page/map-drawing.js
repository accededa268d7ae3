// Draws one map: a coloured cell for each electrode, arrows or signs on them, and the colour scale below.
import { freshCanvas } from './dom.js';
import { isMeasured } from './format.js';
import { isochroneStep, isochrones, triangulate } from './isochrones.js';
import { font, inkOn, palette } from './theme.js';

const LEGEND_HEIGHT = 26;
/** Arrows closer than this, in pixels, would run into each other. */
const ARROW_SPACING = 11;
const LABELLED_CELL = 38;
const SEAMLESS_CELL = 9;

/** Fits a layout to a canvas. The result holds until the canvas changes size. */
export function fitLayout({ cells, bounds }, width, height) {
  const room = height - LEGEND_HEIGHT - 6;
  const factor = Math.min((width - 4) / (bounds.right - bounds.left), room / (bounds.top - bounds.bottom));
  const place = ([x, y]) => [width / 2 + (x - (bounds.left + bounds.right) / 2) * factor, 2 + room / 2 - (y - (bounds.top + bounds.bottom) / 2) * factor];
  return cells.map((cell) => {
    const path = new Path2D();
    const [x, y] = place(cell.centre);
    // Small cells overlap a little, or their seams would lay a pattern over the map.
    const growth = cell.size * factor < SEAMLESS_CELL ? 1 + 0.8 / (cell.size * factor) : 1;
    cell.polygon.map(place).forEach(([cornerX, cornerY]) => path.lineTo(x + (cornerX - x) * growth, y + (cornerY - y) * growth));
    path.closePath();
    return { channel: cell.channel, path, x, y, size: cell.size * factor };
  });
}

function drawCross(pen, { x, y, size }) {
  const arm = Math.min(3, size / 5);
  pen.moveTo(x - arm, y - arm);
  pen.lineTo(x + arm, y + arm);
  pen.moveTo(x + arm, y - arm);
  pen.lineTo(x - arm, y + arm);
}

function drawArrows(pen, cells, headingOf, fillOf) {
  const drawn = [];
  for (const cell of cells) {
    const angle = headingOf(cell.channel);
    if (angle === null || drawn.some((other) => Math.hypot(other.x - cell.x, other.y - cell.y) < ARROW_SPACING)) continue;
    drawn.push(cell);
    const half = Math.min(12, Math.max(ARROW_SPACING, cell.size) * 0.42);
    pen.save();
    pen.translate(cell.x, cell.y);
    pen.rotate(-angle);
    Object.assign(pen, { strokeStyle: inkOn(fillOf(cell)), lineWidth: 1.2 });
    pen.stroke(new Path2D(`M${-half},0H${half}M${half * 0.25},${-half * 0.5}L${half},0L${half * 0.25},${half * 0.5}`));
    pen.restore();
  }
}

const meshes = new WeakMap();

/** Returns whether the layout has room for lines: cells that carry their values as text have none. */
function drawIsochrones(pen, cells, values, { range, colourOf }) {
  if (!meshes.has(cells)) {
    const placed = cells.filter((cell) => cell.channel.position && cell.size < LABELLED_CELL);
    const places = placed.map(({ x, y }) => [x, y]);
    meshes.set(cells, { placed, places, triangles: triangulate(places) });
  }
  const { placed, places, triangles } = meshes.get(cells);
  for (const { level, path } of isochrones(places, triangles, placed.map((cell) => values[cell.channel.index]), range)) {
    Object.assign(pen, { strokeStyle: inkOn(colourOf(level)), lineWidth: 0.8 });
    pen.stroke(new Path2D(path));
  }
  return triangles.length > 0;
}

function drawTexts(pen, cell, style, value, fill) {
  const write = (text, pixels, weight, rise) => {
    // Whole sizes only: the browser prepares its letters anew for each size.
    Object.assign(pen, { fillStyle: inkOn(fill), font: font(Math.round(pixels), weight), textAlign: 'center', textBaseline: 'middle' });
    pen.fillText(text, cell.x, cell.y + rise, cell.size * 0.85);
  };
  const alarmSign = style.alarming?.has(cell.channel.index) ? '!' : '';
  const sign = alarmSign || style.categories?.[value]?.sign;
  if (cell.size >= LABELLED_CELL && !style.headingOf) {
    const size = Math.min(20, cell.size / 3.6);
    write(`${cell.channel.label} ${alarmSign}`.trim(), Math.max(10, size * 0.7), 400, -size * 0.6);
    write(isMeasured(value) ? style.cellText(value) : '×', size, 600, size * 0.6);
  } else if (sign && cell.size >= 6) {
    write(sign, Math.min(14, cell.size * 0.85), 700, 0.5);
  }
}

function drawScale(pen, style, width, top) {
  const length = Math.min(width - 16, 190);
  const left = (width - length) / 2;
  const [low, high] = style.range;
  const gradient = pen.createLinearGradient(left, 0, left + length, 0);
  d3.range(17).forEach((step) => gradient.addColorStop(step / 16, style.colourOf(low + ((high - low) * step) / 16)));
  pen.fillStyle = gradient;
  pen.fillRect(left, top + 2, length, 7);
  Object.assign(pen, { fillStyle: palette().muted, font: font(11), textBaseline: 'top' });
  [[low, 'left', left], [style.unit, 'center', width / 2], [high, 'right', left + length]].forEach(([text, textAlign, x]) => {
    pen.textAlign = textAlign;
    pen.fillText(String(text).replace('-', '−'), x, top + 13);
  });
}

function drawKey(pen, categories, width, top) {
  const shown = categories.filter((category) => category.key);
  const step = Math.min(width, 250) / shown.length;
  shown.forEach((category, index) => {
    const x = width / 2 + (index + 0.5 - shown.length / 2) * step;
    pen.fillStyle = category.colour;
    pen.fillRect(x - 10, top, 20, 12);
    Object.assign(pen, { fillStyle: inkOn(category.colour), font: font(11, 700), textAlign: 'center', textBaseline: 'middle' });
    pen.fillText(category.sign, x, top + 6.5);
    Object.assign(pen, { fillStyle: palette().muted, font: font(11), textBaseline: 'top' });
    pen.fillText(category.key, x, top + 15, step - 2);
  });
}

/**
 * @param cells from `fitLayout`
 * @param {?number[]} values by channel; a blank gets a cross
 * @param style `colourOf` and `cellText`; then `range` and `unit`, or `categories`; `headingOf` for arrows; `isochrones`; and
 *     `alarming`, the set of channels to sign with "!"
 * @param {number} selected index of the channel to ring
 */
export function drawMap(canvas, cells, values, style, selected) {
  const { pen, width, height } = freshCanvas(canvas);
  const colours = palette();
  const valueOf = (cell) => values?.[cell.channel.index];
  const fillOf = (cell) => (isMeasured(valueOf(cell)) ? style.colourOf(valueOf(cell)) : colours.blank);
  const empty = !cells.some((cell) => isMeasured(valueOf(cell)));
  pen.globalAlpha = empty ? 0.45 : 1;
  for (const cell of cells) {
    pen.fillStyle = fillOf(cell);
    pen.fill(cell.path);
  }
  pen.globalAlpha = 1;
  if (empty) return;
  pen.beginPath();
  cells.filter((cell) => !isMeasured(valueOf(cell)) && cell.size < LABELLED_CELL).forEach((cell) => drawCross(pen, cell));
  Object.assign(pen, { strokeStyle: colours.muted, lineWidth: 0.6 });
  pen.stroke();
  const lined = style.isochrones && drawIsochrones(pen, cells, values, style);
  cells.forEach((cell) => drawTexts(pen, cell, style, valueOf(cell), fillOf(cell)));
  if (style.headingOf) drawArrows(pen, cells, style.headingOf, fillOf);
  const ringed = cells.find((cell) => cell.channel.index === selected);
  for (const [strokeStyle, lineWidth] of ringed ? [['#000', 4], ['#fff', 2]] : []) {
    Object.assign(pen, { strokeStyle, lineWidth, lineJoin: 'round' });
    pen.stroke(ringed.path);
  }
  if (style.categories) drawKey(pen, style.categories, width, height - LEGEND_HEIGHT);
  else drawScale(pen, lined ? { ...style, unit: `${style.unit} · lines ${isochroneStep(style.range)}` } : style, width, height - LEGEND_HEIGHT);
}

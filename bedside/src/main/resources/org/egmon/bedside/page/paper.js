// Figures for a paper: black on white, in points, whatever the page's theme and size. This module draws the plots.

/** @typedef {import('d3').Selection<any, undefined, null, undefined>} Pen */
/** @typedef {string | number | null | undefined} Cell */
/** @typedef {{svg: SVGSVGElement, table: Cell[][]}} Figure The table holds what is drawn, and its first row names the columns. */
/**
 * @typedef {object} Series
 * @property {string} name
 * @property {'line' | 'dots' | 'joined' | 'thin'} style thin lines share one colour and stay out of the legend
 * @property {(number | null | undefined)[][]} points x and y, and perhaps the ends of an interval; a blank breaks the line
 */
/**
 * @typedef {object} Plot
 * @property {string} across the x axis' title, with its unit
 * @property {string} up
 * @property {Series[]} series
 * @property {{x: number, text: string}[]} [flags] upright lines, such as markers
 * @property {boolean} [zero] whether the y axis reaches to a line at zero
 */

/** One column of a journal is 85 mm wide, and two are 178. */
const [COLUMN_PT, PAGE_PT] = [241, 504];
const MARGIN = { top: 14, right: 12, bottom: 30, left: 46 };
const INSET_PT = 6;
export const LINE_PT = 11;
export const GREY = '#666666';
/** Okabe and Ito's, which hold for any colour vision. */
const COLOURS = ['#000000', '#d55e00', '#0072b2', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#999999'];
const SHAPES = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond];
const LONGEST_LABEL = 36;

/**
 * A user's text, short enough to draw and free of what XML forbids.
 * @param {string} text
 */
export function label(text) {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : letters.join('');
}

/** @param {{label: string, unit: string}} measure */
export const titleOf = ({ label: name, unit }) => (unit ? `${name} (${unit})` : name);

/**
 * @param {number} width
 * @param {number} height
 * @returns {Pen}
 */
export function sheet(width, height) {
  const svg = d3.create('svg').attr('width', `${width}pt`).attr('height', `${height}pt`).attr('viewBox', `0 0 ${width} ${height}`);
  svg.attr('font-family', "Arial, 'Liberation Sans', Helvetica, sans-serif").attr('font-size', 8).attr('stroke-linejoin', 'round');
  svg.append('rect').attr('width', width).attr('height', height).attr('fill', '#ffffff');
  return svg;
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export function write(pen, text, x, y, anchor = 'middle') {
  return pen.append('text').attr('x', x).attr('y', y).attr('text-anchor', anchor).text(text);
}

/**
 * Small grey print.
 * @param {Pen} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export function note(pen, text, x, y, anchor = 'start') {
  write(pen, text, x, y, anchor).attr('font-size', 7).attr('fill', GREY);
}

/**
 * @param {Pen} pen
 * @param {string} path
 */
export function stroke(pen, path, colour = '#000000', width = 0.6) {
  return pen.append('path').attr('d', path).attr('fill', 'none').attr('stroke', colour).attr('stroke-width', width);
}

/**
 * @param {Pen} pen
 * @param {number} look
 * @param {number} x
 * @param {number} y
 */
function dot(pen, look, x, y) {
  const shape = d3.symbol(SHAPES[look % SHAPES.length], 11)();
  pen
    .append('path')
    .attr('d', shape)
    .attr('transform', `translate(${x.toFixed(2)} ${y.toFixed(2)})`)
    .attr('fill', COLOURS[look % COLOURS.length]);
}

/**
 * @param {unknown[]} values
 * @param {number[]} points
 * @param {number} ticks
 */
function scaleOf(values, points, ticks) {
  const [low = 0, high = 1] = d3.extent(/** @type {number[]} */ (values.filter(Number.isFinite)));
  const room = low === high ? Math.abs(low) / 50 || 1 : 0;
  return d3.scaleLinear([low - room, high + room], points).nice(ticks);
}

/**
 * @param {Pen} pen
 * @param {Plot} plot
 * @param {{width: number, height: number, titled: boolean, across: unknown[]}} frame
 * @param {string[]} legend
 */
function drawPlot(pen, plot, { width, height, titled, across }, legend) {
  const [left, right, bottom] = [MARGIN.left, width - MARGIN.right, height - (titled ? MARGIN.bottom : MARGIN.bottom / 2)];
  const [xTicks, yTicks] = [width / 55, Math.max(3, height / 35)];
  const x = scaleOf(across, [left + INSET_PT, right - INSET_PT], xTicks);
  const y = scaleOf(
    [plot.zero ? 0 : null, ...plot.series.flatMap(({ points }) => points.flatMap((point) => point.slice(1)))],
    [bottom - INSET_PT, MARGIN.top],
    yTicks,
  );
  stroke(pen, `M${left},${MARGIN.top}V${bottom}H${right}`);
  for (const tick of x.ticks(xTicks)) {
    stroke(pen, `M${x(tick)},${bottom}v3`);
    write(pen, x.tickFormat(xTicks, 'f')(tick), x(tick), bottom + 12);
  }
  for (const tick of y.ticks(yTicks)) {
    stroke(pen, `M${left},${y(tick)}h-3`);
    write(pen, y.tickFormat(yTicks, 'f')(tick), left - 5, y(tick) + 2.8, 'end');
  }
  if (titled) write(pen, plot.across, (left + right) / 2, bottom + 24);
  if (plot.zero) stroke(pen, `M${left},${y(0)}H${right}`, GREY).attr('stroke-dasharray', '3 2');
  const sizePt = Math.min(8, (2 * height) / (plot.up.length + 2)).toFixed(1);
  write(pen, label(plot.up), 0, 0)
    .attr('font-size', sizePt)
    .attr('transform', `translate(11 ${(MARGIN.top + bottom) / 2}) rotate(-90)`);
  let freeX = 0;
  for (const flag of (plot.flags ?? []).filter((own) => x(own.x) >= left && x(own.x) <= right)) {
    stroke(pen, `M${x(flag.x)},${MARGIN.top - (flag.text ? 8 : 0)}V${bottom}`, GREY).attr('stroke-dasharray', '3 2');
    if (!flag.text || x(flag.x) < freeX) continue;
    note(pen, label(flag.text), x(flag.x) + 2, MARGIN.top - 3);
    freeX = x(flag.x) + 4 * label(flag.text).length;
  }
  for (const { name, style, points } of plot.series) {
    const look = Math.max(0, legend.indexOf(name));
    const colour = COLOURS[look % COLOURS.length];
    const placed = points.map((point) => point.map((value, at) => (Number.isFinite(value) ? (at ? y : x)(Number(value)) : NaN)));
    const line = d3.line().defined(([atX, atY]) => Number.isFinite(atX + atY));
    if (style !== 'dots') stroke(pen, line(/** @type {[number, number][]} */ (placed)) ?? '', colour, style === 'thin' ? 0.25 : 0.7);
    for (const [atX, atY, low, high] of placed.filter(([ownX, ownY]) => Number.isFinite(ownX + ownY))) {
      const cap = style === 'line' ? 0 : 3;
      if (Number.isFinite(low + high))
        stroke(pen, `M${atX - cap},${low}h${2 * cap}M${atX},${low}V${high}m${-cap},0h${2 * cap}`, colour, 0.5);
      if (style === 'dots' || style === 'joined') dot(pen, look, atX, atY);
    }
  }
}

/**
 * @param {Plot[]} plots side by side, or `stacked` on one x axis
 * @param {string} footnote
 * @returns {Figure}
 */
export function plotFigure(plots, footnote, stacked = false) {
  const named = plots.flatMap((plot) => plot.series.filter(({ style }) => style !== 'thin').map(({ name }) => name));
  const legend = [...new Set(named)];
  const columns = stacked ? 1 : Math.min(2, plots.length);
  const [width, height] = [stacked || columns > 1 ? PAGE_PT : COLUMN_PT, stacked && plots.length > 1 ? 100 : 170];
  const keyWidth = 22 + 4.5 * (d3.max(legend, (name) => label(name).length) ?? 0);
  const keysAcross = Math.max(1, Math.floor((width - MARGIN.left) / keyWidth));
  const top = legend.length > 1 ? Math.ceil(legend.length / keysAcross) * LINE_PT + 2 : 0;
  const bottom = top + Math.ceil(plots.length / columns) * height + LINE_PT;
  const svg = sheet(width, bottom);
  for (const [look, name] of top ? legend.entries() : []) {
    const [x, y] = [MARGIN.left + (look % keysAcross) * keyWidth, (Math.floor(look / keysAcross) + 1) * LINE_PT];
    dot(svg, look, x + 3, y - 2.8);
    write(svg, label(name), x + 9, y, 'start');
  }
  const xs = (/** @type {Plot} */ plot) => plot.series.flatMap(({ points }) => points.map(([x]) => x));
  for (const [at, plot] of plots.entries()) {
    const pen = svg
      .append('g')
      .attr('transform', `translate(${((at % columns) * width) / columns} ${top + Math.floor(at / columns) * height})`);
    const titled = !stacked || at === plots.length - 1;
    drawPlot(pen, plot, { width: width / columns, height, titled, across: stacked ? plots.flatMap(xs) : xs(plot) }, legend);
  }
  note(svg, footnote, 4, bottom - 4);
  const rows = plots.flatMap(({ across, up, series }) =>
    series.flatMap(({ name, points }) => points.map(([x, y, low, high]) => [name, across, x, up, y, low, high])),
  );
  return { svg: svg.node(), table: [['series', 'x_axis', 'x', 'y_axis', 'y', 'low', 'high'], ...rows] };
}

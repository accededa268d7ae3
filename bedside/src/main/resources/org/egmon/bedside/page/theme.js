// The colours of the current theme, for drawing on canvases. They are defined once, in page.css.

const NAMES = ['panel', 'text', 'muted', 'line', 'grid', 'blank', 'trace', 'accent', 'activation', 'recovery', 'band',
  'high', 'medium', 'low', 'marker'];
const palettes = new Map();

/** @returns {Object<string, string>} colours by name, and `font`, the family */
export function palette() {
  const theme = document.documentElement.dataset.theme;
  if (!palettes.has(theme)) {
    const style = getComputedStyle(document.documentElement);
    const colours = Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
    palettes.set(theme, { ...colours, font: style.fontFamily });
  }
  return palettes.get(theme);
}

export const font = (pixels, weight = 400) => `${weight} ${pixels}px ${palette().font}`;

export const faded = (colour, opacity) => d3.color(colour).copy({ opacity }).toString();

/** Black or white, whichever reads better on a fill. */
export const inkOn = (fill) => (d3.lab(fill).l > 58 ? '#000' : '#fff');

/** No scale is narrower than this, by unit: stretched over a whole scale, the last digit would look like a finding. */
const LEAST_SPANS = { ms: 1, Hz: 1, '%': 5, '°': 5, 'm/s': 0.1, '': 0.1 };
const LEAST_SHARE = 0.04;

/**
 * An axis range that holds still: it moves only when the data leave it, or shrink to a small part of it.
 * @param {string} [unit] of a measure, if the range is of one
 */
export function steadyRange(previous, lowest, highest, unit) {
  const least = Math.max(LEAST_SPANS[unit] ?? 1e-6, LEAST_SHARE * Math.abs(highest));
  const lacking = Math.max(0, least - (highest - lowest));
  const low = Math.max(lowest < 0 ? -Infinity : 0, lowest - lacking / 2);
  const high = low + highest - lowest + lacking;
  if (previous && low >= previous[0] && high <= previous[1] && high - low > 0.45 * (previous[1] - previous[0])) {
    return previous;
  }
  return d3.scaleLinear().domain([low, high]).nice(6).domain();
}

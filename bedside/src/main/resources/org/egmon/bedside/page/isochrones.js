// Lines of equal value across scattered sites, such as the isochrones of an activation map.

/** A triangle with a side of more spacings than this spans a hole or a bay. */
const LONGEST_SIDE = 2.5;
const ISOCHRONES = 8;

/** @typedef {[number, number]} Place */

/**
 * @param {Place[]} places
 * @returns {number[][]} the triangles between neighbouring places, each as three indices
 */
export function triangulate(places) {
  if (places.length < 3) return [];
  const delaunay = d3.Delaunay.from(places);
  const distance = (/** @type {number} */ a, /** @type {number} */ b) =>
    Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]);
  const spacings = places.map(
    (_place, own) => d3.max(d3.sort([...delaunay.neighbors(own)].map((other) => distance(own, other))).slice(0, 3)) ?? 0,
  );
  const isShort = (/** @type {number} */ a, /** @type {number} */ b) => distance(a, b) <= LONGEST_SIDE * Math.max(spacings[a], spacings[b]);
  return d3
    .range(0, delaunay.triangles.length, 3)
    .map((start) => [...delaunay.triangles.subarray(start, start + 3)])
    .filter(([a, b, c]) => c >= 0 && isShort(a, b) && isShort(b, c) && isShort(c, a));
}

/**
 * A round distance between the lines of a scale.
 * @param {number[]} range
 */
export const isochroneStep = ([low, high]) => d3.tickStep(low, high, ISOCHRONES);

/**
 * @param {Place[]} places
 * @param {number[][]} triangles
 * @param {(number | null | undefined)[]} values by place; no line touches a blank
 * @param {number[]} range
 * @returns {{level: number, path: string}[]} SVG path data for each round level within the range
 */
export function isochrones(places, triangles, values, range) {
  const whole = triangles.filter((corners) => corners.every((corner) => Number.isFinite(values[corner])));
  const crossings = (/** @type {number[]} */ corners, /** @type {number} */ level) =>
    corners.flatMap((from, side) => {
      const to = corners[(side + 1) % 3];
      const [before, after] = [Number(values[from]) - level, Number(values[to]) - level];
      if (before < 0 === after < 0) return [];
      return [
        [0, 1]
          .map((axis) => (places[from][axis] + (before / (before - after)) * (places[to][axis] - places[from][axis])).toFixed(2))
          .join(),
      ];
    });
  return d3.ticks(range[0], range[1], ISOCHRONES).map((level) => {
    const segments = whole.map((corners) => crossings(corners, level)).filter((ends) => ends.length);
    return { level, path: segments.map((ends) => `M${ends.join('L')}`).join('') };
  });
}

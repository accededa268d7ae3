// Ties the trends to the moment shown: a click chooses it, and a line marks it.
import { el } from './dom.js';

/** @import { Study } from './study.js' */

/** A click this near to an alarm or a marker means it. */
const REACH_PX = 7;
/** A longer movement is a drag, which zooms. */
const LONGEST_CLICK_PX = 3;

/**
 * @param {HTMLElement} stack the lane and the rows
 * @param {{timeAt(clientX: number): number, placeOf(timeS: number): number}} lane
 * @param {Study} study
 */
export function trendCursor(stack, lane, study) {
  const node = el('div.trend-cursor', { hidden: true });
  let pressedX = Number.NaN;
  /** @type {number | null} */
  let beforeS = null;

  /** @param {number} clientX */
  function choose(clientX) {
    const timeS = lane.timeAt(clientX);
    const flags = [
      ...study.timeline.episodes.map(({ fromS, rule }) => ({ timeS: fromS, rule })),
      ...study.timeline.markers.map((marker) => ({ timeS: marker.timeS, rule: undefined })),
    ];
    const nearest = d3.least(flags, (flag) => Math.abs(flag.timeS - timeS));
    if (nearest && Math.abs(lane.placeOf(nearest.timeS) - lane.placeOf(timeS)) <= REACH_PX) study.lookAt(nearest.timeS, nearest.rule);
    else study.lookAt(timeS);
  }

  stack.addEventListener('pointerdown', (event) => {
    pressedX = event.target instanceof Element && event.target.closest('.u-over') ? event.clientX : Number.NaN;
  });
  // uPlot keeps a click from its ancestors whenever the pointer has moved by a pixel, so it is caught on its way down.
  const onClick = (/** @type {MouseEvent} */ event) => {
    if (!(Math.abs(event.clientX - pressedX) <= LONGEST_CLICK_PX)) return;
    // A double click only zooms out.
    if (event.detail > 1) return study.lookAt(beforeS);
    beforeS = study.atS;
    choose(event.clientX);
  };
  stack.addEventListener('click', onClick, { capture: true });

  return {
    node,
    /** @param {number[]} rangeS */
    update([fromS, toS]) {
      const { atS } = study;
      node.hidden = atS === null || atS < fromS || atS > toS;
      if (atS !== null) node.style.left = `${lane.placeOf(atS)}px`;
    },
  };
}

// Moves through a study's past. One request is under way at a time, and only the viewer's latest wish is answered.
/** @import { Now } from './api.js' */

/** Key presses that outrun the monitor by more than this are dropped, so that the picture stops when the key is let go. */
const MOST_WAITING_STEPS = 5;

export class LookBack {
  /** @type {number | null} The time that was last asked for; null while the newest values are wanted. */
  wantedS = null;
  #steps = 0;
  #asked = 0;
  #busy = false;
  /** @type {Now | null} */
  #shown = null;
  #load;
  #show;
  #fail;

  /**
   * @param {(timeS: number) => Promise<Now>} load
   * @param {(past: Now | null) => void} show
   * @param {(error: Error) => void} fail
   */
  constructor(load, show, fail) {
    this.#load = load;
    this.#show = show;
    this.#fail = fail;
  }

  /** @param {number | null} timeS */
  go(timeS) {
    this.wantedS = timeS;
    this.#steps = 0;
    if (timeS === null) {
      this.#shown = null;
      this.#show(null);
    }
    this.refresh();
  }

  /**
   * @param {1 | -1} direction
   * @param {number} newestS where stepping back from the newest values starts
   */
  step(direction, newestS) {
    if (this.wantedS === null && direction > 0) return;
    this.wantedS ??= newestS;
    this.#steps = Math.max(-MOST_WAITING_STEPS, Math.min(MOST_WAITING_STEPS, this.#steps + direction));
    if (this.#busy) return;
    this.#takeStep();
    this.refresh();
  }

  /** Asks again, since the channel or the results have changed. */
  refresh() {
    this.#asked++;
    if (!this.#busy) this.#run();
  }

  /** Whether the step led anywhere. */
  #takeStep() {
    const moment = this.#shown?.moment;
    if (!moment || this.#steps === 0) return false;
    const timeS = this.#steps < 0 ? moment.previousS : moment.nextS;
    this.#steps = timeS === null ? 0 : this.#steps - Math.sign(this.#steps);
    this.wantedS = timeS ?? this.wantedS;
    return timeS !== null;
  }

  async #run() {
    this.#busy = true;
    while (this.wantedS !== null) {
      const asked = this.#asked;
      try {
        const past = await this.#load(this.wantedS);
        if (asked !== this.#asked) continue;
        this.#shown = past;
        this.#show(past);
        if (!this.#takeStep()) break;
      } catch (error) {
        if (asked !== this.#asked) continue;
        this.wantedS = this.#shown?.moment?.atS ?? null;
        this.#steps = 0;
        this.#fail(/** @type {Error} */ (error));
        break;
      }
    }
    this.#busy = false;
  }
}

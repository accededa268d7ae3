// What the views know of one study, and what the viewer has chosen to see of it. The page and the report both use it.
/** @import { Description, Edit, Measure, Now, Timeline, Trace } from './api.js' */
/** @import { ReportSignals } from './strip-figure.js' */

/** With the selected one, as many as the monitor sends at once. */
const MOST_KEPT_CHANNELS = 15;
/** A study with no more channels than this shows them all, whichever is selected. */
const ROWS_AT_FIRST = 3;
const MOST_AUXILIARY_SHOWN = 2;
const DEFAULT_TRENDS = 5;
// biome-ignore format: a list of words
const LEADING_TRENDS = ['cycle', 'ari', 'qtc', 'stv', 'alternans', 'ndi_qrst', 'variability_qrst', 'organization', 'dominant_frequency',
  'reserve', 'amplitude_alternans', 'ari_dispersion', 'sd'];
/** As many as fit under one time axis on a sheet of paper. */
const REPORT_TRENDS = 11;
// biome-ignore format: a list of words
const REPORTED_TRENDS = ['cycle', 'ari', 'qtc', 'qrs', 'ari_dispersion', 'stv', 'velocity', 'alternans', 'ndi_qrst', 'variability_qrst', 'coupling_none',
  'organization', 'restitution_slope', 'reserve', 'dominant_frequency', 'qtvi', 'amplitude_alternans', 'sd'];

/**
 * Everyone knows the interval by the name that goes with the kind of signal.
 * @type {Record<string, string>}
 */
export const INTERVAL_NAMES = { surface: 'QT', optical: 'APD80', calcium: 'CaD80', unipolar: 'ARI' };

/**
 * Where a study gets what is too large for `now`, and who is told of the viewer's choices.
 * @typedef {object} Source
 * @property {boolean} live true on the page, false in a report
 * @property {(part: string, query?: Record<string, string | number>) => Promise<any>} get the answer of a route of the study
 * @property {(channels: boolean) => void} changed told of each choice, with whether other channels are now shown
 * @property {(timeS: number | null, rule?: string) => void} [lookAt]
 * @property {(action: 'edit' | 'undo', edit: Edit) => void} [correct]
 */

export class Study {
  /** @type {Timeline} The whole study's, whichever moment is shown. */
  timeline = { steps: [], markers: [], episodes: [], events: [], edits: [], dropped: 0 };
  /** @type {Trace[]} The frames that came live, of the shown channels, oldest first. Empty in a report. */
  traces = [];
  /** @type {Now | null} The values of the moment that is looked back at. */
  past = null;
  /** @type {number | null} A moment whose values are on their way, so that its signal can be fetched meanwhile. */
  soughtS = null;
  /** @type {ReportSignals | null} A report's typical beat and strips. */
  signals = null;
  /** Whether this is a stored recording, which is analysed again after each edit. */
  inReview = false;
  /** @type {Date | null} When this run began, if it is one from the archive that is no longer on the ward. */
  pastStart = null;
  /** @type {string[] | null} */
  #chosenTrends = null;
  #source;

  /**
   * @param {Description} description
   * @param {Now} latest
   * @param {Source} source
   */
  constructor(description, latest, source) {
    this.#source = source;
    this.live = source.live;
    this.description = description;
    this.channels = description.channels;
    const kinds = new Set(this.channels.map((channel) => INTERVAL_NAMES[channel.kind]).filter(Boolean));
    /** @type {Record<string, string>} */
    const labels = { ari: [...kinds].join(' / '), qt: 'QT over all leads', qtc: 'QTc, all leads' };
    this.measures = description.measures.map((measure) => ({ ...measure, label: labels[measure.name] || measure.label }));
    /** The newest values, whichever moment is shown. */
    this.latest = latest;
    /** @type {number} Index of the selected channel. */
    this.channel = (this.live ? this.worstChannel(latest.study.alarms[0]?.rule) : undefined) ?? latest.channel;
    const others = this.channels.filter((channel) => channel.heart && channel.index !== this.channel);
    const usable = others.filter((channel) => latest.quality[channel.index] === 'good');
    const choices = usable.length ? usable : others;
    const heart = this.channels.filter((channel) => channel.heart);
    const spread = heart.length <= ROWS_AT_FIRST ? heart : [0.45, 0.9].map((share) => choices[Math.floor(share * choices.length)]);
    const auxiliary = this.channels.filter((channel) => channel.kind === 'auxiliary').slice(0, MOST_AUXILIARY_SHOWN);
    /** Indices of channels that stay on screen beside the selected one. */
    this.kept = [...new Set([...spread, ...auxiliary].map((channel) => channel.index))];
  }

  /** The values of the moment that is shown. */
  get now() {
    return this.past ?? this.latest;
  }

  /** The time that is looked back at; null while the newest values are shown. */
  get atS() {
    return this.past?.moment?.atS ?? null;
  }

  /** The time of the latest beat shown, or where there are no beats, of the end of the signal. */
  get shownS() {
    const { beat, study } = this.latest;
    return this.atS ?? (beat && study.usableChannels !== null ? beat.timeS : study.timeS);
  }

  /** A study that ended on a monitor keeps its results as they are. */
  get editable() {
    return this.live && (this.inReview || this.latest.study.state !== 'ended');
  }

  /**
   * @param {number | null} timeS what every view is to show; null follows the newest values again
   * @param {string} [rule] whose worst channel at that moment is to be selected
   */
  lookAt(timeS, rule) {
    this.#source.lookAt?.(timeS, rule);
  }

  /** @param {Pick<Edit, 'action' | 'fromS'> & Partial<Edit>} edit */
  edit(edit) {
    this.#source.correct?.('edit', { channel: '', toS: null, value: '', ...edit });
  }

  /** @param {Edit} edit as the timeline lists it */
  undo(edit) {
    this.#source.correct?.('undo', edit);
  }

  /** @param {string} name */
  measure(name) {
    return this.measures.find((measure) => measure.name === name);
  }

  /**
   * @param {number[]} rangeS
   * @param {string[]} names
   * @param {number} points
   * @returns {Promise<any>} the API's `Trends`, or null if they cannot be had now
   */
  trends([from, to], names, points) {
    return this.#source.get('trends', { from, to, points, measures: names.join() }).catch(() => null);
  }

  /** @returns {Promise<any>} the API's `SurfaceReview`, or null if there is none or it cannot be had now */
  surfaceReview() {
    return this.#source.get('surface').catch(() => null);
  }

  /** @returns {Promise<any>} the API's `ConditionsView`, or null if it cannot be had now */
  conditions() {
    return this.#source.get('conditions').catch(() => null);
  }

  /**
   * The kept signal of the shown channels. Rejects with the reason if there is none.
   * @param {number} from
   * @param {number} to
   * @param {'filtered' | 'raw'} signal
   * @returns {Promise<Trace[]>}
   */
  keptTraces(from, to, signal) {
    return this.#source.get('traces', { from, to, signal, channels: this.shownChannels().join() });
  }

  /** Whether the pacing protocol has given restitution or reserve, or is on its way to. */
  isPaced() {
    return ['restitution_slope', 'reserve'].some((name) => this.measure(name) && this.isTelling(name));
  }

  /**
   * @param {string} name
   * @returns {number | undefined} on how many channels a median rests
   */
  measuredChannels(name) {
    return this.now.maps[name]?.filter((value) => value !== null).length;
  }

  /**
   * @param {string} name
   * @returns {string | null} a caution, if a median rests on a minority of the channels that are usable
   */
  thinCover(name) {
    const measured = this.measuredChannels(name) ?? Infinity;
    const { usableChannels, channels } = this.now.study;
    return measured < (usableChannels ?? channels) / 2 ? `only ${measured} of ${channels} channels` : null;
  }

  /**
   * @param {string} name
   * @returns {string} what a value is the median of; empty for one of the whole study, or of its only channel
   */
  cover(name) {
    const measured = this.measuredChannels(name);
    return measured === undefined || this.now.study.channels === 1 ? '' : `median of ${measured} of ${this.now.study.channels} channels`;
  }

  /**
   * What to call the share of channels on which a measure's alarm rule turns.
   * @param {string} name
   */
  worstName(name) {
    const share = this.description.rules.find((rule) => rule.measure === name)?.share ?? 0;
    return share * this.now.study.channels > 1 ? `worst ${Math.round(share * 100)} %` : 'worst channel';
  }

  /** The raised alarms, each with the indices of the channels that cause it. */
  raisedRules(now = this.now) {
    return now.alarms?.rules.filter((rule) => rule.raised && !rule.technical) ?? [];
  }

  /**
   * @param {string | undefined} ruleName
   * @returns {number | undefined} of the channels that cause a rule's alarm, the one furthest from the limit
   */
  worstChannel(ruleName, now = this.now) {
    const rule = this.raisedRules(now).find((own) => own.rule === ruleName);
    const values = rule && now.maps[rule.measure];
    if (!values) return undefined;
    const measured = rule.channels.filter((index) => values[index] !== null);
    return d3.greatest(measured, (/** @type {number} */ index) => Math.abs(Number(values[index]) - Number(rule.limit)));
  }

  shownChannels() {
    return [this.channel, ...this.kept.filter((index) => index !== this.channel)];
  }

  /** @param {number} index */
  select(index) {
    if (index === this.channel) return;
    this.channel = index;
    this.#source.changed(true);
  }

  /** @param {number[]} indices */
  keep(indices) {
    this.kept = indices.slice(-MOST_KEPT_CHANNELS);
    this.#source.changed(true);
  }

  /** @param {number} index */
  toggleKept(index) {
    this.keep(this.kept.includes(index) ? this.kept.filter((own) => own !== index) : [...this.kept, index]);
  }

  /**
   * Chooses measures for a limited space: those that have or await a value first, and then others, which show why not.
   * @param {string[]} names
   * @param {number} amount
   * @returns {string[]} at most `amount` of `names`, in their order
   */
  mostTelling(names, amount) {
    const known = names.filter((name) => this.measure(name));
    const chosen = d3.sort(known, (name) => !this.isTelling(name)).slice(0, amount);
    return known.filter((name) => chosen.includes(name));
  }

  /** Whether one wave was taken for a beat in a signal that goes on without any, such as a rotor's. Its times mean nothing. */
  hasStrayBeatOnly() {
    return this.latest.study.beats === 1 && this.latest.study.usableChannels === null;
  }

  /**
   * Whether a measure has had a value, or awaits one. It goes by the whole study, so that looking back moves no panel.
   * @param {string} name
   */
  isTelling(name) {
    const { everMeasured, warmingUp, reason } = this.latest.values[name];
    if (this.hasStrayBeatOnly() && reason === 'no beats') return false;
    return everMeasured || (warmingUp && this.latest.study.state !== 'ended');
  }

  /** @returns {Measure[]} those drawn as trends: the viewer's choice; else the leading ones, and any with a raised alarm */
  trendMeasures() {
    const leading = this.live
      ? this.mostTelling(LEADING_TRENDS, DEFAULT_TRENDS).filter((name) => this.isTelling(name))
      : REPORTED_TRENDS.filter((name) => this.latest.values[name]?.everMeasured && this.isTelling(name)).slice(0, REPORT_TRENDS);
    const alarming = this.raisedRules(this.latest).map((rule) => rule.measure);
    return (this.#chosenTrends ?? [...new Set([...leading, ...alarming])]).flatMap((name) => this.measure(name) ?? []);
  }

  /** @param {string} name */
  toggleTrend(name) {
    const names = this.trendMeasures().map((measure) => measure.name);
    this.#chosenTrends = names.includes(name) ? names.filter((own) => own !== name) : [...names, name];
    this.#source.changed(false);
  }
}

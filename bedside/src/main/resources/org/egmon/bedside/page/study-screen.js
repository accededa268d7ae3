// One study on the page: keeps a Study in step with the monitor and the address, and sends the viewer's commands.
import { writeAddress } from './address.js';
import { alarmBar } from './alarm-bar.js';
import { commandMenus } from './command-menus.js';
import { request, studyPath } from './connection.js';
import { el, setText } from './dom.js';
import { editText, liveCaveat, standingEdits } from './edit-words.js';
import { LookBack } from './look-back.js';
import { momentBar } from './moment-bar.js';
import { Study } from './study.js';
import { toast } from './toast.js';
import { mountViews } from './views.js';

/** @import { Address } from './address.js' */
/** @import { Alarm, Edit, KeptRun, Monitor, Now, Summary, Trace } from './api.js' */
/** @import { EventStream } from './connection.js' */
/** @import { Places } from './main.js' */

/** Enough for the longest sweep of a resting heart. */
const MOST_TRACES = 48;

export class StudyScreen {
  /** @type {Study | null} */
  #study = null;
  /** @type {{update(): void, destroy?(): void}[]} What is drawn from the study. */
  #parts = [];
  /** @type {Now | null} */
  #latest = null;
  /** @type {KeptRun | null} A run that is not on the ward, so that it is fetched and not followed. */
  #pastRun = null;
  /** @type {string | null} What the archive was last asked for. */
  #sought = null;
  /** @type {string | null} The rule whose worst channel is to be selected once the moment has come. */
  #culpritOf = null;
  #timelineVersion = '';
  #inReview = false;
  #busy = false;
  #closed = false;
  #frameRequest = 0;
  #content = el('div');
  #waiting = el('p.waiting');
  #places;
  #stream;
  #id;
  #address;
  #alarms;
  #lookBack = new LookBack(
    (at) => this.#get('now', { at, channel: this.#study?.channel ?? 0 }),
    (past) => this.#showMoment(past),
    (error) => {
      toast(`Cannot look back: ${error.message}`);
      this.#showMoment(this.#study?.past ?? null);
    },
  );

  /**
   * @param {Places} places
   * @param {EventStream} stream
   * @param {Required<Address> & {study: string}} address
   */
  constructor(places, stream, address) {
    this.#places = places;
    this.#stream = stream;
    this.#id = address.study;
    this.#address = address;
    this.#alarms = alarmBar({
      send: (command, confirmation) => this.#send(command, confirmation),
      hasCulprit: (rule) => this.#study?.worstChannel(rule, this.#study.latest) !== undefined,
      showCulprit: (rule) => this.#study?.select(this.#study.worstChannel(rule, this.#study.latest) ?? this.#study.channel),
      lookBack: (/** @type {Alarm} */ alarm) => this.#lookAt(alarm.raisedS, alarm.rule),
    });
    setText(this.#waiting, `Waiting for a study named “${this.#id}”…`);
    places.alarms.append(this.#alarms.node);
    places.main.append(this.#waiting, this.#content);
    stream.follow(this.#id);
  }

  /**
   * @param {Required<Address>} address
   * @returns {boolean} whether this screen can show it, and now does
   */
  onAddress(address) {
    const study = this.#study;
    if (!study || address.study !== this.#id || (address.run ? address.run !== study.description.run : this.#pastRun)) return false;
    this.#address = { ...address, study: this.#id };
    this.#followAddress(study);
    return true;
  }

  /** @param {Monitor} monitor */
  onMonitor({ mode }) {
    this.#inReview = mode === 'review';
    this.redraw();
  }

  /** @param {Summary[]} studies */
  onStudies(studies) {
    const summary = studies.find((own) => own.id === this.#id);
    if (!summary || !this.#isWanted(summary.run)) {
      if (!this.#inReview) this.#seekPastRun();
    } else {
      const shown = this.#study?.latest.study;
      this.#alarms.update(summary);
      if (this.#study && summary.state !== 'live' && summary.run === shown?.run && summary.frames === shown.frames) {
        // No beat comes to say that the beats have stopped.
        this.#study.latest.study = summary;
        this.redraw();
      }
    }
    this.#keepUp();
  }

  /** @param {Now} now */
  onBeat(now) {
    if (!this.#isWanted(now.study.run)) return;
    [this.#pastRun, this.#sought] = [null, null];
    this.#take(now);
  }

  /** @param {Trace} trace */
  onTrace(trace) {
    const study = this.#study;
    if (!study || study.description.run !== trace.run || !trace.channels.length) return;
    study.traces = [...study.traces.filter((own) => own.sequence < trace.sequence), trace].slice(-MOST_TRACES);
    this.redraw();
  }

  redraw() {
    this.#frameRequest ||= requestAnimationFrame(() => {
      this.#frameRequest = 0;
      const study = this.#study;
      if (!study) return;
      Object.assign(study, { inReview: this.#inReview, pastStart: this.#pastRun && new Date(this.#pastRun.started) });
      const state = study.atS === null ? study.latest.study.state : 'past';
      Object.assign(this.#content.dataset, { state, beats: study.now.study.beats, run: study.description.run });
      for (const part of this.#parts) part.update();
    });
  }

  destroy() {
    this.#closed = true;
    this.#close();
  }

  /** @param {string} run */
  #isWanted(run) {
    return this.#inReview || (this.#address.run ?? run) === run;
  }

  /** @param {Now} now */
  #take(now) {
    // A run that was broken off takes no commands either: they would reach the run that now has its name.
    if (this.#pastRun) now.study.state = 'ended';
    this.#latest = now;
    if (this.#study?.description.run === now.study.run) this.#study.latest = now;
    this.#alarms.update(now.study);
    this.redraw();
    this.#keepUp();
  }

  async #seekPastRun() {
    const wanted = this.#address.run ?? '';
    if (this.#sought === wanted) return;
    this.#sought = wanted;
    try {
      /** @type {KeptRun[]} */
      const kept = await request('api/archive');
      this.#pastRun = kept.find((own) => own.id === this.#id && (!wanted || own.run === wanted)) ?? null;
      if (this.#pastRun) return this.#take(await this.#get('now'));
      this.#latest = null;
      this.#close();
      if (wanted) setText(this.#waiting, `This run of “${this.#id}” is not kept here. It may have been deleted.`);
    } catch {
      this.#sought = null;
    }
  }

  /**
   * @param {string} part
   * @param {Record<string, string | number>} query
   */
  #path(part, query = {}) {
    const all = Object.entries(this.#pastRun ? { ...query, run: this.#pastRun.run } : query).map(([key, value]) => [key, String(value)]);
    return studyPath(this.#id, `${part && `/${part}`}${all.length ? `?${new URLSearchParams(all)}` : ''}`);
  }

  /** @type {(part: string, query?: Record<string, string | number>) => Promise<any>} */
  #get = (part, query) => request(this.#path(part, query));

  /**
   * @param {object} command
   * @param {string} confirmation
   * @param {() => void} [undo]
   */
  #send(command, confirmation, undo) {
    request(studyPath(this.#id, '/commands'), command).then(
      () => toast(confirmation, undo),
      (error) => toast(`Not sent: ${error.message}`),
    );
  }

  /**
   * @param {Study} study
   * @param {'edit' | 'undo'} action
   * @param {Edit} edit
   */
  #correct(study, action, edit) {
    const text = editText(edit, study);
    if (action === 'undo') return this.#send({ action, edit }, `Undone: ${text}.`);
    const undo = () => study.undo(standingEdits(study).findLast((own) => editText(own, study) === text) ?? edit);
    this.#send({ action, edit }, `${text}. ${this.#inReview ? '' : liveCaveat(edit, study.latest.study.timeS)}`, undo);
  }

  /**
   * @param {number | null} timeS
   * @param {string | null} rule
   */
  #lookAt(timeS, rule = null) {
    this.#culpritOf = rule;
    if (this.#study) this.#study.soughtS = timeS;
    this.#lookBack.go(timeS);
    this.redraw();
  }

  /** @param {Now | null} past */
  #showMoment(past) {
    const study = this.#study;
    if (!study) return;
    Object.assign(study, { past, soughtS: null });
    const culprit = study.worstChannel(this.#culpritOf ?? undefined);
    this.#culpritOf = null;
    study.select(culprit ?? study.channel);
    this.#writeAddress(study);
    this.redraw();
  }

  /** @param {Study} study */
  #followAddress(study) {
    const { atS, channel } = this.#address;
    this.#lookAt(atS);
    study.select(study.channels.find((own) => own.label === channel)?.index ?? study.channel);
  }

  /**
   * A name may be used again, so a moment's address names its run. Leaving the present is one step of the browser's history.
   * @param {Study} study
   */
  #writeAddress(study) {
    const { atS } = study;
    const run = this.#pastRun?.run ?? (atS === null || this.#inReview ? null : study.description.run);
    const entering = atS !== null && this.#address.atS === null;
    this.#address = { study: this.#id, run, atS, channel: atS === null ? null : study.channels[study.channel].label };
    history[entering ? 'pushState' : 'replaceState'](null, '', writeAddress(this.#address));
  }

  /** @param {boolean} channels */
  #changed(channels) {
    if (channels && this.#study) {
      this.#stream.follow(this.#id, this.#pastRun ? [] : this.#study.shownChannels());
      this.#lookBack.refresh();
      const { channel } = this.#study;
      const takeCurves = (/** @type {Now} */ now) => this.#study?.channel === channel && this.#take(now);
      if (this.#pastRun) this.#get('now', { channel }).then(takeCurves, () => null);
    }
    this.redraw();
  }

  /**
   * @param {import('./api.js').Description} description
   * @param {Now} latest
   * @param {string[]} files
   */
  #open(description, latest, files) {
    this.#close();
    /** @type {Study} */
    const study = new Study(description, latest, {
      live: true,
      get: this.#get,
      changed: (channels) => this.#changed(channels),
      lookAt: (timeS, rule) => this.#lookAt(timeS, rule),
      correct: (action, edit) => this.#correct(study, action, edit),
    });
    this.#study = study;
    const moment = momentBar(study, (direction) => this.#lookBack.step(direction, study.shownS));
    const links = files.map((name) => ({ name, href: this.#path(`files/${name}`) }));
    links.unshift({ name: 'signal.zip', href: this.#path('signal.zip') });
    const menus = commandMenus(study, (command, confirmation) => this.#send(command, confirmation), links);
    this.#parts = [moment, menus, mountViews(this.#content, study)];
    this.#places.alarms.append(moment.node);
    this.#places.actions.append(...menus.nodes);
    this.#alarms.update(latest.study);
    this.#waiting.hidden = true;
    this.#alarms.node.hidden = false;
    this.#followAddress(study);
  }

  #close() {
    for (const part of this.#parts) part.destroy?.();
    this.#content.replaceChildren();
    this.#places.actions.replaceChildren();
    this.#waiting.hidden = false;
    this.#alarms.node.hidden = true;
    [this.#study, this.#parts, this.#timelineVersion] = [null, [], ''];
  }

  /**
   * Fetches what changes seldom.
   * @param {string} run
   */
  async #catchUp(run) {
    if (this.#study?.description.run !== run) {
      const [description, files] = await Promise.all([this.#get(''), this.#get('files')]);
      const latest = this.#latest;
      if (this.#closed || !latest || description.run !== latest.study.run) return;
      // A review's new run is the same recording with other edits, so the viewer's choices stay.
      if (this.#study && this.#inReview) Object.assign(this.#study, { description, latest, traces: [] });
      else this.#open(description, latest, files);
      this.#changed(true);
    }
    const study = this.#study;
    const version = `${study?.description.run} ${study?.latest.timelineVersion}`;
    if (study && version !== this.#timelineVersion) {
      study.timeline = await this.#get('timeline');
      this.#timelineVersion = version;
      this.redraw();
    }
  }

  /** A failure needs no handling: the next event tries again. */
  async #keepUp() {
    if (this.#busy || this.#closed || !this.#latest) return;
    this.#busy = true;
    await this.#catchUp(this.#latest.study.run).catch(() => null);
    this.#busy = false;
  }
}

// The page's frame: chooses between the overview and one study, and keeps both honest about the connection.
import { readAddress, writeAddress } from './address.js';
import { mostUrgentUnanswered, PRIORITY_SIGNS, prioritySign } from './alarm-bar.js';
import { EventStream } from './connection.js';
import { button, el, preferences, render, setText } from './dom.js';
import { overviewScreen } from './overview.js';
import { AlarmSound } from './sound.js';
import { monitorBanners, monitorStatus, pastStudies } from './storage.js';
import { StudyScreen } from './study-screen.js';

/** @import { Address } from './address.js' */
/** @import { Monitor, Now, Summary, Trace } from './api.js' */

/** @typedef {{main: HTMLElement, actions: HTMLElement, alarms: HTMLElement}} Places */
/**
 * @typedef {object} Screen
 * @property {(studies: Summary[]) => void} onStudies
 * @property {(now: Now) => void} [onBeat]
 * @property {(trace: Trace) => void} [onTrace]
 * @property {(monitor: Monitor) => void} [onMonitor]
 * @property {(address: Required<Address>) => boolean} [onAddress] whether it shows that address itself
 * @property {() => void} [redraw]
 * @property {() => void} [destroy]
 */

const MOST_TABS = 6;
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const sound = new AlarmSound();
/** @type {Screen | null} */
let screen = null;
/** @type {Summary[] | null} */
let studies = null;
/** @type {Monitor | null} */
let monitor = null;
/** @type {Date | null} */
let lostSince = null;
/** @type {string | undefined} The priority at which the alarm about the disk was silenced. */
let diskSilencedAt;

/** @param {Summary[]} all */
function onStudies(all) {
  studies = all;
  showTabs(all);
  screen?.onStudies(all);
  const alarms = all.filter((study) => study.state !== 'ended').flatMap((study) => study.alarms);
  const priority = monitor?.storage?.alarm?.priority;
  sound.ring(mostUrgentUnanswered([...alarms, { priority, silenced: priority === diskSilencedAt }]));
}

/** @param {Monitor} latest */
function onMonitor(latest) {
  monitor = latest;
  const alarm = latest.storage?.alarm;
  if (alarm?.priority !== diskSilencedAt) diskSilencedAt = undefined;
  const silence = () => {
    diskSilencedAt = alarm?.priority;
    onMonitor(monitor ?? latest);
  };
  render(byId('monitor-alarms'), [alarm, diskSilencedAt, latest.review?.error], () =>
    monitorBanners(latest, diskSilencedAt ? null : silence),
  );
  render(byId('status'), latest, () => monitorStatus(latest));
  document.body.dataset.analysing = String(Boolean(latest.review?.analysing));
  const [address, study] = [readAddress(location.hash), latest.review?.study];
  // A review has one study, which is where any address leads.
  if (study && address.study !== study) location.replace(writeAddress({ ...address, study }));
  screen?.onMonitor?.(latest);
}

const stream = new EventStream(
  {
    studies: onStudies,
    monitor: onMonitor,
    beat: (/** @type {Now} */ now) => screen?.onBeat?.(now),
    trace: (/** @type {Trace} */ trace) => screen?.onTrace?.(trace),
  },
  showLink,
);

/** @param {boolean} heard */
function showLink(heard) {
  document.body.dataset.link = heard ? 'up' : 'lost';
  byId('lost').hidden = heard;
  lostSince = heard ? null : (lostSince ?? new Date());
  if (!lostSince) return;
  setText(byId('lost'), `⊘ No connection to the monitor since ${lostSince.toLocaleTimeString()}. Nothing here is live. Trying again…`);
  document.title = '⊘ No connection · egmon';
  sound.ring('low');
}

/**
 * Other studies stay in sight, with their alarms, while one is open.
 * @param {Summary[]} all
 */
function showTabs(all) {
  const open = readAddress(location.hash).study;
  const alarmOf = (/** @type {Summary} */ study) => (study.state === 'ended' ? undefined : study.alarms[0]?.priority);
  const urgent = all.filter((study, index) => open !== null && (index < MOST_TABS || study.id === open));
  const tabs = d3.sort(urgent, (study) => study.id).map((study) => ({ id: study.id, priority: alarmOf(study) }));
  const tab = (/** @type {(typeof tabs)[0]} */ { id, priority }) =>
    el(
      'a',
      { href: writeAddress({ study: id }), 'aria-current': id === open && 'page', title: id },
      priority && prioritySign(priority),
      id,
    );
  render(byId('tabs'), [open, tabs, all.length, monitor?.mode], () => [
    !monitor?.review && el('a', { href: '#/', 'aria-current': open === null && 'page' }, `All studies (${all.length})`),
    ...tabs.map(tab),
  ]);
  const worst = all.map(alarmOf).find(Boolean);
  document.title = `${worst ? `${PRIORITY_SIGNS[worst]} ` : ''}${open === null ? '' : `${open} · `}egmon`;
}

/**
 * @param {Places} places
 * @returns {Screen}
 */
function overview(places) {
  const [ward, past] = [overviewScreen(places, stream), pastStudies()];
  places.main.append(past.node);
  return {
    onStudies(all) {
      ward.onStudies(all);
      if (monitor?.storage) past.onStudies(all);
    },
  };
}

function route() {
  const address = readAddress(location.hash);
  if (screen?.onAddress?.(address)) return;
  screen?.destroy?.();
  const places = { main: byId('screen'), actions: byId('actions'), alarms: byId('alarms') };
  for (const place of Object.values(places)) place.replaceChildren();
  screen = address.study === null ? overview(places) : new StudyScreen(places, stream, { ...address, study: address.study });
  if (monitor) onMonitor(monitor);
  if (studies) onStudies(studies);
}

/** @param {string} theme */
function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  setText(themeSwitch, theme === 'dark' ? 'Light' : 'Dark');
  screen?.redraw?.();
}

const soundSwitch = button('Sound off', 'Sound a tone for alarms that nobody has answered', () => {
  sound.toggle();
  soundSwitch.setAttribute('aria-pressed', String(sound.on));
  setText(soundSwitch, sound.on ? 'Sound on' : 'Sound off');
});
const themeSwitch = button('', 'Switch between dark and light', () => {
  setTheme(document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark');
  preferences.set('theme', document.documentElement.dataset.theme);
});
themeSwitch.id = 'theme';
soundSwitch.id = 'sound';
byId('switches').append(soundSwitch, themeSwitch);
setTheme(preferences.get('theme', 'dark') === 'light' ? 'light' : 'dark');

// A browser opens six connections to a host at most, so a hidden tab gives its own up, unless it has to sound alarms.
document.addEventListener('visibilitychange', () => {
  if (!document.hidden) {
    stream.resume();
  } else if (!sound.on) {
    stream.pause();
    document.body.dataset.link = 'connecting';
    document.title = 'Paused while hidden · egmon';
  }
});
addEventListener('hashchange', route);
addEventListener('resize', () => screen?.redraw?.());
route();

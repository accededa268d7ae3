// What all dashboards share: their frame, the flow of their panels, and the way they show alarms.
import * as g from '@grafana/schema';
import { PROMETHEUS, timeline } from './panels';

const COLUMNS = 24;

/** Panels under their headings, in reading order. */
export type Sections = Record<string, g.Panel[]>;

function layOut(sections: Sections): Array<g.Panel | g.RowPanel> {
  const placed: Array<g.Panel | g.RowPanel> = [];
  let bottom = 0;
  for (const [title, panels] of Object.entries(sections)) {
    const gridPos = { x: 0, y: bottom++, w: COLUMNS, h: 1 };
    placed.push({ type: 'row', id: placed.length + 1, title, collapsed: false, panels: [], gridPos });
    let x = 0;
    let y = bottom;
    for (const panel of panels) {
      const { w, h } = panel.gridPos!;
      if (x + w > COLUMNS) {
        [x, y] = [0, bottom];
      }
      placed.push({ id: placed.length + 1, ...panel, gridPos: { x, y, w, h } });
      x += w;
      bottom = Math.max(bottom, y + h);
    }
  }
  return placed;
}

export function dashboard(own: Partial<g.Dashboard>, sections: Sections): g.Dashboard {
  return {
    ...own,
    schemaVersion: g.defaultDashboard.schemaVersion,
    tags: ['egmon'],
    timezone: 'browser',
    time: { from: 'now-15m', to: 'now' },
    refresh: '5s',
    graphTooltip: g.DashboardCursorSync.Crosshair,
    links: [{
      type: 'dashboards', title: 'egmon', tags: ['egmon'], icon: 'dashboard', tooltip: '',
      asDropdown: false, includeVars: false, keepTime: true, targetBlank: false,
    }],
    panels: layOut(sections),
  };
}

/** A selector that offers the values of a label. */
export function selector(label: string, title: string, series: string, multi: boolean): g.VariableModel {
  return {
    type: 'query',
    name: label,
    label: title,
    datasource: PROMETHEUS,
    query: `label_values(${series}, ${label})`,
    refresh: g.VariableRefresh.onTimeRangeChanged,
    sort: g.VariableSort.naturalAsc,
    multi,
  };
}

/** Each alarm that was raised, as a band. `filter` is a label selector, or empty. */
export function alarmBands(filter: string, legend: string): g.Panel {
  const gauge = (name: string) => `max by (study, rule) (egmon_alarm_${name}${filter})`;
  return timeline(
    { title: 'Alarms', description: 'When each alarm was raised, and whether it was acknowledged or silenced.', unit: 'none' },
    { [legend]: `${gauge('raised')} + ${gauge('sounding')} > 0` },
    { 1: { text: 'answered', color: 'orange' }, 2: { text: 'sounding', color: 'red' } },
  );
}

/** A band for each rhythm while it lasted; those that raise an alarm are red. */
export function rhythmBands(filter: string, legend: string): g.Panel {
  const all = `max by (study, rhythm) (egmon_rhythm${filter})`;
  const grave = 'max by (study, rhythm) (egmon_rhythm{rhythm=~"ventricular_tachycardia|fibrillation|asystole"})';
  return timeline(
    { title: 'Rhythm', description: 'The rhythm, from the moment at which each episode was recognized.', unit: 'none' },
    { [legend]: `(${all} + ${grave}) or ${all}` },
    { 1: { text: ' ', color: 'blue' }, 2: { text: ' ', color: 'red' } },
  );
}

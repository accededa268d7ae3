# promtool test rules rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 2s

tests:
  - name: an alarm is relayed once for two monitors, until it stops sounding
    interval: 2s
    input_series:
      - {series: 'egmon_ready{instance="a"}', values: 1x30}
      - {series: 'egmon_ready{instance="b"}', values: 1x30}
      - series: egmon_alarm_sounding{instance="a", study="s", rule="alternans", kind="heart", priority="medium"}
        values: 0x4 1x9 0x15
      - series: egmon_alarm_sounding{instance="b", study="s", rule="alternans", kind="heart", priority="medium"}
        values: 0x4 1x9 0x15
    alert_rule_test:
      - {eval_time: 8s, alertname: EgmonAlarm}
      - eval_time: 10s
        alertname: EgmonAlarm
        exp_alerts: &alternans
          - exp_labels: {study: s, rule: alternans, kind: heart, priority: medium}
            exp_annotations: {summary: "s: alternans"}
      - {eval_time: 30s, alertname: EgmonAlarm}

  - name: an alarm is relayed while another partition is stalled
    interval: 2s
    input_series:
      - {series: 'egmon_ready{instance="a"}', values: 0x30}
      - {series: 'egmon_stalled_partitions{instance="a"}', values: 1x30}
      - series: egmon_alarm_sounding{instance="a", study="s", rule="alternans", kind="heart", priority="medium"}
        values: 0x4 1x25
    alert_rule_test:
      - {eval_time: 10s, alertname: EgmonAlarm, exp_alerts: *alternans}

  - name: an alarm outlasts a dead monitor and its restart, and ends only when a ready monitor says so
    interval: 2s
    input_series:
      - {series: 'up{job="egmon", instance="a"}', values: 1x4 0x299 1x40}
      - {series: 'egmon_ready{instance="a"}', values: 1x4 stale _x299 0x19 1x20}
      - series: egmon_alarm_sounding{instance="a", study="s", rule="alternans", kind="heart", priority="medium"}
        values: 1x4 stale _x299 0x40
    alert_rule_test:
      - {eval_time: 18s, alertname: EgmonMonitorDown}
      - eval_time: 20s
        alertname: EgmonMonitorDown
        exp_alerts:
          - exp_labels: {job: egmon, instance: a, kind: monitor, priority: high}
            exp_annotations: &down {summary: "The monitor does not answer, so its alarms cannot be trusted"}
      - {eval_time: 10m, alertname: EgmonAlarm, exp_alerts: *alternans}
      - {eval_time: 10m44s, alertname: EgmonAlarm, exp_alerts: *alternans}
      - eval_time: 10m44s
        alertname: EgmonMonitorNotReady
        exp_alerts:
          - exp_labels: {instance: a, kind: monitor, priority: high}
            exp_annotations: {summary: The monitor runs but processes no frames; check its broker}
      - {eval_time: 11m, alertname: EgmonAlarm}
      - {eval_time: 11m, alertname: EgmonMonitorNotReady}

  - name: a monitor that is not scraped at all counts as down
    alert_rule_test:
      - eval_time: 20s
        alertname: EgmonMonitorDown
        exp_alerts:
          - {exp_labels: {job: egmon, kind: monitor, priority: high}, exp_annotations: *down}

  - name: a lasting backlog is lag, and a short one is not
    interval: 2s
    input_series:
      - {series: 'egmon_lag_frames{job="egmon"}', values: 500x9 0x19 500x30}
    alert_rule_test:
      - {eval_time: 40s, alertname: EgmonMonitorLagging}
      - eval_time: 100s
        alertname: EgmonMonitorLagging
        exp_alerts: &lagging
          - exp_labels: {job: egmon, kind: monitor, priority: medium}
            exp_annotations: {summary: "The monitor is behind the signal, so alarms come late"}

  - name: late results are lag too
    interval: 2s
    input_series:
      - {series: 'egmon_result_latency_seconds_bucket{job="egmon", le="5"}', values: 0x40}
      - {series: 'egmon_result_latency_seconds_bucket{job="egmon", le="15"}', values: 0+3x40}
      - {series: 'egmon_result_latency_seconds_bucket{job="egmon", le="+Inf"}', values: 0+3x40}
    alert_rule_test:
      - {eval_time: 60s, alertname: EgmonMonitorLagging, exp_alerts: *lagging}

  - name: a blind rule matters only while its study runs
    interval: 10s
    input_series:
      - {series: 'egmon_alarm_blind{study="s", rule="rising_variability", priority="high"}', values: 1x30}
      - {series: 'egmon_study_running{study="s"}', values: 1x19 0x10}
    alert_rule_test:
      - eval_time: 3m
        alertname: EgmonRuleBlind
        exp_alerts:
          - exp_labels: {study: s, rule: rising_variability, kind: technical, priority: low}
            exp_annotations:
              summary: "s: rising_variability cannot judge; the rhythm is irregular, or channels are lost"
      - {eval_time: 4m, alertname: EgmonRuleBlind}

  - name: rejections and a filling disk are noticed
    interval: 10s
    input_series:
      - {series: 'egmon_lost_frames_total{job="egmon"}', values: 20x500}
      - {series: 'egmon_rejected_total{job="egmon"}', values: 0x5 1x20}
      - {series: 'egmon_disk_free_bytes{instance="a"}', values: 9e9x5 1e9x20}
      - {series: 'egmon_archive_alarm{instance="a"}', values: 0x5 1x20}
    alert_rule_test:
      - eval_time: 50s
        alertname: EgmonFramesLost
        exp_alerts:
          - exp_labels: {job: egmon, kind: monitor, priority: high}
            exp_annotations: {summary: Retention deleted frames before a monitor read them}
      - {eval_time: 65m, alertname: EgmonFramesLost}
      - {eval_time: 50s, alertname: EgmonRejecting}
      - {eval_time: 50s, alertname: EgmonDiskLow}
      - eval_time: 3m
        alertname: EgmonRejecting
        exp_alerts:
          - exp_labels: {job: egmon, kind: monitor, priority: low}
            exp_annotations: {summary: Frames or commands were rejected; the topic egmon.rejected has the reasons}
      - {eval_time: 50s, alertname: EgmonArchive}
      - eval_time: 3m
        alertname: EgmonArchive
        exp_alerts:
          - exp_labels: {instance: a, kind: monitor, priority: medium}
            exp_annotations: {summary: "The archive has room for under 8 hours, or is not keeping all; the page says which"}
      - eval_time: 3m
        alertname: EgmonDiskLow
        exp_alerts:
          - exp_labels: {instance: a, kind: monitor, priority: medium}
            exp_annotations: {summary: "Under 2 GB are free, and the monitor stops when its disk is full"}

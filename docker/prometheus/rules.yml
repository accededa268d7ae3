groups:
  # The stream decides these alarms. Prometheus only relays them.
  - name: egmon-studies
    rules:
      # While no monitor is ready, an alert that fires goes on firing: losing the monitor must not read as recovery.
      # A monitor that is not ready may be reading old results again, so its own series do not count.
      # A stalled partition alone must not keep back the alarms of the others.
      - alert: EgmonAlarm
        expr: |
          max by (study, rule, kind, priority) (
            (egmon_alarm_sounding == 1 and on (instance) (egmon_ready == 1 or egmon_stalled_partitions > 0))
            or (ALERTS{alertname="EgmonAlarm", alertstate="firing"} unless on () egmon_ready == 1)
          )
        annotations:
          summary: "{{ $labels.study }}: {{ $labels.rule }}"

      - alert: EgmonRuleBlind
        expr: |
          max by (study, rule) (egmon_alarm_blind{priority="high"} == 1 and on (study) egmon_study_running == 1)
        for: 2m
        labels: {kind: technical, priority: low}
        annotations:
          summary: "{{ $labels.study }}: {{ $labels.rule }} cannot judge; the rhythm is irregular, or channels are lost"

  # What a monitor cannot report about itself.
  - name: egmon-monitor
    rules:
      - alert: EgmonMonitorDown
        expr: up{job="egmon"} == 0 or absent(up{job="egmon"})
        for: 10s
        labels: {kind: monitor, priority: high}
        annotations:
          summary: The monitor does not answer, so its alarms cannot be trusted

      - alert: EgmonMonitorNotReady
        expr: egmon_ready == 0
        for: 30s
        labels: {kind: monitor, priority: high}
        annotations:
          summary: The monitor runs but processes no frames; check its broker

      - alert: EgmonMonitorLagging
        expr: |
          max by (job) (egmon_lag_frames) > 100
          or histogram_quantile(0.5, sum by (job, le) (rate(egmon_result_latency_seconds_bucket[30s]))) > 5
        for: 30s
        labels: {kind: monitor, priority: medium}
        annotations:
          summary: The monitor is behind the signal, so alarms come late

      # A loss is found as a monitor starts, before its first scrape, so increase() would not see it.
      - alert: EgmonFramesLost
        expr: max by (job) (egmon_lost_frames_total > 0 unless egmon_lost_frames_total == egmon_lost_frames_total offset 1h)
        labels: {kind: monitor, priority: high}
        annotations:
          summary: Retention deleted frames before a monitor read them

      - alert: EgmonRejecting
        expr: max by (job) (increase(egmon_rejected_total[5m])) > 0
        labels: {kind: monitor, priority: low}
        annotations:
          summary: Frames or commands were rejected; the topic egmon.rejected has the reasons

      - alert: EgmonArchive
        expr: egmon_archive_alarm == 1
        for: 30s
        labels: {kind: monitor, priority: medium}
        annotations:
          summary: The archive has room for under 8 hours, or is not keeping all; the page says which

      - alert: EgmonDiskLow
        expr: egmon_disk_free_bytes < 2e9
        for: 1m
        labels: {kind: monitor, priority: medium}
        annotations:
          summary: Under 2 GB are free, and the monitor stops when its disk is full

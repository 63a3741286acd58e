# increase() cannot see what a process counted before its first scrape. So the alerts on counters
# also take any count of a process that is younger than their 15 minutes.
groups:
  - name: binfleet
    rules:
      - alert: BinfleetBacklogStalled
        expr: >-
          max by (worker) (binfleet_backlog) > 0
          unless max by (worker) (increase(binfleet_results_received_total[10m])) > 0
          unless sum by (worker) (binfleet_jobs_running) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Jobs wait for {{ $labels.worker }} workers, none runs, and no result has come for ten minutes.
          description: The dashboard's Fleet page shows which workers are up. Their logs say why they cannot take jobs.
      - alert: BinfleetJobsFailed
        expr: >-
          max(increase(binfleet_results_failed_total[15m]) > 0
          or (binfleet_results_failed_total > 0 and on (instance) process_uptime_seconds < 900))
        labels: {severity: warning}
        annotations:
          summary: Jobs have failed.
          description: The dashboard gives each failure's reason under its batch. If jobs run out of memory, raise the workers' limit.
      - alert: BinfleetInvalidLayouts
        expr: >-
          max(increase(binfleet_invalid_layouts_total[15m]) > 0
          or (binfleet_invalid_layouts_total > 0 and on (instance) process_uptime_seconds < 900))
        labels: {severity: critical}
        annotations:
          summary: A worker sent a layout that the checker refused.
          description: No such layout reaches users. The aggregator's log names the job; keep its instance for a bug report, and roll the workers back.
      - alert: BinfleetDeadLetters
        expr: >-
          sum(increase(binfleet_dead_letters_total[15m]) > 0
          or (binfleet_dead_letters_total > 0 and on (instance) process_uptime_seconds < 900))
        labels: {severity: warning}
        annotations:
          summary: Messages could not be read.
          description: The dashboard's Fleet page gives the reasons. If one names a newer format, upgrade the service that logged it.
      - alert: BinfleetStoreFilling
        expr: max(binfleet_store_used_bytes / (binfleet_store_used_bytes + binfleet_store_free_bytes)) > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: An aggregator's store has taken four fifths of its room.
          description: Give it a larger volume, delete batches, or set BINFLEET_RETENTION_DAYS. A full store takes no more results, which wait in Kafka.
      - alert: BinfleetKafkaDiskFilling
        expr: max(binfleet_kafka_disk_used_ratio) > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A disk of Kafka is four fifths full.
          description: Give the brokers larger disks, delete batches, or set BINFLEET_RETENTION_DAYS. A broker stops when its disk is full.
      - alert: BinfleetVolumeFilling
        expr: kubelet_volume_stats_available_bytes / kubelet_volume_stats_capacity_bytes < 0.2
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The volume {{ $labels.persistentvolumeclaim }} is four fifths full.
          description: Make it larger, delete batches, or set BINFLEET_RETENTION_DAYS. Kafka and PostgreSQL take no more when theirs is full.
      - alert: BinfleetWebhookDown
        expr: max by (team) (binfleet_webhook_failing_seconds) > 300
        labels: {severity: warning}
        annotations:
          summary: The webhook has not taken an answer for five minutes.
          description: The dashboard's Fleet page says why. Its answers wait in Kafka, and are tried again every minute.
      - alert: BinfleetTeamsFileBroken
        expr: max(binfleet_teams_file_broken) > 0
        labels: {severity: warning}
        annotations:
          summary: The file of teams is broken, so changes to it do not count, and a service that restarts will not come up.
          description: The log and the dashboard's Fleet page give the line and the remedy. The last good file stays in force.
      - alert: BinfleetServiceDown
        expr: up{job=~".*binfleet.*"} == 0 or absent(binfleet_backlog) or absent(binfleet_batches_submitted_total)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: A service does not answer, or there is no aggregator or no loader.
          description: Look at its restarts and its log. Accepted jobs are safe in Kafka, and go on once it is back.

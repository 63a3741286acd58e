rule_files: [rules.yml]
tests:
  - name: a backlog stalls only when nothing runs either
    interval: 1m
    input_series:
      - {series: 'binfleet_backlog{worker="evolution"}', values: '5x60'}
      - {series: 'binfleet_results_received_total{worker="evolution"}', values: '7x60'}
      - {series: 'binfleet_jobs_running{worker="evolution"}', values: '1x30 0x30'}
    alert_rule_test:
      - {eval_time: 30m, alertname: BinfleetBacklogStalled, exp_alerts: []}
      - eval_time: 45m
        alertname: BinfleetBacklogStalled
        exp_alerts:
          - exp_labels: {severity: critical, worker: evolution}
            exp_annotations: &BinfleetBacklogStalled
              summary: Jobs wait for evolution workers, none runs, and no result has come for ten minutes.
              description: The dashboard's Fleet page shows which workers are up. Their logs say why they cannot take jobs.
  - name: dead evolution workers are noticed while heuristic results flow
    interval: 1m
    input_series:
      - {series: 'binfleet_backlog{worker="evolution"}', values: '5x30'}
      - {series: 'binfleet_backlog{worker="heuristic"}', values: '5x30'}
      - {series: 'binfleet_results_received_total{worker="evolution"}', values: '7x30'}
      - {series: 'binfleet_results_received_total{worker="heuristic"}', values: '0+100x30'}
      - {series: 'binfleet_jobs_running{worker="heuristic"}', values: '1x30'}
    alert_rule_test:
      - eval_time: 20m
        alertname: BinfleetBacklogStalled
        exp_alerts:
          - exp_labels: {severity: critical, worker: evolution}
            exp_annotations: *BinfleetBacklogStalled
  - name: jobs that are too short to be seen running are no stall
    interval: 1m
    input_series:
      - {series: 'binfleet_backlog{worker="heuristic"}', values: '5x30'}
      - {series: 'binfleet_results_received_total{worker="heuristic"}', values: '0+100x30'}
      - {series: 'binfleet_jobs_running{worker="heuristic"}', values: '0x30'}
    alert_rule_test:
      - {eval_time: 20m, alertname: BinfleetBacklogStalled, exp_alerts: []}
  - name: BinfleetJobsFailed fires on the next one
    interval: 1m
    input_series:
      - {series: 'binfleet_results_failed_total{instance="a"}', values: '3x10 4x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '9000+60x40'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetJobsFailed, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetJobsFailed
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: &BinfleetJobsFailed
              summary: Jobs have failed.
              description: The dashboard gives each failure's reason under its batch. If jobs run out of memory, raise the workers' limit.
      - {eval_time: 35m, alertname: BinfleetJobsFailed, exp_alerts: []}
  - name: BinfleetJobsFailed fires on one from before the first scrape
    interval: 1m
    input_series:
      - {series: 'binfleet_results_failed_total{instance="a"}', values: '1x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '10+60x30'}
    alert_rule_test:
      - eval_time: 1m
        alertname: BinfleetJobsFailed
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: *BinfleetJobsFailed
      - {eval_time: 20m, alertname: BinfleetJobsFailed, exp_alerts: []}
  - name: BinfleetInvalidLayouts fires on the next one
    interval: 1m
    input_series:
      - {series: 'binfleet_invalid_layouts_total{instance="a"}', values: '3x10 4x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '9000+60x40'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetInvalidLayouts, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetInvalidLayouts
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: &BinfleetInvalidLayouts
              summary: A worker sent a layout that the checker refused.
              description: No such layout reaches users. The aggregator's log names the job; keep its instance for a bug report, and roll the workers back.
      - {eval_time: 35m, alertname: BinfleetInvalidLayouts, exp_alerts: []}
  - name: BinfleetInvalidLayouts fires on one from before the first scrape
    interval: 1m
    input_series:
      - {series: 'binfleet_invalid_layouts_total{instance="a"}', values: '1x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '10+60x30'}
    alert_rule_test:
      - eval_time: 1m
        alertname: BinfleetInvalidLayouts
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: *BinfleetInvalidLayouts
      - {eval_time: 20m, alertname: BinfleetInvalidLayouts, exp_alerts: []}
  - name: BinfleetDeadLetters fires on the next one
    interval: 1m
    input_series:
      - {series: 'binfleet_dead_letters_total{instance="a"}', values: '3x10 4x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '9000+60x40'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetDeadLetters, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: &BinfleetDeadLetters
              summary: Messages could not be read.
              description: The dashboard's Fleet page gives the reasons. If one names a newer format, upgrade the service that logged it.
      - {eval_time: 35m, alertname: BinfleetDeadLetters, exp_alerts: []}
  - name: BinfleetDeadLetters fires on one from before the first scrape
    interval: 1m
    input_series:
      - {series: 'binfleet_dead_letters_total{instance="a"}', values: '1x30'}
      - {series: 'process_uptime_seconds{instance="a"}', values: '10+60x30'}
    alert_rule_test:
      - eval_time: 1m
        alertname: BinfleetDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: *BinfleetDeadLetters
      - {eval_time: 20m, alertname: BinfleetDeadLetters, exp_alerts: []}
  - name: a store fills its volume
    interval: 1m
    input_series:
      - {series: 'binfleet_store_used_bytes', values: '70+1x29'}
      - {series: 'binfleet_store_free_bytes', values: '30-1x29'}
    alert_rule_test:
      - {eval_time: 10m, alertname: BinfleetStoreFilling, exp_alerts: []}
      - eval_time: 20m
        alertname: BinfleetStoreFilling
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: &BinfleetStoreFilling
              summary: An aggregator's store has taken four fifths of its room.
              description: Give it a larger volume, delete batches, or set BINFLEET_RETENTION_DAYS. A full store takes no more results, which wait in Kafka.
  - name: the webhook stays down, and then recovers
    interval: 1m
    input_series:
      - {series: 'binfleet_webhook_failing_seconds', values: '0+60x10 0x5'}
    alert_rule_test:
      - {eval_time: 4m, alertname: BinfleetWebhookDown, exp_alerts: []}
      - eval_time: 7m
        alertname: BinfleetWebhookDown
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The webhook has not taken an answer for five minutes.
              description: The dashboard's Fleet page says why. Its answers wait in Kafka, and are tried again every minute.
      - {eval_time: 13m, alertname: BinfleetWebhookDown, exp_alerts: []}
  - name: the file of teams is broken, and then mended
    interval: 1m
    input_series:
      - {series: 'binfleet_teams_file_broken', values: '0 1 0'}
    alert_rule_test:
      - eval_time: 1m
        alertname: BinfleetTeamsFileBroken
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The file of teams is broken, so changes to it do not count, and a service that restarts will not come up.
              description: The log and the dashboard's Fleet page give the line and the remedy. The last good file stays in force.
      - {eval_time: 2m, alertname: BinfleetTeamsFileBroken, exp_alerts: []}
  - name: the disks of Kafka and the database fill up
    interval: 1m
    input_series:
      - {series: 'binfleet_kafka_disk_used_ratio', values: '0.7+0.02x14'}
      - {series: 'kubelet_volume_stats_available_bytes{persistentvolumeclaim="data-postgres-0"}', values: '30-2x14'}
      - {series: 'kubelet_volume_stats_capacity_bytes{persistentvolumeclaim="data-postgres-0"}', values: '100x14'}
    alert_rule_test:
      - {eval_time: 5m, alertname: BinfleetKafkaDiskFilling, exp_alerts: []}
      - {eval_time: 5m, alertname: BinfleetVolumeFilling, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetKafkaDiskFilling
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A disk of Kafka is four fifths full.
              description: Give the brokers larger disks, delete batches, or set BINFLEET_RETENTION_DAYS. A broker stops when its disk is full.
      - eval_time: 13m
        alertname: BinfleetVolumeFilling
        exp_alerts:
          - exp_labels: {severity: warning, persistentvolumeclaim: data-postgres-0}
            exp_annotations:
              summary: The volume data-postgres-0 is four fifths full.
              description: Make it larger, delete batches, or set BINFLEET_RETENTION_DAYS. Kafka and PostgreSQL take no more when theirs is full.
  - name: a service stops answering
    interval: 1m
    input_series:
      - {series: 'up{job="binfleet"}', values: '1x5 0x10'}
      - {series: 'binfleet_backlog', values: '0x15'}
      - {series: 'binfleet_batches_submitted_total', values: '0x15'}
    alert_rule_test:
      - {eval_time: 5m, alertname: BinfleetServiceDown, exp_alerts: []}
      - eval_time: 12m
        alertname: BinfleetServiceDown
        exp_alerts:
          - exp_labels: {severity: critical, job: binfleet}
            exp_annotations: &BinfleetServiceDown
              summary: A service does not answer, or there is no aggregator or no loader.
              description: Look at its restarts and its log. Accepted jobs are safe in Kafka, and go on once it is back.
  - name: there is no aggregator
    interval: 1m
    input_series:
      - {series: 'binfleet_batches_submitted_total', values: '0x15'}
    alert_rule_test:
      - eval_time: 5m
        alertname: BinfleetServiceDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: *BinfleetServiceDown

# scripts/render-manifests writes this from deploy/helm/binfleet/templates/monitoring.yaml.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: binfleet}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [api, worker]}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics, interval: 10s}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  # increase() cannot see what a process counted before its first scrape. So the alerts on counters
  # also take any count of a process that is younger than their 15 minutes.
  groups:
    - name: binfleet
      rules:
        - alert: BinfleetBacklogStalled
          expr: >-
            max by (worker) (binfleet_backlog{namespace="$(ALERTS_NAMESPACE)"}) > 0
            unless max by (worker) (increase(binfleet_results_received_total{namespace="$(ALERTS_NAMESPACE)"}[10m])) > 0
            unless sum by (worker) (binfleet_jobs_running{namespace="$(ALERTS_NAMESPACE)"}) > 0
          for: 5m
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: critical}
          annotations:
            summary: Jobs wait for {{ $labels.worker }} workers, none runs, and no result has come for ten minutes.
            description: The dashboard's Fleet page shows which workers are up. Their logs say why they cannot take jobs.
        - alert: BinfleetJobsFailed
          expr: >-
            max(increase(binfleet_results_failed_total{namespace="$(ALERTS_NAMESPACE)"}[15m]) > 0
            or (binfleet_results_failed_total{namespace="$(ALERTS_NAMESPACE)"} > 0 and on (instance) process_uptime_seconds{namespace="$(ALERTS_NAMESPACE)"} < 900))
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: Jobs have failed.
            description: The dashboard gives each failure's reason under its batch. If jobs run out of memory, raise the workers' limit.
        - alert: BinfleetInvalidLayouts
          expr: >-
            max(increase(binfleet_invalid_layouts_total{namespace="$(ALERTS_NAMESPACE)"}[15m]) > 0
            or (binfleet_invalid_layouts_total{namespace="$(ALERTS_NAMESPACE)"} > 0 and on (instance) process_uptime_seconds{namespace="$(ALERTS_NAMESPACE)"} < 900))
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: critical}
          annotations:
            summary: A worker sent a layout that the checker refused.
            description: No such layout reaches users. The aggregator's log names the job; keep its instance for a bug report, and roll the workers back.
        - alert: BinfleetDeadLetters
          expr: >-
            sum(increase(binfleet_dead_letters_total{namespace="$(ALERTS_NAMESPACE)"}[15m]) > 0
            or (binfleet_dead_letters_total{namespace="$(ALERTS_NAMESPACE)"} > 0 and on (instance) process_uptime_seconds{namespace="$(ALERTS_NAMESPACE)"} < 900))
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: Messages could not be read.
            description: The dashboard's Fleet page gives the reasons. If one names a newer format, upgrade the service that logged it.
        - alert: BinfleetStoreFilling
          expr: max(binfleet_store_used_bytes{namespace="$(ALERTS_NAMESPACE)"} / (binfleet_store_used_bytes{namespace="$(ALERTS_NAMESPACE)"} + binfleet_store_free_bytes{namespace="$(ALERTS_NAMESPACE)"})) > 0.8
          for: 5m
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: An aggregator's store has taken four fifths of its room.
            description: Give it a larger volume, delete batches, or set BINFLEET_RETENTION_DAYS. A full store takes no more results, which wait in Kafka.
        - alert: BinfleetKafkaDiskFilling
          expr: max(binfleet_kafka_disk_used_ratio{namespace="$(ALERTS_NAMESPACE)"}) > 0.8
          for: 5m
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: A disk of Kafka is four fifths full.
            description: Give the brokers larger disks, delete batches, or set BINFLEET_RETENTION_DAYS. A broker stops when its disk is full.
        - alert: BinfleetVolumeFilling
          expr: kubelet_volume_stats_available_bytes{namespace=~"$(ALERTS_NAMESPACE)"} / kubelet_volume_stats_capacity_bytes{namespace=~"$(ALERTS_NAMESPACE)"} < 0.2
          for: 5m
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: The volume {{ $labels.persistentvolumeclaim }} is four fifths full.
            description: Make it larger, delete batches, or set BINFLEET_RETENTION_DAYS. Kafka and PostgreSQL take no more when theirs is full.
        - alert: BinfleetWebhookDown
          expr: max by (team) (binfleet_webhook_failing_seconds{namespace="$(ALERTS_NAMESPACE)"}) > 300
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: The webhook has not taken an answer for five minutes.
            description: The dashboard's Fleet page says why. Its answers wait in Kafka, and are tried again every minute.
        - alert: BinfleetTeamsFileBroken
          expr: max(binfleet_teams_file_broken{namespace="$(ALERTS_NAMESPACE)"}) > 0
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: warning}
          annotations:
            summary: The file of teams is broken, so changes to it do not count, and a service that restarts will not come up.
            description: The log and the dashboard's Fleet page give the line and the remedy. The last good file stays in force.
        - alert: BinfleetServiceDown
          expr: up{namespace="$(ALERTS_NAMESPACE)",job=~".*binfleet.*"} == 0 or absent(binfleet_backlog{namespace="$(ALERTS_NAMESPACE)"}) or absent(binfleet_batches_submitted_total{namespace="$(ALERTS_NAMESPACE)"})
          for: 3m
          labels: {fleet: "$(ALERTS_NAMESPACE)", severity: critical}
          annotations:
            summary: A service does not answer, or there is no aggregator or no loader.
            description: Look at its restarts and its log. Accepted jobs are safe in Kafka, and go on once it is back.

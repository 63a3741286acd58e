rule_files: [rules.yml]
tests:
  - name: a backlog stalls only when nothing runs either
    interval: 1m
    input_series:
      - {series: 'binfleet_backlog{worker="evolution"}', values: '5x60'}
      - {series: 'binfleet_results_received_total', values: '7x60'}
      - {series: 'binfleet_jobs_running', values: '1x30 0x30'}
    alert_rule_test:
      - {eval_time: 30m, alertname: BinfleetBacklogStalled, exp_alerts: []}
      - eval_time: 45m
        alertname: BinfleetBacklogStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Jobs are waiting, none runs, and no result has come for ten minutes.
              description: Check that workers exist and are ready, and that Kafka answers. Their logs say why they cannot take jobs.
  - name: a backlog stalls with no worker at all
    interval: 1m
    input_series:
      - {series: 'binfleet_backlog{worker="heuristic"}', values: '5x30'}
      - {series: 'binfleet_results_received_total', values: '7x30'}
    alert_rule_test:
      - eval_time: 20m
        alertname: BinfleetBacklogStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Jobs are waiting, none runs, and no result has come for ten minutes.
              description: Check that workers exist and are ready, and that Kafka answers. Their logs say why they cannot take jobs.
  - name: BinfleetJobsFailed fires on the first one
    interval: 1m
    input_series:
      - {series: 'binfleet_results_failed_total', values: '0x10 1x30'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetJobsFailed, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetJobsFailed
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Jobs have failed.
              description: The dashboard gives each failure's reason under its batch. If jobs kill their workers, raise the memory limit.
      - {eval_time: 35m, alertname: BinfleetJobsFailed, exp_alerts: []}
  - name: BinfleetInvalidLayouts fires on the first one
    interval: 1m
    input_series:
      - {series: 'binfleet_invalid_layouts_total', values: '0x10 1x30'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetInvalidLayouts, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetInvalidLayouts
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A worker sent a layout that the checker refused.
              description: No such layout reaches users. The aggregator's log names the job; keep its instance for a bug report, and roll the workers back.
      - {eval_time: 35m, alertname: BinfleetInvalidLayouts, exp_alerts: []}
  - name: BinfleetDeadLetters fires on the first one
    interval: 1m
    input_series:
      - {series: 'binfleet_dead_letters_total', values: '0x10 1x30'}
    alert_rule_test:
      - {eval_time: 9m, alertname: BinfleetDeadLetters, exp_alerts: []}
      - eval_time: 13m
        alertname: BinfleetDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Messages could not be read.
              description: Read the reason header in the dead-letters topic. If it names a newer format, upgrade the service that logged it.
      - {eval_time: 35m, alertname: BinfleetDeadLetters, exp_alerts: []}
  - name: a service that stops answering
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
            exp_annotations:
              summary: A service does not answer, or there is no aggregator or no loader.
              description: Look at its restarts and its log. Accepted jobs are safe in Kafka, and go on once it is back.

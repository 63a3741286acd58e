groups:
  - name: binfleet
    rules:
      - alert: BinfleetBacklogStalled
        expr: max(binfleet_backlog) > 0 and max(increase(binfleet_results_received_total[10m])) == 0 unless sum(binfleet_jobs_running) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Jobs are waiting, none runs, and no result has come for ten minutes.
          description: Check that workers exist and are ready, and that Kafka answers. Their logs say why they cannot take jobs.
      - alert: BinfleetJobsFailed
        expr: max(increase(binfleet_results_failed_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Jobs have failed.
          description: The dashboard gives each failure's reason under its batch. If jobs kill their workers, raise the memory limit.
      - alert: BinfleetInvalidLayouts
        expr: max(increase(binfleet_invalid_layouts_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: A worker sent a layout that the checker refused.
          description: No such layout reaches users. The aggregator's log names the job; keep its instance for a bug report, and roll the workers back.
      - alert: BinfleetDeadLetters
        expr: sum(increase(binfleet_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Messages could not be read.
          description: Read the reason header in the dead-letters topic. If it names a newer format, upgrade the service that logged it.
      - alert: BinfleetServiceDown
        expr: up{job=~".*binfleet.*"} == 0 or absent(binfleet_backlog) or absent(binfleet_batches_submitted_total)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: A service does not answer, or there is no aggregator or no loader.
          description: Look at its restarts and its log. Accepted jobs are safe in Kafka, and go on once it is back.

global:
  scrape_interval: 5s
rule_files: [rules.yml]
scrape_configs:
  - job_name: binfleet
    metrics_path: /q/metrics
    # A service's name resolves to all its containers, so scaled workers are found.
    dns_sd_configs:
      - names: [instance-loader, heuristic-worker, evolution-worker, result-aggregator]
        type: A
        port: 8080
        refresh_interval: 5s

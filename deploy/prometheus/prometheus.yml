# Scrapes the four services on their default ports.
scrape_configs:
  - job_name: binfleet
    metrics_path: /q/metrics
    static_configs:
      - targets: ["127.0.0.1:8081", "127.0.0.1:8082", "127.0.0.1:8083", "127.0.0.1:8084"]

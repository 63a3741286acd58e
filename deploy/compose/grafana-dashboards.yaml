apiVersion: 1
providers:
  - name: binfleet
    type: file
    options: {path: /etc/grafana/dashboards}

apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: binfleet
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: binfleet}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics, interval: 10s}

# scripts/render-manifests writes this from deploy/helm/binfleet/templates/keda.yaml.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: heuristic-worker
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  scaleTargetRef: {name: heuristic-worker}
  minReplicaCount: 0
  maxReplicaCount: 8
  pollingInterval: 5
  cooldownPeriod: 120
  # While Prometheus gives no answer, jobs are still solved and no worker is taken away.
  fallback: {failureThreshold: 3, replicas: 2, behavior: currentReplicasIfHigher}
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        # Every aggregator reports the whole backlog.
        query: max(binfleet_slots_wanted{namespace="$(KEDA_NAMESPACE)",worker="heuristic"})
        threshold: "2000"
        activationThreshold: "0"
        # No data must not pass for no work.
        ignoreNullValues: "false"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: evolution-worker
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  scaleTargetRef: {name: evolution-worker}
  minReplicaCount: 0
  maxReplicaCount: 50
  pollingInterval: 5
  cooldownPeriod: 120
  # While Prometheus gives no answer, jobs are still solved and no worker is taken away.
  fallback: {failureThreshold: 3, replicas: 2, behavior: currentReplicasIfHigher}
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        # Every aggregator reports the whole backlog.
        query: max(binfleet_slots_wanted{namespace="$(KEDA_NAMESPACE)",worker="evolution"})
        threshold: "2"
        activationThreshold: "0"
        # No data must not pass for no work.
        ignoreNullValues: "false"

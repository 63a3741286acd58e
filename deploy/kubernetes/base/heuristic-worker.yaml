apiVersion: apps/v1
kind: Deployment
metadata:
  name: heuristic-worker
spec:
  # No replicas are given, so that an autoscaler's count is not reset.
  selector:
    matchLabels:
      app.kubernetes.io/name: heuristic-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: heuristic-worker
        app.kubernetes.io/component: worker
    spec:
      containers:
        - name: service
          image: binfleet/heuristic-worker
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {cpu: "1", memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: heuristic-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: heuristic-worker

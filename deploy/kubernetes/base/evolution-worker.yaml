apiVersion: apps/v1
kind: Deployment
metadata:
  name: evolution-worker
spec:
  # No replicas are given, so that an autoscaler's count is not reset.
  selector:
    matchLabels:
      app.kubernetes.io/name: evolution-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: evolution-worker
        app.kubernetes.io/component: worker
    spec:
      containers:
        - name: service
          image: binfleet/evolution-worker
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: evolution-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: evolution-worker

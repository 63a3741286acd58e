apiVersion: apps/v1
kind: Deployment
metadata:
  name: result-aggregator
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: result-aggregator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: result-aggregator
        app.kubernetes.io/component: api
    spec:
      containers:
        - name: service
          image: binfleet/result-aggregator
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {cpu: "2", memory: 1536Mi}
          env:
            - {name: BINFLEET_STORE, value: /store}
          volumeMounts:
            - {name: store, mountPath: /store}
      volumes:
        # Each replica rebuilds its own store from Kafka, and is not ready until it has.
        - name: store
          emptyDir: {sizeLimit: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: result-aggregator
spec:
  selector:
    app.kubernetes.io/name: result-aggregator
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: result-aggregator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: result-aggregator

apiVersion: apps/v1
kind: Deployment
metadata:
  name: instance-loader
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: instance-loader
  template:
    metadata:
      labels:
        app.kubernetes.io/name: instance-loader
        app.kubernetes.io/component: api
    spec:
      containers:
        - name: service
          image: binfleet/instance-loader
          resources:
            requests: {cpu: "250m", memory: 1536Mi}
            limits: {cpu: "2", memory: 1536Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: instance-loader
spec:
  selector:
    app.kubernetes.io/name: instance-loader
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: instance-loader
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: instance-loader

# scripts/render-manifests writes this from deploy/helm/binfleet/templates/instance-loader.yaml.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: instance-loader
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  maxUnavailable: 1
  # Else an outage of Kafka or the database would block every node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: instance-loader
      app.kubernetes.io/part-of: binfleet
---
apiVersion: v1
kind: Service
metadata:
  name: instance-loader
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  selector:
    app.kubernetes.io/name: instance-loader
    app.kubernetes.io/part-of: binfleet
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: instance-loader
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: instance-loader
      app.kubernetes.io/part-of: binfleet
  template:
    metadata:
      labels:
        app.kubernetes.io/name: instance-loader
        app.kubernetes.io/part-of: binfleet
        app.kubernetes.io/component: api
    spec:
      automountServiceAccountToken: false
      # A Service whose name starts with kafka would otherwise add KAFKA_* variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      # A worker's grace period and its time to hand jobs back, or the 30 s in which the others end
      # their requests, and then time to close the clients.
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: instance-loader
              app.kubernetes.io/part-of: binfleet
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: instance-loader
              app.kubernetes.io/part-of: binfleet
      containers:
        - name: service
          image: binfleet/instance-loader:0.3.0
          imagePullPolicy: IfNotPresent
          resources:
            limits:
              cpu: "2"
              memory: 1536Mi
            requests:
              cpu: 250m
              memory: 1536Mi
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: binfleet}
            - secretRef: {name: "binfleet-kafka", optional: true}
          env:
            # A gateway learns late that a pod is stopping, so after SIGTERM the pod goes on answering for
            # the delay, and then gives open requests the timeout.
            - {name: QUARKUS_SHUTDOWN_DELAY, value: 10s}
            - {name: QUARKUS_SHUTDOWN_TIMEOUT, value: 20s}
            - name: BINFLEET_TOKEN
              valueFrom:
                secretKeyRef: {name: "binfleet-token", key: token, optional: true}
            - {name: BINFLEET_TOKEN_FILE, value: /secrets/token/binfleet-token/token}
            - {name: BINFLEET_PRIVATE_METRICS, value: "true"}
          # Ten minutes, since pods that start together on a busy node are slow.
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: token-secret, mountPath: /secrets/token/binfleet-token, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 3Gi}
        # A Secret that is missing does not keep the pod from starting, so that its log can say so.
        - name: token-secret
          secret: {secretName: "binfleet-token", optional: true}

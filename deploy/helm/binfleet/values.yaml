# One release is one fleet, and needs a namespace of its own. docs/deploying.md explains the choices.

image:
  # Where you have pushed the four images. Each is PREFIX/SERVICE:TAG.
  prefix: binfleet
  # The chart's version, if this is empty.
  tag: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

# Each service also takes tag, which lets you upgrade one at a time.
loader:
  replicas: 2
  resources:
    requests: {cpu: 250m, memory: 1536Mi}
    limits: {cpu: "2", memory: 1536Mi}
aggregator:
  replicas: 2
  resources:
    requests: {cpu: "1", memory: 1536Mi}
    limits: {cpu: "2", memory: 1536Mi}
# A worker has a slot for each core of its limit. Without replicas it starts as one, and an upgrade
# keeps the count that you or an autoscaler have set.
heuristicWorker:
  resources:
    requests: {cpu: "1", memory: 1Gi}
    limits: {cpu: "1", memory: 1Gi}
evolutionWorker:
  resources:
    requests: {cpu: "1", memory: 2Gi}
    limits: {cpu: "2", memory: 2Gi}

kafka:
  # Of a Kafka that exists, from 3.9 on. Needed unless Strimzi or the trial brings one.
  bootstrapServers: ""
  # A Secret whose keys are further KAFKA_* variables, such as KAFKA_SASL_JAAS_CONFIG.
  existingSecret: ""
  partitions: 8
  replication: 3
  minIsr: 2

# A PostgreSQL that exists. With it, the aggregators share one store and need no volumes.
database:
  # Such as jdbc:postgresql://postgres.example.com/binfleet
  url: ""
  user: binfleet
  # A Secret with the key password.
  existingSecret: ""
  # The room that it has, for the alert BinfleetStoreFilling. 0 if that is not known.
  gibibytes: 0

# Each aggregator's own store, where there is no database.
store:
  # A new pod takes over its predecessor's store. Otherwise it rebuilds one from Kafka.
  kept: true
  # This holds about 50 million jobs of 60 items.
  size: 100Gi
  storageClass: ""

# The token of an operator. The chart makes one, in the Secret binfleet-token, unless that exists.
token:
  # Another Secret with the key token.
  existingSecret: ""
  # Also as the variable BINFLEET_TOKEN, which overlays of Kustomize expect.
  asVariable: false

# See docs/teams.md. Give one of the two.
teams:
  # The file's list teams.
  list: []
  # A Secret with the key teams.yaml.
  existingSecret: ""

oidc:
  url: ""
  clientId: ""
  # A Secret with the key client-secret. Without it, only programs can get in through the provider.
  existingSecret: ""
  audience: ""
  teamClaim: ""
  roleClaim: ""

# Further variables of docs/operating.md, for all four services.
settings:
  BINFLEET_RETENTION_DAYS: "0"
  BINFLEET_LOG_JSON: "true"
# A Secret with further ones, such as BINFLEET_WEBHOOK_SECRET.
settingsSecret: ""
# How long a stopping worker lets its jobs run.
shutdownGraceSeconds: 20

# Choose one of ingress and gateway. Both need the host.
host: ""
ingress:
  enabled: false
  className: ""
  annotations: {}
  tlsSecret: ""
gateway:
  enabled: false
  className: ""
  tlsSecret: binfleet-tls

networkPolicy:
  enabled: true
  # The labels of the namespaces in which the gateway's pods and Prometheus run.
  gatewayNamespace: {binfleet-ingress: "true"}
  monitoringNamespace: {kubernetes.io/metadata.name: monitoring}
  # Beside those of DNS, Kafka, PostgreSQL and oidc.url: for webhooks, traces and logins.
  egressPorts: []

# Scales both workers from zero.
keda:
  enabled: false
  prometheus: http://prometheus-operated.monitoring.svc:9090
  maxHeuristicWorkers: 8
  maxEvolutionWorkers: 50

# Three brokers. The operator must watch this namespace.
strimzi:
  enabled: false
  size: 100Gi
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}

# A PodMonitor and the alerts, for the Prometheus Operator.
monitoring:
  enabled: false
  # What your Prometheus selects them by.
  labels: {}
  # Where Kafka and PostgreSQL have their volumes, if that is in this cluster and another namespace.
  volumeNamespaces: []

# For all four services.
pods:
  annotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  # Such as for a trust store.
  volumes: []
  volumeMounts: []

# One broker, one database and a gateway, with no copies and no TLS. values-trial.yaml turns it on.
trial:
  enabled: false
  kafkaImage: apache/kafka:4.2.1
  postgresImage: postgres:17-alpine
  gatewayImage: nginx:1.28-alpine
  # Of each of the two volumes.
  size: 10Gi

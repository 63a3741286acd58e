# scripts/render-manifests writes this from deploy/helm/binfleet/templates/strimzi.yaml.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: binfleet
spec:
  kafka:
    # No version is given, because each Strimzi release refuses all but its own few. It then runs
    # its newest, and upgrades the brokers when it is upgraded itself.
    listeners:
      - name: plain
        port: 9092
        type: internal
        tls: false
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/part-of: binfleet}
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
      share.coordinator.state.topic.replication.factor: 3
      share.coordinator.state.topic.min.isr: 2
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: brokers
  labels:
    strimzi.io/cluster: binfleet
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    limits:
      memory: 4Gi
    requests:
      cpu: "1"
      memory: 4Gi
  storage:
    type: persistent-claim
    size: 100Gi
    deleteClaim: false

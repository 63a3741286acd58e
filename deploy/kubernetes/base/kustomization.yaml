# The four services, for a Kafka (3.9 or later) that exists already.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: binfleet
resources:
  - instance-loader.yaml
  - heuristic-worker.yaml
  - evolution-worker.yaml
  - result-aggregator.yaml
  - ingress.yaml
  - network-policies.yaml
labels:
  - pairs: {app.kubernetes.io/part-of: binfleet}
    includeSelectors: true
configMapGenerator:
  - name: binfleet
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.kafka.svc:9092
      - BINFLEET_PARTITIONS=8
      - BINFLEET_REPLICATION=3
      - BINFLEET_MIN_ISR=2
      - BINFLEET_SHUTDOWN_GRACE_SECONDS=20
      - BINFLEET_RETENTION_DAYS=0
      - BINFLEET_LOG_JSON=true
images:
  - {name: binfleet/instance-loader, newTag: 0.3.0}
  - {name: binfleet/heuristic-worker, newTag: 0.3.0}
  - {name: binfleet/evolution-worker, newTag: 0.3.0}
  - {name: binfleet/result-aggregator, newTag: 0.3.0}

# A whole service on one node of 2 cores and 8 GB, with room for a rollout. It keeps one copy of
# everything, so it is for trying binfleet out.
trial:
  enabled: true
kafka: {partitions: 2, replication: 1, minIsr: 1}
loader:
  replicas: 1
  resources: &small
    requests: {cpu: 50m, memory: 384Mi}
    limits: {memory: 768Mi}
aggregator:
  replicas: 1
  resources: *small
heuristicWorker:
  resources: *small
evolutionWorker:
  resources: *small

# In: Prometheus alone. Out: DNS, Kafka and PostgreSQL alone.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: binfleet
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [api, worker]}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports:
        - {port: 8080}
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - {port: 9092, endPort: 9094}
        # Amazon MSK, with SCRAM and with IAM.
        - {port: 9096}
        - {port: 9098}
        - {port: 5432}
---
# The ingress controller reaches the loader and the aggregator. Label its namespace so.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: binfleet-api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: api}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {binfleet-ingress: "true"}
      ports:
        - {port: 8080}

# scripts/render-manifests writes this from deploy/helm/binfleet/templates/network-policies.yaml.
# In: Prometheus alone. Out: DNS, Kafka and PostgreSQL, and what has been asked for.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: binfleet}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [api, worker]}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {"kubernetes.io/metadata.name":"monitoring"}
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
# The gateway reaches the loader and the aggregator, and so does helm test.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: binfleet-api
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: api, app.kubernetes.io/part-of: binfleet}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {"binfleet-ingress":"true"}
        - podSelector:
            matchLabels: {app.kubernetes.io/component: client}
      ports:
        - {port: 8080}

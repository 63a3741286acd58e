{{- if .Values.networkPolicy.enabled -}}
# In: Prometheus alone. Out: DNS, Kafka and PostgreSQL, and what has been asked for.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "binfleet.metadata" "binfleet" }}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: binfleet}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [api, worker]}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {{ toJson .Values.networkPolicy.monitoringNamespace }}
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
        {{- $ports := list }}
        {{- range .Values.networkPolicy.egressPorts }}{{ $ports = append $ports (int . | toString) }}{{ end }}
        {{- $addresses := list .Values.kafka.bootstrapServers .Values.database.url .Values.oidc.url | join " " }}
        {{- range regexFindAll `[a-zA-Z0-9\]]:\d+` $addresses -1 }}{{ $ports = append $ports (splitList ":" . | last) }}{{ end }}
        {{- with .Values.oidc.url }}{{ $ports = append $ports (ternary "443" "80" (hasPrefix "https:" .)) }}{{ end }}
        {{- range without (uniq $ports) "9092" "5432" }}
        - {port: {{ . }}}
        {{- end }}
---
# The gateway reaches the loader and the aggregator, and so does helm test.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "binfleet.metadata" "binfleet-api" }}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: api, app.kubernetes.io/part-of: binfleet}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {{ toJson .Values.networkPolicy.gatewayNamespace }}
        - podSelector:
            matchLabels: {app.kubernetes.io/component: client}
      ports:
        - {port: 8080}
{{- end }}

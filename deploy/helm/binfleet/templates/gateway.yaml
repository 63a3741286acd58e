{{- if .Values.gateway.enabled }}
{{- $paths := include "binfleet.publicPaths" . | fromYaml -}}
apiVersion: gateway.networking.k8s.io/v1
kind: Gateway
{{ include "binfleet.metadata" "binfleet" }}
spec:
  gatewayClassName: {{ quote .Values.gateway.className }}
  listeners:
    - name: https
      hostname: {{ quote .Values.host }}
      port: 443
      protocol: HTTPS
      tls:
        mode: Terminate
        certificateRefs:
          - {kind: Secret, name: {{ quote .Values.gateway.tlsSecret }}}
    - name: http
      hostname: {{ quote .Values.host }}
      port: 80
      protocol: HTTP
---
# One origin for the dashboard and the API.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
{{ include "binfleet.metadata" "binfleet" }}
spec:
  parentRefs:
    - {name: binfleet, sectionName: https}
  rules:
    - matches:
        - path: {type: PathPrefix, value: /api/submissions}
      backendRefs:
        - {name: instance-loader, port: 80}
      timeouts: {request: 5m}
    - matches:
        {{- range $paths.folders }}
        - path: {type: PathPrefix, value: {{ . }}}
        {{- end }}
        {{- range concat $paths.pages $paths.files }}
        - path: {type: Exact, value: {{ . }}}
        {{- end }}
      backendRefs:
        - {name: result-aggregator, port: 80}
      # No limit, because a batch's events stream for as long as it runs.
      timeouts: {request: 0s}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
{{ include "binfleet.metadata" "binfleet-to-https" }}
spec:
  parentRefs:
    - {name: binfleet, sectionName: http}
  rules:
    - filters:
        - type: RequestRedirect
          requestRedirect: {scheme: https, statusCode: 301}
{{- end }}

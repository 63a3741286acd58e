{{- if .Values.ingress.enabled }}
{{- $paths := include "binfleet.publicPaths" . | fromYaml -}}
# One origin for the dashboard and the API. The controller must pass the Host header on, allow
# bodies of 64 MB, and not buffer server-sent events.
apiVersion: networking.k8s.io/v1
kind: Ingress
{{ include "binfleet.metadata" "binfleet" }}
  {{- with .Values.ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - {hosts: [{{ quote $.Values.host }}], secretName: {{ quote . }}}
  {{- end }}
  rules:
    - host: {{ quote .Values.host }}
      http:
        paths:
          - {path: /api/submissions, pathType: Prefix, backend: {service: {name: instance-loader, port: {name: http}}}}
          {{- /* Some controllers refuse a point in a path of the other two types. */}}
          {{- range list (list "Prefix" $paths.folders) (list "Exact" $paths.pages) (list "ImplementationSpecific" $paths.files) }}
          {{- $type := first . }}
          {{- range last . }}
          - {path: {{ . }}, pathType: {{ $type }}, backend: {service: {name: result-aggregator, port: {name: http}}}}
          {{- end }}
          {{- end }}
{{- end }}

{{- if .Values.monitoring.enabled -}}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
{{ include "binfleet.metadata" "binfleet" }}
    {{- with .Values.monitoring.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: binfleet}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [api, worker]}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics, interval: 10s}
---
{{- /* Each alert sees this fleet's series alone, and says whose it is. */}}
{{- $namespace := printf `namespace="%s"` .Release.Namespace }}
{{- $volumes := prepend .Values.monitoring.volumeNamespaces .Release.Namespace | join "|" }}
{{- $rules := .Files.Get "files/rules.yml" | trim }}
{{- $rules = regexReplaceAll `\b(binfleet_\w+|process_uptime_seconds)` $rules (printf "${1}{%s}" $namespace) }}
{{- $rules = regexReplaceAll `\bkubelet_\w+` $rules (printf `${0}{namespace=~"%s"}` $volumes) }}
{{- $rules = replace "up{" (printf "up{%s," $namespace) $rules }}
{{- $rules = replace "{severity:" (printf "{fleet: %q, severity:" .Release.Namespace) $rules }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{ include "binfleet.metadata" "binfleet" }}
    {{- with .Values.monitoring.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  {{- $rules | nindent 2 }}
{{- end }}

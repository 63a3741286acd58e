{{- if .Values.keda.enabled }}
{{- /* An evolution worker for as many jobs as it has slots, so that all islands of a job run at once. */}}
{{- $cpu := dig "limits" "cpu" 1 .Values.evolutionWorker.resources | toString }}
{{- $cores := ternary (divf (trimSuffix "m" $cpu) 1000) (float64 $cpu) (hasSuffix "m" $cpu) | ceil }}
{{- $slots := .Values.settings.BINFLEET_JOBS | default $cores | int }}
{{- range list (list "heuristic" .Values.keda.maxHeuristicWorkers 2000) (list "evolution" .Values.keda.maxEvolutionWorkers $slots) }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
{{ include "binfleet.metadata" (printf "%s-worker" (first .)) }}
spec:
  scaleTargetRef: {name: {{ first . }}-worker}
  minReplicaCount: 0
  maxReplicaCount: {{ index . 1 }}
  pollingInterval: 5
  cooldownPeriod: 120
  # While Prometheus gives no answer, jobs are still solved and no worker is taken away.
  fallback: {failureThreshold: 3, replicas: 2, behavior: currentReplicasIfHigher}
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: {{ $.Values.keda.prometheus }}
        # Every aggregator reports the whole backlog.
        query: max(binfleet_slots_wanted{namespace="{{ $.Release.Namespace }}",worker="{{ first . }}"})
        threshold: {{ last . | quote }}
        activationThreshold: "0"
        # No data must not pass for no work.
        ignoreNullValues: "false"
{{- end }}
{{- end }}

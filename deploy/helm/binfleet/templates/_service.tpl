{{/*
One of the four services. Takes root, name, own (its values), api (whether it serves requests) and
store (empty, rebuilt or kept). Overlays patch lists by position, so new entries go at their ends.
*/}}
{{- define "binfleet.service" -}}
{{- $values := .root.Values -}}
apiVersion: apps/v1
kind: {{ ternary "StatefulSet" "Deployment" (eq .store "kept") }}
{{ include "binfleet.metadata" .name }}
spec:
  {{- if and (hasKey .own "replicas") (or .api (not $values.keda.enabled)) }}
  replicas: {{ .own.replicas }}
  {{- end }}
  {{- if eq .store "kept" }}
  serviceName: {{ .name }}
  podManagementPolicy: Parallel
  # A store that lies unused misses deletions.
  persistentVolumeClaimRetentionPolicy: {whenDeleted: Delete, whenScaled: Delete}
  volumeClaimTemplates:
    - metadata: {name: store}
      {{- include "binfleet.storeClaim" .root | nindent 6 }}
  {{- else if eq .name "result-aggregator" }}
  # Filling a store takes as long as the history is large.
  progressDeadlineSeconds: 86400
  {{- end }}
  selector:
    matchLabels:
      {{- include "binfleet.selector" .name | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "binfleet.selector" .name | nindent 8 }}
        app.kubernetes.io/component: {{ ternary "api" "worker" .api }}
      annotations: {{ merge (dict "checksum/settings" (include "binfleet.settings" .root | sha256sum)) $values.pods.annotations | toJson }}
    spec:
      {{- include "binfleet.podRights" (list .root 10001) | nindent 6 }}
      # A worker's grace period and its time to hand jobs back, or the 30 s in which the others end
      # their requests, and then time to close the clients.
      terminationGracePeriodSeconds: {{ max 45 (add $values.shutdownGraceSeconds 25) }}
      topologySpreadConstraints:
        {{- range list "topology.kubernetes.io/zone" "kubernetes.io/hostname" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "binfleet.selector" $.name | nindent 14 }}
        {{- end }}
      {{- range $key, $value := pick $values.pods "nodeSelector" "tolerations" "affinity" }}
      {{- with $value }}
      {{ $key }}: {{ toJson . }}
      {{- end }}
      {{- end }}
      containers:
        - {{ include "binfleet.container" . | nindent 10 | trim }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 3Gi}
        {{- if eq .store "rebuilt" }}
        - name: store
          ephemeral:
            volumeClaimTemplate:
              {{- include "binfleet.storeClaim" .root | nindent 14 }}
        {{- end }}
        # A Secret that is missing does not keep the pod from starting, so that its log can say so.
        {{- range $use, $secret := include "binfleet.secrets" . | fromYaml }}
        - name: {{ $use }}-secret
          secret: {secretName: {{ quote $secret.name }}, optional: true}
        {{- end }}
        {{- range $values.pods.volumes }}
        - {{ toJson . }}
        {{- end }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
{{ include "binfleet.metadata" .name }}
spec:
  maxUnavailable: 1
  # Else an outage of Kafka or the database would block every node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "binfleet.selector" .name | nindent 6 }}
{{- if .api }}
---
apiVersion: v1
kind: Service
{{ include "binfleet.metadata" .name }}
spec:
  selector:
    {{- include "binfleet.selector" .name | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
{{- end }}
{{- end }}

{{- define "binfleet.storeClaim" -}}
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.store.storageClass }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests: {storage: {{ .Values.store.size }}}
{{- end }}

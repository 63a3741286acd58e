{{/* Takes a name. A Deployment's selector cannot change, so these stay as the first release had them. */}}
{{- define "binfleet.selector" -}}
app.kubernetes.io/name: {{ . }}
app.kubernetes.io/part-of: binfleet
{{- end }}

{{/* Takes a name. */}}
{{- define "binfleet.metadata" -}}
metadata:
  name: {{ . }}
  labels:
    app.kubernetes.io/part-of: binfleet
{{- end }}

{{/* Takes the root, a service's name and its values. */}}
{{- define "binfleet.image" -}}
{{- $root := index . 0 -}}
{{ $root.Values.image.prefix }}/{{ index . 1 }}:{{ coalesce (index . 2).tag $root.Values.image.tag $root.Chart.AppVersion }}
{{- end }}

{{- define "binfleet.tokenSecret" -}}
{{ .Values.token.existingSecret | default "binfleet-token" }}
{{- end }}

{{- define "binfleet.databaseUrl" -}}
{{ ternary "jdbc:postgresql://postgres:5432/binfleet" .Values.database.url .Values.trial.enabled }}
{{- end }}

{{- define "binfleet.databaseSecret" -}}
{{ ternary "binfleet-postgres" .Values.database.existingSecret .Values.trial.enabled }}
{{- end }}

{{- define "binfleet.teamsSecret" -}}
{{ if .Values.teams.list }}binfleet-teams{{ else }}{{ .Values.teams.existingSecret }}{{ end }}
{{- end }}

{{/* Empty if there is neither an Ingress nor a Gateway. */}}
{{- define "binfleet.publicUrl" -}}
{{- if or .Values.gateway.enabled (and .Values.ingress.enabled .Values.ingress.tlsSecret) -}}
https://{{ .Values.host }}
{{- else if .Values.ingress.enabled -}}
http://{{ .Values.host }}
{{- end -}}
{{- end }}

{{/* What a gateway sends to the aggregator. All else stays inside the cluster, as /q/metrics must. */}}
{{- define "binfleet.publicPaths" -}}
folders: [/api, /js, /webjars, /q/openapi, /q/asyncapi, /q/schemas, /q/health]
pages: [/, /sign-in, /sign-out]
files: [/style.css, /icon.svg]
{{- end }}

{{/* Takes the root and a user's id. The start of a pod's spec, at the Pod Security level restricted. */}}
{{- define "binfleet.podRights" -}}
automountServiceAccountToken: false
# A Service whose name starts with kafka would otherwise add KAFKA_* variables.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{ index . 1 }}
  fsGroup: {{ index . 1 }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- with (index . 0).Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- end }}

{{/* Takes whether the root file system is read-only. */}}
{{- define "binfleet.containerRights" -}}
securityContext:
  readOnlyRootFilesystem: {{ . }}
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
{{- end }}

{{/*
Takes the root, a name and a key. A random value, unless the Secret exists. As a hook it is no part of
the release, so a rollback brings no old value back, and uninstalling keeps it for the volumes.
*/}}
{{- define "binfleet.randomSecret" -}}
{{- if not (lookup "v1" "Secret" (index . 0).Release.Namespace (index . 1)) -}}
apiVersion: v1
kind: Secret
{{ include "binfleet.metadata" (index . 1) }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
data:
  {{ index . 2 }}: {{ randAlphaNum 48 | b64enc }}
{{- end }}
{{- end }}

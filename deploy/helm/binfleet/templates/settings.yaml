{{- include "binfleet.check" . -}}
apiVersion: v1
kind: ConfigMap
{{ include "binfleet.metadata" "binfleet" }}
data:
  {{- include "binfleet.settings" . | trim | nindent 2 }}
{{- if not .Values.token.existingSecret }}
---
{{ include "binfleet.randomSecret" (list . "binfleet-token" "token") }}
{{- end }}
{{- with .Values.teams.list }}
---
apiVersion: v1
kind: Secret
{{ include "binfleet.metadata" "binfleet-teams" }}
data:
  teams.yaml: {{ dict "teams" . | toPrettyJson | b64enc }}
{{- end }}

{{- if .Values.trial.enabled -}}
{{ include "binfleet.randomSecret" (list . "binfleet-postgres" "password") }}
---
{{ include "binfleet.trialServer" (dict "root" . "name" "postgres" "image" .Values.trial.postgresImage "user" 70 "port" 5432 "path" "/var/lib/postgresql/data") }}
          resources:
            requests: {cpu: 50m, memory: 256Mi}
            limits: {memory: 768Mi}
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
            - {name: POSTGRES_USER, value: binfleet}
            {{- include "binfleet.fromSecret" (list "POSTGRES_PASSWORD" "binfleet-postgres" "password") | nindent 12 }}
{{- end }}

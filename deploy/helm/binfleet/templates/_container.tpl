{{/* The Secrets that a service mounts, each with the key that it cannot start without. Takes what binfleet.service does. */}}
{{- define "binfleet.secrets" -}}
{{- $values := .root.Values }}
{{- with $values.kafka.existingSecret }}
kafka: {name: {{ quote . }}, needs: ""}
{{- end }}
{{- with $values.settingsSecret }}
settings: {name: {{ quote . }}, needs: ""}
{{- end }}
{{- if .api }}
token: {name: {{ include "binfleet.tokenSecret" .root | quote }}}
{{- with include "binfleet.databaseSecret" .root }}
database: {name: {{ quote . }}, needs: password}
{{- end }}
{{- with include "binfleet.teamsSecret" .root }}
teams: {name: {{ quote . }}}
{{- end }}
{{- with $values.oidc.existingSecret }}
oidc: {name: {{ quote . }}, needs: client-secret}
{{- end }}
{{- end }}
{{- end }}

{{/* Takes a variable, a Secret and its key. */}}
{{- define "binfleet.fromSecret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 }}, optional: true}
{{- end }}

{{/* Takes what binfleet.service does. */}}
{{- define "binfleet.container" -}}
{{- $values := .root.Values }}
{{- $secrets := include "binfleet.secrets" . | fromYaml }}
{{- $needs := list }}
{{- range $use, $secret := $secrets }}
{{- if hasKey $secret "needs" }}
{{- $needs = append $needs (printf "/secrets/%s/%s/%s" $use $secret.name $secret.needs) }}
{{- end }}
{{- end -}}
name: service
image: {{ include "binfleet.image" (list .root .name .own) }}
imagePullPolicy: {{ $values.image.pullPolicy }}
resources:
  {{- toYaml .own.resources | nindent 2 }}
ports:
  - {name: http, containerPort: 8080}
envFrom:
  - configMapRef: {name: binfleet}
  - secretRef: {name: {{ $values.kafka.existingSecret | default "binfleet-kafka" | quote }}, optional: true}
  {{- with $values.settingsSecret }}
  - secretRef: {name: {{ quote . }}, optional: true}
  {{- end }}
env:
  {{- if .api }}
  # A gateway learns late that a pod is stopping, so after SIGTERM the pod goes on answering for
  # the delay, and then gives open requests the timeout.
  - {name: QUARKUS_SHUTDOWN_DELAY, value: 10s}
  - {name: QUARKUS_SHUTDOWN_TIMEOUT, value: 20s}
  {{- end }}
  {{- if $values.token.asVariable }}
  {{- include "binfleet.fromSecret" (list "BINFLEET_TOKEN" (include "binfleet.tokenSecret" .root) "token") | nindent 2 }}
  {{- end }}
  {{- if .store }}
  - {name: BINFLEET_STORE, value: /store}
  {{- end }}
  {{- with $needs }}
  - {name: BINFLEET_REQUIRED_FILES, value: {{ join "," . | quote }}}
  {{- end }}
  {{- if .api }}
  - {name: BINFLEET_TOKEN_FILE, value: /secrets/token/{{ $secrets.token.name }}/token}
  - {name: BINFLEET_PRIVATE_METRICS, value: "true"}
  {{- with $secrets.teams }}
  - {name: BINFLEET_TEAMS, value: /secrets/teams/{{ .name }}/teams.yaml}
  {{- end }}
  {{- with $secrets.database }}
  {{- include "binfleet.fromSecret" (list "BINFLEET_DATABASE_PASSWORD" .name .needs) | nindent 2 }}
  {{- end }}
  {{- with $secrets.oidc }}
  {{- include "binfleet.fromSecret" (list "BINFLEET_OIDC_CLIENT_SECRET" .name .needs) | nindent 2 }}
  {{- end }}
  {{- else }}
  # A worker has no routes that a token guards.
  - {name: BINFLEET_NO_TOKEN, value: "true"}
  {{- end }}
# Ten minutes, since pods that start together on a busy node are slow.
startupProbe:
  httpGet: {path: /q/health/live, port: http}
  periodSeconds: 2
  timeoutSeconds: 5
  failureThreshold: 300
livenessProbe:
  httpGet: {path: /q/health/live, port: http}
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: {path: /q/health/ready, port: http}
  periodSeconds: 5
  timeoutSeconds: 5
{{ include "binfleet.containerRights" true }}
volumeMounts:
  - {name: tmp, mountPath: /tmp}
  {{- if .store }}
  - {name: store, mountPath: /store}
  {{- end }}
  {{- range $use, $secret := $secrets }}
  - {name: {{ $use }}-secret, mountPath: /secrets/{{ $use }}/{{ $secret.name }}, readOnly: true}
  {{- end }}
  {{- range $values.pods.volumeMounts }}
  - {{ toJson . }}
  {{- end }}
{{- end }}

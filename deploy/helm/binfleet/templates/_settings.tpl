{{/* The variables of all four services. */}}
{{- define "binfleet.settings" -}}
{{- $kafka := .Values.kafka.bootstrapServers }}
{{- if .Values.strimzi.enabled }}{{ $kafka = "binfleet-kafka-bootstrap:9092" }}{{ end }}
{{- if .Values.trial.enabled }}{{ $kafka = "kafka:9092" }}{{ end }}
{{- $database := include "binfleet.databaseUrl" . }}
{{- $own := dict
  "KAFKA_BOOTSTRAP_SERVERS" $kafka
  "BINFLEET_PARTITIONS" .Values.kafka.partitions
  "BINFLEET_REPLICATION" .Values.kafka.replication
  "BINFLEET_MIN_ISR" .Values.kafka.minIsr
  "BINFLEET_SHUTDOWN_GRACE_SECONDS" (.Values.shutdownGraceSeconds | int64 | toString)
  "BINFLEET_DATABASE_URL" $database
  "BINFLEET_DATABASE_USER" (and $database .Values.database.user)
  "BINFLEET_DATABASE_GIBIBYTES" .Values.database.gibibytes
  "BINFLEET_OIDC_URL" .Values.oidc.url
  "BINFLEET_OIDC_CLIENT_ID" .Values.oidc.clientId
  "BINFLEET_OIDC_AUDIENCE" .Values.oidc.audience
  "BINFLEET_OIDC_TEAM_CLAIM" .Values.oidc.teamClaim
  "BINFLEET_OIDC_ROLE_CLAIM" .Values.oidc.roleClaim
  "BINFLEET_PUBLIC_URL" (and .Values.oidc.url (include "binfleet.publicUrl" .)) }}
{{- $all := deepCopy .Values.settings }}
{{- range $name, $value := $own }}
{{- if and $value (not (hasKey $all $name)) }}{{ $_ := set $all $name $value }}{{ end }}
{{- end }}
{{- range $name, $value := $all }}
{{- /* Helm reads every number as a float, and would print a large one with an exponent. */}}
{{ $name }}: {{ ternary (int64 $value) $value (kindIs "float64" $value) | quote }}
{{- end }}
{{- end }}

{{/* What the schema cannot say, each with its remedy. */}}
{{- define "binfleet.check" -}}
{{- $v := .Values }}
{{- $names := list }}
{{- $hashes := list }}
{{- range $v.teams.list }}
{{- $names = append $names (lower .name) }}
{{- range .tokens }}{{ $hashes = append $hashes (lower .sha256) }}{{ end }}
{{- end }}
{{- $brokers := compact (list $v.kafka.bootstrapServers $v.strimzi.enabled $v.trial.enabled) }}
{{- if not $brokers }}
{{- fail "kafka.bootstrapServers is missing; set it to your Kafka, such as kafka.example.com:9092, or set strimzi.enabled=true, or try binfleet with --values values-trial.yaml" }}
{{- else if gt (len $brokers) 1 }}
{{- fail "kafka.bootstrapServers, strimzi.enabled and trial.enabled each give a Kafka; set only one of them" }}
{{- else if and $v.kafka.bootstrapServers (not (regexMatch `^(\w+://)?[^\s,/]+:\d+(, ?(\w+://)?[^\s,/]+:\d+)*$` $v.kafka.bootstrapServers)) }}
{{- fail (printf "kafka.bootstrapServers %q is no list of addresses; write HOST:PORT, with commas between several" $v.kafka.bootstrapServers) }}
{{- else if gt (int $v.kafka.minIsr) (int $v.kafka.replication) }}
{{- fail (printf "kafka.minIsr is %v, above kafka.replication of %v, so nothing could be written; lower it" $v.kafka.minIsr $v.kafka.replication) }}
{{- else if and $v.strimzi.enabled (gt (int $v.kafka.replication) 3) }}
{{- fail "kafka.replication is above the three brokers of strimzi.enabled; set it to 3" }}
{{- else if and $v.trial.enabled (or $v.database.url (ne (int $v.kafka.replication) 1) (ne $v.database.user "binfleet")) }}
{{- fail "trial.enabled brings one broker and its own database; turn it on with --values values-trial.yaml, and set nothing under database" }}
{{- else if and $v.database.url (not (hasPrefix "jdbc:postgresql://" $v.database.url)) }}
{{- fail "database.url is no JDBC address of PostgreSQL; write one such as jdbc:postgresql://postgres.example.com/binfleet" }}
{{- else if contains "password=" $v.database.url }}
{{- fail "database.url has a password, which a ConfigMap would show; put it into the Secret that database.existingSecret names" }}
{{- else if ne (empty $v.database.url) (empty $v.database.existingSecret) }}
{{- fail "only one of database.url and database.existingSecret is set; set both, the second to a Secret with the key password" }}
{{- else if and $v.teams.list $v.teams.existingSecret }}
{{- fail "teams.list and teams.existingSecret are both set; keep one of them" }}
{{- else if or (ne (empty $v.oidc.url) (empty $v.oidc.clientId)) (and $v.oidc.existingSecret (not $v.oidc.url)) }}
{{- fail "single sign-on needs both oidc.url and oidc.clientId; set both, or nothing under oidc" }}
{{- else if and $v.oidc.url (not (regexMatch `^https?://\S+$` $v.oidc.url)) }}
{{- fail (printf "oidc.url %q is no address; write the provider's issuer, such as https://id.example.com/realms/shop" $v.oidc.url) }}
{{- else if or (ne (len $names) (len (uniq $names))) (ne (len $hashes) (len (uniq $hashes))) }}
{{- fail "teams.list has a team's name or a token's sha256 twice; give each once" }}
{{- else if and $v.ingress.enabled $v.gateway.enabled }}
{{- fail "ingress.enabled and gateway.enabled are both true, so the Ingress would bypass the Gateway's TLS; turn one off" }}
{{- else if and (or $v.ingress.enabled $v.gateway.enabled) (not (regexMatch `^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$` $v.host)) }}
{{- fail (printf "host is %q, and an Ingress or a Gateway needs a host name; set it to one such as binfleet.example.com" $v.host) }}
{{- else if and $v.gateway.enabled (not $v.gateway.className) }}
{{- fail "gateway.className is missing; set it to one that kubectl get gatewayclass lists" }}
{{- end }}
{{- end }}

{{- $store := "" }}
{{- if not (include "binfleet.databaseUrl" .) }}
{{- $store = ternary "kept" "rebuilt" .Values.store.kept }}
{{- end }}
{{- include "binfleet.service" (dict "root" . "name" "result-aggregator" "own" .Values.aggregator "api" true "store" $store) }}

{{ include "binfleet.service" (dict "root" . "name" "instance-loader" "own" .Values.loader "api" true "store" "") }}

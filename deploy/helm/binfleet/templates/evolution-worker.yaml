{{ include "binfleet.service" (dict "root" . "name" "evolution-worker" "own" .Values.evolutionWorker "api" false "store" "") }}

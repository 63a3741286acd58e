{{ include "binfleet.service" (dict "root" . "name" "heuristic-worker" "own" .Values.heuristicWorker "api" false "store" "") }}

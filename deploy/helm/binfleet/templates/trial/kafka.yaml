{{- if .Values.trial.enabled -}}
{{ include "binfleet.trialServer" (dict "root" . "name" "kafka" "image" .Values.trial.kafkaImage "user" 1000 "port" 9092 "path" "/var/lib/kafka/data") }}
          resources:
            requests: {cpu: 200m, memory: 768Mi}
            limits: {memory: 1536Mi}
          env:
            - {name: KAFKA_HEAP_OPTS, value: -Xmx768m}
            - {name: KAFKA_NODE_ID, value: "1"}
            - {name: KAFKA_PROCESS_ROLES, value: "broker,controller"}
            # A volume's top folder may hold lost+found, which Kafka refuses.
            - {name: KAFKA_LOG_DIRS, value: /var/lib/kafka/data/log}
            # LOCAL is for kubectl port-forward, and for the broker itself.
            - {name: KAFKA_LISTENERS, value: "PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093,LOCAL://127.0.0.1:9094"}
            - {name: KAFKA_ADVERTISED_LISTENERS, value: "PLAINTEXT://kafka.{{ .Release.Namespace }}.svc:9092,LOCAL://127.0.0.1:9094"}
            - {name: KAFKA_LISTENER_SECURITY_PROTOCOL_MAP, value: "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,LOCAL:PLAINTEXT"}
            - {name: KAFKA_INTER_BROKER_LISTENER_NAME, value: LOCAL}
            - {name: KAFKA_CONTROLLER_LISTENER_NAMES, value: CONTROLLER}
            - {name: KAFKA_CONTROLLER_QUORUM_VOTERS, value: "1@127.0.0.1:9093"}
            - {name: KAFKA_AUTO_CREATE_TOPICS_ENABLE, value: "false"}
            - {name: KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS, value: "0"}
            {{- range list "OFFSETS_TOPIC" "TRANSACTION_STATE_LOG" "SHARE_COORDINATOR_STATE_TOPIC" }}
            - {name: KAFKA_{{ . }}_REPLICATION_FACTOR, value: "1"}
            - {name: KAFKA_{{ . }}_NUM_PARTITIONS, value: "2"}
            {{- end }}
            - {name: KAFKA_TRANSACTION_STATE_LOG_MIN_ISR, value: "1"}
            - {name: KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR, value: "1"}
{{- if .Values.networkPolicy.enabled }}
---
# The broker asks for no login, so only this namespace may reach it, or the database.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "binfleet.metadata" "binfleet-trial" }}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: trial}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
{{- end }}
{{- end }}

# The whole fleet on one machine, published on loopback. scripts/compose-up builds and starts it.
x-service: &service
  # Compose stops them in the opposite order, so Kafka is there while workers hand jobs back.
  depends_on: [kafka]
  environment: &settings
    KAFKA_BOOTSTRAP_SERVERS: kafka:9092
    BINFLEET_TOKEN: ${BINFLEET_TOKEN:-}
    BINFLEET_NO_TOKEN: 'true'
    BINFLEET_WEBHOOK_URL: ${BINFLEET_WEBHOOK_URL:-}
    BINFLEET_WEBHOOK_SECRET: ${BINFLEET_WEBHOOK_SECRET:-}
    OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  restart: unless-stopped
  mem_limit: 1536m
  stop_grace_period: 30s

x-service-with-store: &with-store
  <<: *service
  depends_on: [kafka, postgres]
  environment:
    <<: *settings
    BINFLEET_DATABASE_URL: jdbc:postgresql://postgres:5432/binfleet
    BINFLEET_DATABASE_USER: binfleet
    BINFLEET_DATABASE_PASSWORD: &password ${BINFLEET_DATABASE_PASSWORD:-only-within-compose}

x-worker: &worker
  <<: *service
  # A worker has a job slot for each core that it sees.
  cpus: ${BINFLEET_WORKER_CPUS:-1}

name: binfleet

services:
  evolution-worker:
    image: binfleet/evolution-worker:0.3.0
    <<: *worker
  gateway:
    image: nginx:1.28-alpine
    volumes:
      - ./gateway.conf:/etc/nginx/conf.d/default.conf:ro
      - ./gateway.sh:/gateway.sh:ro
    ports:
      - '127.0.0.1:8080:80'
    command: [sh, /gateway.sh]
    restart: unless-stopped
  grafana:
    image: grafana/grafana:12.2.0
    volumes:
      - ./grafana-source.yaml:/etc/grafana/provisioning/datasources/binfleet.yaml:ro
      - ./grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/binfleet.yaml:ro
      - ../monitoring/dashboard.json:/etc/grafana/dashboards/binfleet.json:ro
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/binfleet.json
    ports:
      - '127.0.0.1:3000:3000'
    restart: unless-stopped
  heuristic-worker:
    image: binfleet/heuristic-worker:0.3.0
    <<: *worker
  instance-loader:
    image: binfleet/instance-loader:0.3.0
    <<: *with-store
  kafka:
    image: apache/kafka:4.2.1
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: 1
    restart: unless-stopped
  postgres:
    image: postgres:17-alpine
    volumes:
      - postgres:/var/lib/postgresql/data
    environment:
      POSTGRES_USER: binfleet
      POSTGRES_PASSWORD: *password
    restart: unless-stopped
  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/rules.yml:/etc/prometheus/rules.yml:ro
    ports:
      - '127.0.0.1:9090:9090'
    restart: unless-stopped
  result-aggregator:
    image: binfleet/result-aggregator:0.3.0
    <<: *with-store

volumes:
  kafka:
  postgres:

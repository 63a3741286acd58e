{{- define "binfleet.trialGateway" -}}
{{- $paths := include "binfleet.publicPaths" . | fromYaml -}}
pid /tmp/nginx.pid;
error_log stderr;
events {}
http {
  access_log off;
  {{- range list "client_body" "proxy" "fastcgi" "uwsgi" "scgi" }}
  {{ . }}_temp_path /tmp/{{ . }};
  {{- end }}
  # The loader has the limit, and says so properly.
  client_max_body_size 0;
  proxy_http_version 1.1;
  proxy_request_buffering off;
  proxy_buffering off;
  proxy_buffer_size 16k;
  proxy_buffers 4 16k;
  proxy_read_timeout 5m;
  proxy_set_header Host $http_host;
  proxy_set_header X-Forwarded-For $remote_addr;
  server {
    listen 8080;
    location /api/submissions { proxy_pass http://instance-loader; }
    {{- range $paths.folders }}
    location {{ . }} { proxy_pass http://result-aggregator; }
    {{- end }}
    {{- range concat $paths.pages $paths.files }}
    location = {{ . }} { proxy_pass http://result-aggregator; }
    {{- end }}
    location / { return 404; }
  }
}
{{- end }}
{{- if .Values.trial.enabled -}}
# One origin for the dashboard and the API, on a cluster that has no ingress controller.
apiVersion: v1
kind: ConfigMap
{{ include "binfleet.metadata" "gateway" }}
data:
  nginx.conf: |
    {{- include "binfleet.trialGateway" . | nindent 4 }}
---
apiVersion: v1
kind: Service
{{ include "binfleet.metadata" "gateway" }}
spec:
  selector:
    {{- include "binfleet.selector" "gateway" | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: 8080}
---
apiVersion: apps/v1
kind: Deployment
{{ include "binfleet.metadata" "gateway" }}
spec:
  selector:
    matchLabels:
      {{- include "binfleet.selector" "gateway" | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "binfleet.selector" "gateway" | nindent 8 }}
        app.kubernetes.io/component: client
      annotations:
        checksum/settings: {{ include "binfleet.trialGateway" . | sha256sum }}
    spec:
      {{- include "binfleet.podRights" (list . 101) | nindent 6 }}
      containers:
        - name: nginx
          image: {{ .Values.trial.gatewayImage }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          command: [nginx, -e, stderr, -c, /etc/gateway/nginx.conf, -g, daemon off;]
          resources:
            requests: {cpu: 10m, memory: 32Mi}
            limits: {memory: 128Mi}
          readinessProbe:
            tcpSocket: {port: 8080}
            periodSeconds: 2
          {{- include "binfleet.containerRights" true | nindent 10 }}
          volumeMounts:
            - {name: settings, mountPath: /etc/gateway}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: settings, configMap: {name: gateway}}
        - {name: tmp, emptyDir: {}}
{{- end }}

{{/* A server with a volume, up to its container's own keys. Takes root, name, image, user, port and path. */}}
{{- define "binfleet.trialServer" -}}
apiVersion: v1
kind: Service
{{ include "binfleet.metadata" .name }}
spec:
  selector:
    {{- include "binfleet.selector" .name | nindent 4 }}
  ports:
    - {port: {{ .port }}}
---
apiVersion: apps/v1
kind: StatefulSet
{{ include "binfleet.metadata" .name }}
spec:
  serviceName: {{ .name }}
  replicas: 1
  selector:
    matchLabels:
      {{- include "binfleet.selector" .name | nindent 6 }}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .root.Values.store.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ .root.Values.trial.size }}}
  template:
    metadata:
      labels:
        {{- include "binfleet.selector" .name | nindent 8 }}
        app.kubernetes.io/component: trial
    spec:
      {{- include "binfleet.podRights" (list .root .user) | nindent 6 }}
      containers:
        - name: {{ .name }}
          image: {{ .image }}
          imagePullPolicy: {{ .root.Values.image.pullPolicy }}
          readinessProbe:
            tcpSocket: {port: {{ .port }}}
            periodSeconds: 2
          {{- include "binfleet.containerRights" false | nindent 10 }}
          volumeMounts:
            - {name: data, mountPath: {{ .path }}}
{{- end }}

apiVersion: v1
kind: Pod
{{ include "binfleet.metadata" "binfleet-test" }}
    app.kubernetes.io/component: client
  annotations:
    helm.sh/hook: test
spec:
  {{- include "binfleet.podRights" (list . 10001) | nindent 2 }}
  restartPolicy: Never
  tolerations: {{ toJson .Values.pods.tolerations }}
  containers:
    - name: order
      image: {{ include "binfleet.image" (list . "instance-loader" .Values.loader) }}
      imagePullPolicy: {{ .Values.image.pullPolicy }}
      command: [java, -XX:TieredStopAtLevel=1, -cp, "/service/app/*:/service/lib/main/*", io.binfleet.loader.probe.TestOrder]
      args: ["http://instance-loader", "http://result-aggregator"]
      env:
        {{- include "binfleet.fromSecret" (list "BINFLEET_TOKEN" (include "binfleet.tokenSecret" .) "token") | nindent 8 }}
      resources:
        requests: {cpu: 10m, memory: 128Mi}
        limits: {memory: 256Mi}
      {{- include "binfleet.containerRights" true | nindent 6 }}

# scripts/render-manifests writes this from deploy/helm/binfleet/templates/gateway.yaml.
apiVersion: gateway.networking.k8s.io/v1
kind: Gateway
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  gatewayClassName: "example"
  listeners:
    - name: https
      hostname: "binfleet.example.com"
      port: 443
      protocol: HTTPS
      tls:
        mode: Terminate
        certificateRefs:
          - {kind: Secret, name: "binfleet-tls"}
    - name: http
      hostname: "binfleet.example.com"
      port: 80
      protocol: HTTP
---
# One origin for the dashboard and the API.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  parentRefs:
    - {name: binfleet, sectionName: https}
  rules:
    - matches:
        - path: {type: PathPrefix, value: /api/submissions}
      backendRefs:
        - {name: instance-loader, port: 80}
      timeouts: {request: 5m}
    - matches:
        - path: {type: PathPrefix, value: /api}
        - path: {type: PathPrefix, value: /js}
        - path: {type: PathPrefix, value: /webjars}
        - path: {type: PathPrefix, value: /q/openapi}
        - path: {type: PathPrefix, value: /q/asyncapi}
        - path: {type: PathPrefix, value: /q/schemas}
        - path: {type: PathPrefix, value: /q/health}
        - path: {type: Exact, value: /}
        - path: {type: Exact, value: /sign-in}
        - path: {type: Exact, value: /sign-out}
        - path: {type: Exact, value: /style.css}
        - path: {type: Exact, value: /icon.svg}
      backendRefs:
        - {name: result-aggregator, port: 80}
      # No limit, because a batch's events stream for as long as it runs.
      timeouts: {request: 0s}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: binfleet-to-https
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  parentRefs:
    - {name: binfleet, sectionName: http}
  rules:
    - filters:
        - type: RequestRedirect
          requestRedirect: {scheme: https, statusCode: 301}

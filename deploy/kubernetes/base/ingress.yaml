# scripts/render-manifests writes this from deploy/helm/binfleet/templates/ingress.yaml.
# One origin for the dashboard and the API. The controller must pass the Host header on, allow
# bodies of 64 MB, and not buffer server-sent events.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: binfleet
  labels:
    app.kubernetes.io/part-of: binfleet
spec:
  rules:
    - host: "binfleet.example.com"
      http:
        paths:
          - {path: /api/submissions, pathType: Prefix, backend: {service: {name: instance-loader, port: {name: http}}}}
          - {path: /api, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /js, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /webjars, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /q/openapi, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /q/asyncapi, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /q/schemas, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /q/health, pathType: Prefix, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /, pathType: Exact, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /sign-in, pathType: Exact, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /sign-out, pathType: Exact, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /style.css, pathType: ImplementationSpecific, backend: {service: {name: result-aggregator, port: {name: http}}}}
          - {path: /icon.svg, pathType: ImplementationSpecific, backend: {service: {name: result-aggregator, port: {name: http}}}}

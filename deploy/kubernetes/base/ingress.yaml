# One origin for the dashboard and the API. The controller must pass the Host header on, allow
# bodies of 64 MB, and not buffer server-sent events.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: binfleet
spec:
  rules:
    - host: binfleet.example.com
      http:
        paths:
          - path: /api/submissions
            pathType: Prefix
            backend:
              service: {name: instance-loader, port: {name: http}}
          - path: /
            pathType: Prefix
            backend:
              service: {name: result-aggregator, port: {name: http}}

# Scales both workers from zero on the aggregator's backlog, which Prometheus must scrape.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-objects.yaml

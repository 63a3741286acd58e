# Scraping and alerts, for the Prometheus Operator.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - monitoring.yaml
# Only vars are filled in after an overlay has set its namespace.
vars:
  - name: ALERTS_NAMESPACE
    objref: {apiVersion: v1, kind: Service, name: result-aggregator}
    fieldref: {fieldpath: metadata.namespace}
configurations:
  - var-references.yaml

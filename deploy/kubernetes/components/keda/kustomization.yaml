# Scales both workers from zero on the aggregator's backlog, which Prometheus must scrape.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-objects.yaml
# Only vars are filled in after an overlay has set its namespace.
vars:
  - name: KEDA_NAMESPACE
    objref: {apiVersion: v1, kind: Service, name: result-aggregator}
    fieldref: {fieldpath: metadata.namespace}
configurations:
  - var-references.yaml

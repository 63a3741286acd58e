# The Gateway API with TLS, in place of the base's Ingress. kubectl apply deletes nothing, so on a
# fleet that runs, also run: kubectl delete ingress binfleet
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - gateway.yaml
patches:
  - target: {kind: Ingress, name: binfleet}
    patch: |
      $patch: delete
      apiVersion: networking.k8s.io/v1
      kind: Ingress
      metadata:
        name: binfleet

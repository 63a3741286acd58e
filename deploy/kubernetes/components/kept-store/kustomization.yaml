# The aggregators as a StatefulSet, so that a new pod takes over its predecessor's store. On a fleet
# that runs, wait until they are ready, and then run: kubectl delete deployment result-aggregator
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: Deployment, name: result-aggregator}
    options: {allowKindChange: true}
    patch: |
      - {op: replace, path: /kind, value: StatefulSet}
      - {op: remove, path: /spec/progressDeadlineSeconds}
      - {op: add, path: /spec/serviceName, value: result-aggregator}
      - {op: add, path: /spec/podManagementPolicy, value: Parallel}
      - {op: add, path: /spec/persistentVolumeClaimRetentionPolicy, value: {whenDeleted: Delete, whenScaled: Delete}}
      - {op: add, path: /spec/volumeClaimTemplates, value: [{metadata: {name: store}}]}
      - {op: move, from: /spec/template/spec/volumes/1/ephemeral/volumeClaimTemplate/spec, path: /spec/volumeClaimTemplates/0/spec}
      - {op: remove, path: /spec/template/spec/volumes/1}

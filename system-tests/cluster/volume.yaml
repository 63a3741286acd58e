---
# A local volume honours a pod's fsGroup, and a hostPath does not.
apiVersion: v1
kind: PersistentVolume
metadata:
  name: volume-NUMBER
spec:
  storageClassName: local
  accessModes: [ReadWriteOnce]
  capacity:
    storage: 100Gi
  local:
    path: STATE/volumes/NUMBER
  nodeAffinity:
    required:
      nodeSelectorTerms:
        - matchExpressions:
            - {key: kubernetes.io/hostname, operator: Exists}

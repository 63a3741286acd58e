apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
# It then does without the kernel's settings that it may not change.
featureGates:
  KubeletInUserNamespace: true
oomScoreAdj: 0
maxOpenFiles: 20000
failSwapOn: false
cgroupDriver: cgroupfs
authentication:
  x509:
    clientCAFile: STATE/pki/ca.crt
authorization:
  mode: AlwaysAllow
clusterDomain: cluster.local
clusterDNS: [ADDRESS]
resolvConf: ""
volumePluginDir: STATE/flex
# A changed Secret reaches its pods within this time, in place of a minute.
syncFrequency: 10s
# The disk is the machine's, however full, and an image that is removed cannot be pulled again.
imageGCHighThresholdPercent: 100
evictionHard:
  nodefs.available: 1Gi
  imagefs.available: 1Gi

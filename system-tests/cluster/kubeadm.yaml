# kubeadm only makes the certificates and the clients' files.
apiVersion: kubeadm.k8s.io/v1beta4
kind: ClusterConfiguration
# With no version, it would ask the internet for the latest.
kubernetesVersion: v1.34.0
encryptionAlgorithm: ECDSA-P256
certificatesDir: STATE/pki
---
apiVersion: kubeadm.k8s.io/v1beta4
kind: InitConfiguration
nodeRegistration:
  name: node
  criSocket: unix:///run/containerd/containerd.sock
localAPIEndpoint:
  advertiseAddress: ADDRESS

apiVersion: v2
name: binfleet
description: Two-dimensional bin packing as message-driven services
type: application
version: 0.3.0
appVersion: 0.3.0
kubeVersion: ">=1.27.0-0"

varReference:
  - {kind: PrometheusRule, path: spec/groups/rules/expr}
  - {kind: PrometheusRule, path: spec/groups/rules/labels/fleet}

package io.binfleet.system;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Makes a broker refuse topic settings, as hosted clusters do. */
public final class HostedPolicy implements CreateTopicPolicy {
  @Override
  public void validate(RequestMetadata topic) {
    if (topic.topic().startsWith("__")) {
      return;
    }
    if (topic.configs().containsKey("segment.bytes")) {
      throw new PolicyViolationException("not for you to set");
    }
    if (Long.parseLong(topic.configs().getOrDefault("retention.ms", "0")) > 7 * 86_400_000L) {
      throw new PolicyViolationException("a week at most");
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}

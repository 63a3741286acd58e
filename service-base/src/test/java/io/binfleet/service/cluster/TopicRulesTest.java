package io.binfleet.service.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.protocol.Topic;
import io.binfleet.service.FleetConfig;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicRulesTest {
  /** Takes the settings by the names of their methods. */
  private static TopicRules rules(Map<String, Integer> settings) {
    InvocationHandler config =
        (self, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(self, method, arguments)
                : Optional.ofNullable(settings.get(method.getName()));
    return new TopicRules(
        (FleetConfig)
            Proxy.newProxyInstance(
                FleetConfig.class.getClassLoader(), new Class<?>[] {FleetConfig.class}, config));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compact         | 604800000 | 1000 | fine",
        "compact,delete  | 604800000 | -1   | retention.ms=604800000",
        "delete, compact | -1        | 1000 | retention.bytes=1000",
        "compact,delete  | -1        | -1   | fine",
        "delete          | 1         | -1   | retention.ms=1",
        "delete          | -1        | 1000 | retention.bytes=1000",
        "delete          | -1        | -1   | stay on Kafka",
        "''              | 1         | 1    | stay on Kafka"
      })
  void aPolicyThatCanDeleteFinishedBatchesIsAFault(
      String policy, String millis, String bytes, String words) {
    Map<String, String> settings =
        Map.of("cleanup.policy", policy, "retention.ms", millis, "retention.bytes", bytes);
    Optional<String> fault = TopicRules.fault(Topic.RESULTS, settings);
    assertThat(fault.isPresent()).isEqualTo(words.startsWith("retention"));
    assertThat(fault.or(() -> TopicRules.blemish(Topic.RESULTS, settings)).orElse("fine"))
        .contains(words);
    assertThat(TopicRules.fault(Topic.JOBS_HEURISTIC_BULK, settings)).isEmpty();
  }

  @Test
  void aTopicMustTakeOurLargestRecord() {
    assertThat(TopicRules.fault(Topic.PARTS, Map.of("max.message.bytes", "100000")))
        .hasValue("has max.message.bytes=100000; raise it to at least 750000");
  }

  @Test
  void ourOwnSettingsAreSoundAndEraseWithinADay() {
    TopicRules rules = rules(Map.of());
    for (Topic topic : Topic.values()) {
      Map<String, String> all = new HashMap<>(rules.required(topic));
      assertThat(all).containsOnlyKeys("cleanup.policy");
      all.putAll(rules.optional(topic));
      assertThat(TopicRules.fault(topic, all).or(() -> TopicRules.blemish(topic, all))).isEmpty();
      assertThat(all)
          .containsEntry(topic.compacted() ? "max.compaction.lag.ms" : "segment.ms", "86400000");
    }
  }

  @Test
  void whatTheOperatorAsksForIsNeverLeftOut() {
    TopicRules rules = rules(Map.of("jobRetentionDays", 2, "minIsr", 2));
    assertThat(rules.required(Topic.JOBS_EVOLUTION_LONG))
        .containsEntry("retention.ms", "172800000")
        .containsEntry("min.insync.replicas", "2");
    assertThat(rules.optional(Topic.JOBS_EVOLUTION_LONG)).doesNotContainKey("retention.ms");
  }
}

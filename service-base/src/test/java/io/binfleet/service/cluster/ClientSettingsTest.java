package io.binfleet.service.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;

class ClientSettingsTest {
  private static final Map<String, Object> OWN =
      Map.of(
          "bootstrap.servers",
          "127.0.0.1:1",
          "key.deserializer",
          StringDeserializer.class,
          "value.deserializer",
          StringDeserializer.class);

  /** This fails when a newer client refuses a further setting. */
  @Test
  void aShareConsumerGetsEverySettingButThoseThatItRefuses() {
    ConsumerConfig.configDef()
        .defaultValues()
        .forEach(
            (name, usual) -> {
              Map<String, Object> given = new HashMap<>();
              given.put(name, usual);
              ClientSettings settings = new ClientSettings(given);
              assertThat(settings.ofShareConsumer(OWN).containsKey(name))
                  .as(name)
                  .isEqualTo(shareConsumersTake(settings.with(OWN)));
            });
  }

  /** Asks the class that a share consumer would ask, which is not public. */
  private static boolean shareConsumersTake(Map<String, Object> settings) {
    try {
      Constructor<?> parser =
          Class.forName("org.apache.kafka.clients.consumer.ShareConsumerConfig")
              .getDeclaredConstructor(Map.class);
      parser.setAccessible(true);
      parser.newInstance(settings);
      return true;
    } catch (ReflectiveOperationException e) {
      assertThat(e).cause().isInstanceOf(ConfigException.class).hasMessageContaining("share group");
      return false;
    }
  }

  @Test
  void aConsumerInNoGroupGetsNoSettingOfGroups() {
    ClientSettings settings =
        new ClientSettings(
            Map.of("group.protocol", "consumer", "session.timeout.ms", "45000", "group.id", "a"));
    assertThatCode(() -> new ConsumerConfig(settings.ofLoneConsumer(OWN)))
        .doesNotThrowAnyException();
    assertThat(settings.ofLoneConsumer(OWN)).doesNotContainKey("group.id");
  }
}

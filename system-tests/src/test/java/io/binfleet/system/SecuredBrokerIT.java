package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.result.Status;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker that takes no client without TLS and a password, so that every client must have both.
 */
@Tag("slow")
class SecuredBrokerIT {
  private static final String PASSWORD = "kafka-password-4711";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"fleet\""
          + " password=\""
          + PASSWORD
          + "\"";

  @Test
  void theKafkaSettingsReachEveryClientAndNoLog(@TempDir Path folder) throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    Checkout.output(
        Path.of(Checkout.JAVA).resolveSibling("keytool").toString(),
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=broker",
        "-ext",
        "SAN=ip:127.0.0.1",
        "-keystore",
        keys,
        "-storepass",
        PASSWORD);
    String[] client = {
      "KAFKA_SECURITY_PROTOCOL=SASL_SSL",
      "KAFKA_SASL_MECHANISM=PLAIN",
      "KAFKA_SASL_JAAS_CONFIG=" + LOGIN + ";",
      "KAFKA_SSL_TRUSTSTORE_LOCATION=" + keys,
      "KAFKA_SSL_TRUSTSTORE_PASSWORD=" + PASSWORD,
      "BINFLEET_LOG_LEVEL=DEBUG"
    };
    try (Fleet fleet =
        Fleet.onOwnBroker(
            "secured",
            "listener.security.protocol.map=PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name=PLAINTEXT",
            "sasl.enabled.mechanisms=PLAIN",
            "sasl.mechanism.inter.broker.protocol=PLAIN",
            "listener.name.plaintext.plain.sasl.jaas.config="
                + LOGIN
                + " user_fleet=\""
                + PASSWORD
                + "\";",
            "ssl.keystore.location=" + keys,
            "ssl.keystore.password=" + PASSWORD,
            "ssl.truststore.location=" + keys,
            "ssl.truststore.password=" + PASSWORD)) {
      fleet.start(Fleet.HEURISTIC, client);
      fleet.start(Fleet.EVOLUTION, client);
      Node loader = fleet.start(Fleet.LOADER, client);
      Api api = new Api(loader.port(), fleet.start(Fleet.AGGREGATOR, client).port()).awaitReady();
      loader.api().awaitReady();
      // Large enough to travel in parts, which have a client of their own.
      assertThat(
              api.results(
                  api.submit("algorithm=fff,lns&timeLimit=100ms", Checkout.generate(5, 30_000, 1))))
          .hasSize(2)
          .allMatch(result -> result.status() == Status.SOLVED);
      assertThat(fleet.logs()).contains("ended as solved").doesNotContain(PASSWORD);
    }
  }
}

package io.binfleet.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.result.Parameters;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Balance;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Defect;
import io.binfleet.packing.FirstCut;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Monitor;
import io.binfleet.packing.Rotation;
import io.binfleet.packing.Trim;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.job.JobMessage;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.wire.UnreadableMessage;
import io.binfleet.protocol.wire.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples under {@code stored} were written by released versions. They are never edited. */
class StoredMessagesTest {
  private static byte[] sample(String name) throws IOException {
    try (InputStream in =
        StoredMessagesTest.class.getResourceAsStream("/stored/1/" + name + ".txt")) {
      return in.readAllBytes();
    }
  }

  private static <T> T read(String name, Class<T> type) throws IOException {
    return Wire.decode(sample(name), type);
  }

  @Test
  void version1OpensWhole() throws IOException {
    Batch batch = read("batch", Batch.class);
    assertThat(batch.variants()).containsExactly(new Variant("mho-moga", 7, new Parameters(10, 2)));
    assertThat(batch.tuning())
        .extracting(
            t -> t.get(BatchOptions.TIME_LIMIT),
            t -> t.get(BatchOptions.BALANCE),
            t -> t.values().get("genes"))
        .containsExactly(1500L, Balance.CG, List.of("tp"));
    assertThat(read("cancellation", Cancellation.class).atMillis()).isEqualTo(1_790_000_000_000L);
    Instance instance = read("instance", BatchInstance.class).instance().toInstance();
    assertThat(instance.items())
        .containsExactly(
            Item.of("door", 5.5, 4)
                .withQuantity(2)
                .withWeight(2.5)
                .withRotation(Rotation.FORBIDDEN),
            Item.of("2", 3, 3));
    Result stored = read("outcome", JobOutcome.class).result();
    assertThat(stored.front()).isNotEmpty();
    assertThat(ResultChecker.faults(instance, stored)).isEmpty();
    assertThat(
            new JobRunner(1, 1)
                .run(read("job", JobMessage.class).toJob(offset -> null), 0, new Monitor() {})
                .binsUsed())
        .isEqualTo(stored.binsUsed());
  }

  @Test
  void aJobNeedsVersion2WithoutItsInstance() throws IOException {
    JobMessage whole = read("job", JobMessage.class);
    assertThat(Wire.encode(whole)).isEqualTo(sample("job"));
    byte[] pointing =
        Wire.encode(new JobMessage(whole.name(), null, 7L, whole.variant(), whole.tuning(), 1));
    assertThat(new String(pointing, UTF_8)).startsWith("binfleet/2 json");
    assertThat(
            Wire.decode(pointing, JobMessage.class)
                .toJob(offset -> offset == 7 ? whole.instance() : null))
        .isEqualTo(read("job", Job.class));
  }

  /** An older worker would pass over these fields, and pack as if they were not there. */
  @Test
  void soDoesAJobWithARuleThatVersion1Lacks() throws IOException {
    JobMessage old = read("job", JobMessage.class);
    Instance plain = old.instance().toInstance();
    BinType bin = plain.bins().get(0);
    for (Instance ruled :
        List.of(
            plain.withStages(3),
            plain.withFirstCut(FirstCut.VERTICAL),
            Instance.of(List.of(bin.withTrim(Trim.of(0))), plain.items()),
            Instance.of(List.of(bin.withDefects(List.of(Defect.of(0, 0, 1, 1)))), plain.items()))) {
      byte[] job =
          Wire.encode(
              new JobMessage(
                  old.name(), InstanceJson.of(ruled), null, old.variant(), old.tuning(), 1));
      assertThat(new String(job, UTF_8)).startsWith("binfleet/2 json");
      assertThat(Wire.decode(job, JobMessage.class).instance().toInstance()).isEqualTo(ruled);
    }
  }

  @Test
  void kindsOfMessageThatVersion1LacksSayThatTheyAreNewer() {
    for (Object message : List.of(new Ending(1, true), new Closing(null))) {
      assertThat(new String(Wire.encode(message), UTF_8)).startsWith("binfleet/2 json");
    }
  }

  @Test
  void aNewerVersionIsRefusedByName() throws IOException {
    byte[] newer =
        new String(sample("job"), UTF_8)
            .replace("binfleet/1", "binfleet/" + (Wire.VERSION + 1))
            .getBytes(UTF_8);
    assertThatThrownBy(() -> Wire.decode(newer, JobMessage.class))
        .isInstanceOf(UnreadableMessage.class)
        .hasMessageContaining("format version " + (Wire.VERSION + 1));
  }

  @ParameterizedTest
  @ValueSource(classes = {Batch.class, BatchInstance.class, JobMessage.class})
  void aMessageThatLacksItsFieldsIsUnreadable(Class<?> type) {
    assertThatThrownBy(() -> Wire.decode("binfleet/1 json\n{}".getBytes(UTF_8), type))
        .isInstanceOf(UnreadableMessage.class);
  }
}

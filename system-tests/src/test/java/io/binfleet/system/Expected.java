package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.InstanceFiles;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.ResultChecker;
import io.binfleet.formats.result.Status;
import io.binfleet.report.Report;
import io.binfleet.report.Summary;
import java.util.List;

/** What a batch of one file must give: a valid solution for each instance and algorithm. */
record Expected(List<NamedInstance> instances, List<String> algorithms) {
  static Expected of(byte[] file, String algorithms) {
    return new Expected(
        InstanceFiles.read(
            List.of(new Source("upload", file)),
            null,
            Overrides.NONE,
            Limits.STANDARD,
            notice -> {}),
        List.of(algorithms.split(",")));
  }

  int jobs() {
    return instances.size() * algorithms.size();
  }

  void check(List<Result> results) {
    assertThat(results.size()).as("results").isEqualTo(jobs());
    for (int job = 0; job < jobs(); job++) {
      NamedInstance named = instances.get(job / algorithms.size());
      Result result = results.get(job);
      assertThat(result.status()).as(result.error()).isEqualTo(Status.SOLVED);
      assertThat(result.instance()).isEqualTo(named.name());
      assertThat(result.algorithm()).isEqualTo(algorithms.get(job % algorithms.size()));
      assertThat(ResultChecker.faults(named.instance(), result)).isEmpty();
    }
  }

  /** Checks the results, and that the report is the sum of them. */
  void check(List<Result> results, Report report) {
    check(results);
    assertThat(report.algorithms()).extracting(Summary::algorithm).isEqualTo(algorithms);
    for (Summary summary : report.algorithms()) {
      assertThat(summary.instances()).isEqualTo(instances.size());
      assertThat(summary.bins())
          .isEqualTo(
              results.stream()
                  .filter(result -> result.algorithm().equals(summary.algorithm()))
                  .mapToLong(Result::binsUsed)
                  .sum());
    }
  }
}

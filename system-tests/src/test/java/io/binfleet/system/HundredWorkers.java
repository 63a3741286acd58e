package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.system.crowd.GuestWorker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Ten workers of four slots and then a hundred, on one broker with Kafka's own settings, and with
 * jobs that sleep for ten seconds. {@code scripts/hundred-workers} runs it; CI does not.
 */
class HundredWorkers {
  private static final int SLOTS = 4;
  private static final Duration SETTLING = Duration.ofSeconds(90);
  private static final int SECONDS = 120;

  private final List<GuestWorker> workers = new ArrayList<>();

  @Test
  void aHundredWorkers() throws Exception {
    try (Fleet fleet = Fleet.onStockBrokers("crowd", StockBrokers.NEWEST, 1)) {
      Api api = fleet.front();
      String id =
          api.submit("timeLimit=10s&threads=1" + Checkout.seeds(100), Checkout.generate(2, 2, 500));
      try {
        for (int count : new int[] {10, 100}) {
          while (workers.size() < count) {
            workers.add(new GuestWorker(Checkout.ROOT, fleet.bootstrap(), workers.size(), SLOTS));
            Thread.sleep(300);
          }
          Thread.sleep(SETTLING.toMillis());
          measure(api, id);
        }
        assertThat(api.status(id).failed()).isZero();
      } finally {
        List<Thread> stopping = workers.stream().map(worker -> new Thread(worker::close)).toList();
        stopping.forEach(Thread::start);
        for (Thread thread : stopping) {
          thread.join();
        }
      }
    }
  }

  /** The slots are counted twice: as they are seen, and by the results that reach the store. */
  private void measure(Api api, String id) throws Exception {
    List<Map<String, Double>> before = workers.stream().map(GuestWorker::bytesRead).toList();
    int finished = api.status(id).finished();
    long start = System.nanoTime();
    long busy = 0;
    for (int sample = 0; sample < 10 * SECONDS; sample++) {
      Thread.sleep(100);
      busy += workers.stream().mapToInt(GuestWorker::busy).sum();
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Map<String, Long> mean = new TreeMap<>();
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (int n = 0; n < workers.size(); n++) {
      Map<String, Double> read = workers.get(n).bytesRead();
      before.get(n).forEach((client, bytes) -> read.merge(client, -bytes, Double::sum));
      read.forEach((client, bytes) -> mean.merge(client, Math.round(bytes / seconds), Long::sum));
      rates.accept(read.values().stream().mapToDouble(bytes -> bytes / seconds).sum());
    }
    mean.replaceAll((client, sum) -> sum / workers.size());
    int slots = SLOTS * workers.size();
    System.out.printf(
        "%d workers: slots %.1f%% busy, and %.1f%% by their results; each reads %.0f bytes a"
            + " second, and %.0f at most; %s%n",
        workers.size(),
        100.0 * busy / (10 * SECONDS) / slots,
        100 * 10 * (api.status(id).finished() - finished) / seconds / slots,
        rates.getAverage(),
        rates.getMax(),
        mean);
  }
}

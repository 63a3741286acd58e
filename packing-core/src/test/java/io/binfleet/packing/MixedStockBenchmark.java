package io.binfleet.packing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Steps a second of the whole search, for 300 parts on four sizes of sheet. It uses only the public
 * classes, so it also runs on an earlier release.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MixedStockBenchmark {
  private static final int STEPS = 20_000;

  /** Whether a saw cuts. */
  @Param({"true", "false"})
  public boolean guillotine;

  private Instance instance;

  /** Makes an order that no bound proves. */
  @Setup
  public void prepare() {
    Random random = new Random(1);
    List<Item> items =
        IntStream.range(0, 300)
            .mapToObj(i -> Item.of("part " + i, 20 + random.nextInt(180), 20 + random.nextInt(180)))
            .toList();
    List<BinType> bins =
        IntStream.range(0, 4)
            .mapToObj(i -> BinType.of("sheet " + i, 1000 - 130 * i, 900 - 110 * i).withStock(3))
            .toList();
    instance = Instance.of(bins, items).withGuillotine(guillotine);
  }

  /** One search. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Packing search() {
    return Packer.pack(instance, Options.defaults().withIterations(STEPS));
  }
}

package io.binfleet.service.team;

import io.binfleet.service.Loops;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Keeps one task running for each of some settings, as the file of teams changes. */
public final class TeamTasks<K> {
  private static final long LOOK_MILLIS = 1000;

  private final Map<K, AtomicBoolean> running = new HashMap<>();

  /** Work that goes on while it is wanted. If it throws, it is started again. */
  public interface Task<K> {
    void run(K settings, BooleanSupplier wanted) throws Exception;
  }

  private TeamTasks() {}

  /** Starts a task for each key that appears, and tells it to end when its key has gone. */
  public static <K> void start(Loops loops, String name, Supplier<Set<K>> keys, Task<K> task) {
    TeamTasks<K> tasks = new TeamTasks<>();
    loops.start(
        name + "-of-teams",
        () -> {
          do {
            tasks.follow(loops, name, keys.get(), task);
          } while (loops.pause(LOOK_MILLIS));
        });
  }

  private void follow(Loops loops, String name, Set<K> keys, Task<K> task) {
    running.forEach((key, wanted) -> wanted.set(keys.contains(key)));
    running.keySet().retainAll(keys);
    for (K key : keys) {
      AtomicBoolean wanted = new AtomicBoolean(true);
      if (running.putIfAbsent(key, wanted) == null) {
        loops.start(name, () -> task.run(key, () -> loops.running() && wanted.get()));
      }
    }
  }
}

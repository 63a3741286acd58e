package io.binfleet.service.work;

import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.BinType;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Item;
import io.binfleet.packing.Options;
import io.binfleet.packing.Packer;
import io.binfleet.packing.Packing;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchEvent;
import io.binfleet.protocol.Topic;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.job.AttemptMark;
import io.binfleet.protocol.job.JobId;
import io.binfleet.protocol.job.JobOutcome;
import io.binfleet.protocol.job.JobRunner;
import io.binfleet.service.FleetClock;
import io.binfleet.service.answer.Answer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Workers on one thread and a fake clock, with lists in place of topics. */
final class Simulation {
  static final Duration GRACE = Duration.ofSeconds(10);

  private static final Variant FFF = new Variant("fff", 0, null);
  private static final Packing PACKING =
      Packer.pack(
          Instance.of(List.of(BinType.of("1", 9, 9)), List.of(Item.of("1", 5, 5))),
          Options.defaults());
  static final JobOutcome SOLVED = new JobOutcome(Result.of("a", FFF, PACKING, false, 1), null);
  static final JobOutcome STOPPED = new JobOutcome(Result.of("a", FFF, PACKING, true, 1), null);

  private static final long STEP_MILLIS = 100;

  private final AtomicLong now = new AtomicLong();
  final FleetClock clock = FleetClock.of(now::get);
  final List<BatchEvent> events = new ArrayList<>();
  final List<Map.Entry<String, AttemptMark>> marks = new ArrayList<>();
  final List<Map.Entry<String, JobOutcome>> results = new ArrayList<>();
  final List<String> deadLetters = new ArrayList<>();
  private final List<Process> processes = new ArrayList<>();

  /** Until then, no worker can tell how far the batches topic goes. */
  long slowUntil;

  /** What a job does in its slot. */
  interface Run {
    JobOutcome run(BooleanSupplier stop);
  }

  /** Unwinds the thread of a worker that has been killed. */
  static final class Killed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  static BatchEvent submitted(String id, long createdMillis) {
    Tuning tuning = new Tuning(Map.of("islands", 1, "genes", List.of()));
    return new BatchEvent.Submitted(
        new Batch(id, createdMillis, "", "a", 1, List.of(FFF), tuning, "bound", 0));
  }

  /** Lets time pass, during which every live worker's timer runs. */
  void pass(Duration time) {
    for (long left = time.toMillis(); left > 0; left -= STEP_MILLIS) {
      now.addAndGet(Math.min(left, STEP_MILLIS));
      processes.forEach(process -> process.suspects.tick());
    }
  }

  /** A worker of one slot that has read all there is. */
  Process start() {
    Process process = new Process();
    processes.add(process);
    process.read();
    return process;
  }

  /** The first delivery of a job that has just been released. */
  Job job(String key, Run run) {
    return new Job(label(key, 1, 0, OptionalLong.of(clock.millis()), -1), run);
  }

  /** A job that was released at time 0, in a partition that its worker has just been given. */
  Job inherited(String key, Run run) {
    return new Job(label(key, 1, 0, OptionalLong.of(0), clock.millis()), run);
  }

  /** A job that a loader of an earlier release has published. */
  Job old(String key, long batchMillis, Run run) {
    return new Job(new Delivery.Label(key, batchMillis, true, 1, 0, OptionalLong.empty(), -1), run);
  }

  /** Of a batch of time 0. */
  static Delivery.Label label(
      String key, int count, int lost, OptionalLong released, long takenOver) {
    return new Delivery.Label(key, 0, true, count, lost, released, takenOver);
  }

  /** Cancels a batch, and does what the dispatcher then does. */
  void cancel(String batch) {
    events.add(new BatchEvent.Cancelled(batch));
    marks.add(Map.entry(batch, AttemptMark.CLOSED));
  }

  Job job(Delivery.Label label, Run run) {
    return new Job(label, run);
  }

  /** A worker. It reads the topics only when it has to, or is told to. */
  final class Process implements MarkLog {
    final Attempts attempts = new Attempts(this);
    final OpenBatches batches = new OpenBatches(clock, this::readBatches);
    final Drain drain = new Drain(clock, GRACE);
    final Suspects suspects = new Suspects(attempts, clock, this::pause);
    final JobHandler handler =
        new JobHandler(
            1,
            new Need(batches, attempts, new FinishedJobs(this, clock), drain, this::pause),
            attempts,
            suspects,
            drain,
            clock);

    /** How often it has read the finished jobs. */
    int recalls;

    private int eventsRead;
    private int marksRead;

    void read() {
      if (batches.needed()) {
        readBatches();
      }
      catchUp();
    }

    /** From now on it writes nothing. */
    Killed kill() {
      processes.remove(this);
      return new Killed();
    }

    @Override
    public void send(String key, AttemptMark mark) {
      write(key, mark);
    }

    @Override
    public void sendFinished(String key, Duration took) {
      write(key, AttemptMark.FINISHED);
    }

    @Override
    public void write(String key, AttemptMark mark) {
      if (processes.contains(this)) {
        marks.add(Map.entry(key, mark));
      }
    }

    @Override
    public void writeAndRead(String key, AttemptMark mark) {
      write(key, mark);
      catchUp();
    }

    @Override
    public void catchUp() {
      for (; marksRead < marks.size(); marksRead++) {
        Map.Entry<String, AttemptMark> mark = marks.get(marksRead);
        if (mark.getValue().partition() == AttemptMark.FOR_ALL) {
          attempts.note(mark.getKey(), mark.getValue());
        }
      }
    }

    @Override
    public Optional<List<String>> finishedSince(long millis, int most) {
      recalls++;
      return Optional.of(
          marks.stream()
              .filter(mark -> mark.getValue() == AttemptMark.FINISHED)
              .map(Map.Entry::getKey)
              .toList());
    }

    private boolean readBatches() {
      if (clock.millis() < slowUntil) {
        return false;
      }
      for (; eventsRead < events.size(); eventsRead++) {
        batches.note(events.get(eventsRead));
      }
      return true;
    }

    private boolean pause(long millis) {
      pass(Duration.ofMillis(millis));
      return true;
    }
  }

  /** A job's record. */
  final class Job implements Delivery {
    private final Label label;
    private final Run run;
    int runs;

    /** So many of its runs lack memory beside other jobs. */
    int crowded;

    boolean decided;
    boolean goesOn;

    private Job(Label label, Run run) {
      this.label = label;
      this.run = run;
    }

    @Override
    public Label label() {
      return label;
    }

    @Override
    public boolean ahead() {
      return false;
    }

    @Override
    public boolean decided() {
      return decided;
    }

    @Override
    public void bury(String reason) {
      deadLetters.add(reason);
    }

    @Override
    public void buryIfUnreadable() {}

    @Override
    public Answer solve(Topic lane, JobId id, OptionalInt instance, BooleanSupplier stop) {
      return runs++ < crowded
          ? answer(new JobOutcome(null, JobRunner.OUT_OF_MEMORY), true)
          : answer(run.run(stop), false);
    }

    @Override
    public boolean handOn(Result stopped) {
      return goesOn;
    }

    @Override
    public Answer fail(Topic lane, JobId id, String reason) {
      return answer(new JobOutcome(null, reason), false);
    }

    private Answer answer(JobOutcome outcome, boolean crowdedOut) {
      return new Answer(outcome, crowdedOut, () -> results.add(Map.entry(label.key(), outcome)));
    }
  }
}

package io.binfleet.system.crowd;

import io.binfleet.evolution.EvolutionWorker;
import io.binfleet.evolution.PartitionedLanes;
import io.binfleet.evolution.SharedLanes;
import io.binfleet.service.FleetClock;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.Loops;
import io.binfleet.service.cluster.Cluster;
import io.binfleet.service.solve.JobSolver;
import io.binfleet.service.solve.SleepingSolver;
import io.binfleet.service.worker.Takeovers;
import io.binfleet.service.worker.Worker;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Tracer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.Logger;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * An evolution worker inside the test's process. It is made of the product's own beans, but for its
 * {@link SleepingSolver} and its {@link PlainChannels}.
 */
public final class GuestWorker implements AutoCloseable {
  private static final Logger ROOT_LOG = LogContext.getLogContext().getLogger("");

  private static final Logger OWN_LOG = LogContext.getLogContext().getLogger("io.binfleet");

  static {
    // Until Quarkus has started, its log takes every line, under one lock.
    ROOT_LOG.setLevel(Level.OFF);
    OWN_LOG.setLevel(Level.WARNING);
    ROOT_LOG.setHandlers(new Handler[] {new ConsoleHandler()});
  }

  private final Map<Class<?>, Object> beans = new HashMap<>();
  private final ByteCounter.Total total = new ByteCounter.Total();
  private final PlainChannels channels;

  /** Starts one, whose number makes its name. */
  public GuestWorker(Path checkout, String bootstrap, int number, int slots) throws IOException {
    Map<String, Object> common =
        Map.of(
            "bootstrap.servers",
            bootstrap,
            "metric.reporters",
            ByteCounter.class.getName(),
            ByteCounter.TOTAL,
            total);
    channels = new PlainChannels(checkout, common);
    beans.put(Map.class, common);
    beans.put(StartupEvent.class, new StartupEvent());
    beans.put(ShutdownEvent.class, new ShutdownEvent());
    beans.put(int.class, number);
    beans.put(String.class, "guest");
    beans.put(
        FleetConfig.class,
        PlainChannels.stub(
            FleetConfig.class,
            (method, none) -> Optional.of(slots).filter(same -> method.getName().equals("jobs"))));
    beans.put(FleetClock.class, FleetClock.of(System::currentTimeMillis));
    beans.put(MeterRegistry.class, new SimpleMeterRegistry());
    beans.put(Tracer.class, OpenTelemetry.noop().getTracer(""));
    beans.put(KafkaClientService.class, channels.clients());
    beans.put(JobSolver.class, bean(SleepingSolver.class));
    for (Class<?> type :
        List.of(Cluster.class, SharedLanes.class, PartitionedLanes.class, EvolutionWorker.class)) {
      fire(StartupEvent.class, type);
    }
  }

  /** How many of its slots are busy now. */
  public int busy() {
    return bean(SleepingSolver.class).busy();
  }

  /** All that it has read from Kafka, by the kind of client. */
  public Map<String, Double> bytesRead() {
    return total.bytes();
  }

  @Override
  public void close() {
    fire(ShutdownEvent.class, Worker.class);
    fire(ShutdownEvent.class, Loops.class);
    channels.close();
  }

  private void fire(Class<?> event, Class<?> type) {
    Stream.of(type.getDeclaredMethods())
        .filter(method -> List.of(method.getParameterTypes()).contains(event))
        .forEach(method -> ReflectionSupport.invokeMethod(method, bean(type), arguments(method)));
  }

  private <T> T bean(Class<T> type) {
    return type.cast(any(type));
  }

  private Object any(Class<?> type) {
    if (!beans.containsKey(type)) {
      Constructor<?> constructor = type.getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      try {
        beans.put(type, constructor.newInstance(arguments(constructor)));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return beans.get(type);
  }

  private Object[] arguments(Executable callee) {
    return Stream.of(callee.getParameters()).map(this::argument).toArray();
  }

  private Object argument(Parameter parameter) {
    Channel channel = parameter.getAnnotation(Channel.class);
    if (channel == null) {
      return any(parameter.getType());
    }
    return parameter.getType() == Multi.class
        ? channels.lane(channel.value(), bean(Takeovers.class))
        : channels.emitter(channel.value());
  }
}

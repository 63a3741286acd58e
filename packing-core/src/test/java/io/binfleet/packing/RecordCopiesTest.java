package io.binfleet.packing;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A record that gains a field must carry it through every {@code with} method. */
class RecordCopiesTest {
  private static final BinType BIN =
      new BinType("b", TEN, TEN, ONE, 5, TEN, Trim.of(1), List.of(Defect.of(1, 1, 1, 1)), true);
  private static final Item ITEM =
      new Item("i", ONE, ONE, 5, TEN, Rotation.ALLOWED, TEN, "crate", "fronts");

  /** For each type of argument, a value that no sample has. */
  private static final Map<Class<?>, Object> OTHER =
      Map.of(
          boolean.class,
          false,
          int.class,
          2,
          double.class,
          0.25,
          Objective.class,
          Objective.VALUE,
          Rotation.class,
          Rotation.FORBIDDEN,
          FirstCut.class,
          FirstCut.HORIZONTAL,
          Trim.class,
          Trim.of(2),
          String.class,
          "other",
          List.class,
          List.of());

  static Stream<Arguments> samples() {
    return Stream.of(
        Arguments.of(BIN, BinType.of("plain", 3, 3)),
        Arguments.of(ITEM, Item.of("plain", 3, 3)),
        Arguments.of(
            new Instance(
                List.of(BIN),
                List.of(ITEM),
                true,
                ONE,
                ONE,
                true,
                3,
                FirstCut.VERTICAL,
                Objective.COUNT,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                TEN),
            Instance.of(List.of(BinType.of("plain", 3, 3)), List.of(Item.of("plain", 3, 3)))));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachCopyChangesItsOwnFieldAlone(Record sample, Record plain) throws Exception {
    assertThat(differences(sample, plain))
        .as("the sample must have no field at its default")
        .hasSameSizeAs(sample.getClass().getRecordComponents());
    List<Method> copies =
        Arrays.stream(sample.getClass().getMethods())
            .filter(method -> method.getName().startsWith("with"))
            .toList();
    assertThat(copies).isNotEmpty();
    for (Method copy : copies) {
      Object changed = copy.invoke(sample, OTHER.get(copy.getParameterTypes()[0]));
      if (copy.getName().equals("withGuillotine")) {
        assertThat(differences(sample, changed))
            .containsExactly("guillotine", "stages", "firstCut", "minStrip", "maxStrip");
        continue;
      }
      assertThat(differences(sample, changed))
          .singleElement()
          .matches(field -> copy.getName().equalsIgnoreCase("with" + field), copy.getName());
    }
  }

  private static List<String> differences(Record one, Object other) throws Exception {
    List<String> names = new ArrayList<>();
    for (RecordComponent field : one.getClass().getRecordComponents()) {
      if (!Objects.equals(field.getAccessor().invoke(one), field.getAccessor().invoke(other))) {
        names.add(field.getName());
      }
    }
    return names;
  }
}

package io.binfleet.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.protocol.BatchIds;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.team.Visitor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final Visitor OPERATOR = new Visitor("a", Role.OPERATOR, "");

  /** Two routes. */
  interface Routes {
    void forgotten();

    @Allowed(Role.VIEWER)
    void opened();
  }

  @Test
  void aRouteIsClosedUntilItIsOpenedAndWhileItsBatchCannotBeTold() throws NoSuchMethodException {
    Method opened = Routes.class.getMethod("opened");
    Gate.check(OPERATOR, opened, Map.of());
    assertThatThrownBy(() -> Gate.check(OPERATOR, Routes.class.getMethod("forgotten"), Map.of()))
        .hasMessageContaining("has not been opened");
    assertThatThrownBy(() -> Gate.check(OPERATOR, opened, Map.of("batch", List.of("b_1"))))
        .hasMessageContaining("has not been opened");
  }

  @Test
  void teamsWithNamesAlikeNeverSeeEachOthersBatches() throws NoSuchMethodException {
    Method route = Routes.class.getMethod("opened");
    List<String> teams = List.of("default", "a", "a-b", "a_b", "a-b_c", "a_b-c", "A", "default-a");
    for (String owner : teams) {
      String id = BatchIds.inTeam(owner, "0f");
      for (String name : List.of(id, BatchIds.newIncarnation(id))) {
        Map<String, List<String>> path = Map.of("id", List.of(name));
        Gate.check(new Visitor(owner, Role.VIEWER, ""), route, path);
        assertThat(teams)
            .filteredOn(team -> !team.equals(owner))
            .allSatisfy(
                team ->
                    assertThatThrownBy(
                            () -> Gate.check(new Visitor(team, Role.MEMBER, ""), route, path))
                        .hasMessageContaining("there is no batch"));
      }
    }
  }
}

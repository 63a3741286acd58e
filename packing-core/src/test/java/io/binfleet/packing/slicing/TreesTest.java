package io.binfleet.packing.slicing;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.packing.problem.Kind;
import io.binfleet.packing.problem.Load;
import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Problems;
import io.binfleet.packing.problem.Rng;
import io.binfleet.packing.problem.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TreesTest {
  private static List<Integer> shapes(Load load) {
    return IntStream.range(0, load.size()).mapToObj(load::shape).sorted().toList();
  }

  private static void assertApart(Problem problem, Load load) {
    Sheet sheet = problem.sheet(0);
    int[] covers = new int[sheet.width() * sheet.height()];
    for (int i = 0; i < load.size(); i++) {
      int right = load.x(i) + problem.width(load.shape(i));
      int top = load.y(i) + problem.height(load.shape(i));
      assertThat(right <= sheet.width() && top <= sheet.height()).isTrue();
      for (int y = load.y(i); y < top; y++) {
        for (int x = load.x(i); x < right; x++) {
          covers[y * sheet.width() + x]++;
        }
      }
    }
    assertThat(IntStream.of(covers).max().orElseThrow()).isLessThan(2);
  }

  @Property(tries = 100, seed = "1")
  void everyMoveKeepsThePiecesApartAndAccountedFor(@ForAll long seed, @ForAll boolean turning) {
    Problem problem = Problems.random(seed, 30, 14, 40, turning);
    Rng rng = new Rng(seed);
    Blocks blocks = new Blocks(problem);
    Trees trees = new Trees(problem, blocks);
    Inserter inserter = new Inserter(problem, blocks, rng);
    Remover remover = new Remover(problem, blocks, rng);
    int[] held = new int[problem.kindCount()];
    Block root = Block.EMPTY;
    for (int move = 0; move < 150; move++) {
      int kind = rng.below(held.length);
      Block before = root;
      inserter.start(kind);
      inserter.search(0, root, problem.sheet(0));
      if (inserter.bin() == 0) {
        root = inserter.insert(root);
        held[kind]++;
      } else if (rng.chance(0.7)) {
        root =
            remover.displace(
                root,
                problem.sheet(0),
                Problem.shapeOf(kind),
                shape -> held[Problem.kindOf(shape)]--);
        held[kind] += root == before ? 0 : 1;
      } else {
        root = remover.ruin(root, shape -> held[Problem.kindOf(shape)]--);
      }
      Load load = trees.load(root, 0);
      assertApart(problem, load);
      int[] counted = new int[held.length];
      shapes(load).forEach(shape -> counted[Problem.kindOf(shape)]++);
      assertThat(counted).isEqualTo(held);
      Load again = trees.load(trees.of(load, shape -> held[Problem.kindOf(shape)]--), 0);
      assertApart(problem, again);
      assertThat(shapes(again)).isEqualTo(shapes(load));
    }
  }

  @Test
  void aPinwheelLosesOnePieceToBecomeATree() {
    Problem problem =
        new Problem(
            List.of(new Kind(3, 2, true, 1, 0)), new int[4], List.of(Sheet.plain(5, 5)), Set.of());
    Load.Builder pinwheel = new Load.Builder(problem, 0);
    pinwheel.add(0, 0, 0);
    pinwheel.add(1, 3, 0);
    pinwheel.add(0, 2, 3);
    pinwheel.add(1, 0, 2);
    Trees trees = new Trees(problem, new Blocks(problem));
    List<Integer> dropped = new ArrayList<>();
    Load load = trees.load(trees.of(pinwheel.build(), dropped::add), 0);
    assertThat(dropped).hasSize(1);
    assertThat(load.size()).isEqualTo(3);
    assertApart(problem, load);
  }
}

package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.BinType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The best plans of a batch, seen together: as orders that have a total and share a stock. */
public final class Orders {
  /** A batch with more instances is a study, and has no totals. */
  public static final int MOST_TOTALLED = 1000;

  private final Title title;
  private final List<Shortage> shortages;
  private final List<WorkshopPlan> plans;

  /** Takes the best plan of each instance, in their order. */
  public Orders(Title title, List<WorkshopPlan> best) {
    this.title = title;
    shortages = Shortage.among(best);
    plans = best.stream().map(plan -> plan.warned(warningsFor(plan))).toList();
  }

  /** Whether several instances may take from one row of stock that is limited. */
  public static boolean shareLimitedStock(List<Dossier> batch) {
    Set<String> offered = new HashSet<>();
    for (Dossier dossier : batch) {
      Supply supply = dossier.supply();
      for (BinType bin : dossier.instance().bins()) {
        if (supply != null
            && bin.stock() != null
            && !offered.add(supply.rowOfBin().getOrDefault(bin.id(), ""))) {
          return true;
        }
      }
    }
    return false;
  }

  /** One for each instance. Those that take stock which runs short say so. */
  public List<WorkshopPlan> plans() {
    return plans;
  }

  /** A result of an instance, which says so if it is the best and takes stock that runs short. */
  public Result warned(int instance, Result result) {
    Result best = plans.get(instance).result();
    return result.hasPacking()
            && result.isOf(
                best.instance(), new Variant(best.algorithm(), best.seed(), best.parameters()))
        ? result.warned(result.material(), warningsFor(plans.get(instance)))
        : result;
  }

  public List<String> shortages() {
    return shortages.stream().map(Shortage::text).toList();
  }

  /** Whether cut lists together take more of a stock list's row than there is. */
  public boolean overdrawn() {
    return shortages.stream().anyMatch(Shortage::overdrawn);
  }

  /** The stock list for the next order. */
  public byte[] stockAfter() {
    StockAfter stock = new StockAfter();
    plans.forEach(
        plan -> {
          stock.add(
              plan.instance(),
              plan.material(),
              plan.notation(),
              plan.dossier().supply(),
              plan.layouts());
          stock.add(plan.dossier().bands(), plan.notation());
        });
    return stock.file(shortages());
  }

  public BatchSummary summary() {
    List<BatchSummary.Total> totals = new ArrayList<>();
    Map<String, List<WorkshopPlan>> orders =
        plans.stream()
            .collect(
                Collectors.groupingBy(
                    plan -> plan.dossier().subject().order(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (plans.size() <= MOST_TOTALLED) {
      orders.forEach(
          (name, own) -> {
            if (own.size() > 1) {
              totals.add(Totals.of(name, own, WorkshopPlan::material));
            }
          });
      // Files with bins of their own and no material are more often a set to compare on.
      if (orders.size() > 1
          && plans.stream()
              .allMatch(plan -> plan.dossier().supply() != null || !plan.material().isEmpty())) {
        totals.add(Totals.of("The " + orders.size() + " orders", plans, WorkshopPlan::name));
      }
    }
    return new BatchSummary(title.text(), title.tags(), totals, shortages());
  }

  /**
   * The same with a last total, which is split by a field of the parts; with null, there is none.
   */
  public BatchSummary summary(@Nullable String field) {
    BatchSummary whole = summary();
    return field == null
        ? whole
        : new BatchSummary(
            whole.title(),
            whole.tags(),
            Stream.concat(whole.totals().stream(), Stream.of(SplitTotal.by(field, plans))).toList(),
            whole.shortages());
  }

  private List<String> warningsFor(WorkshopPlan plan) {
    return shortages.stream()
        .filter(shortage -> shortage.concerns(plan))
        .map(Shortage::text)
        .toList();
  }
}

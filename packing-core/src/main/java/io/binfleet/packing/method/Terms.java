package io.binfleet.packing.method;

import io.binfleet.packing.problem.Problem;
import io.binfleet.packing.problem.Rule;
import io.binfleet.packing.solver.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** When a {@link Method} may run. Each condition comes with its words for the manual. Immutable. */
public final class Terms {
  private final String name;
  private final Set<Rule> honoured;
  private final List<String> conditions;
  private final BiPredicate<Problem, Settings> suits;
  private final Predicate<Search> ready;

  private Terms(
      String name,
      Set<Rule> honoured,
      List<String> conditions,
      BiPredicate<Problem, Settings> suits,
      Predicate<Search> ready) {
    this.name = name;
    this.honoured = honoured;
    this.conditions = conditions;
    this.suits = suits;
    this.ready = ready;
  }

  /** For a method that keeps to no rule so far. It has this name in the manual. */
  public static Terms of(String name) {
    return new Terms(name, Set.of(), List.of(), (problem, settings) -> true, search -> true);
  }

  /**
   * Names every rule that the method keeps to. It never runs on a problem with another one, so list
   * them one by one. Keeping to stages includes both ways of the first cut.
   */
  public Terms honouring(Rule... rules) {
    Set<Rule> all = EnumSet.noneOf(Rule.class);
    all.addAll(honoured);
    Collections.addAll(all, rules);
    if (all.contains(Rule.STAGES)) {
      all.add(Rule.TWO_STAGES_VERTICAL_FIRST);
    }
    return new Terms(name, all, conditions, suits, ready);
  }

  /** Only for problems that have this rule. */
  public Terms onlyFor(Rule rule) {
    return when("the order asks for " + rule.description(), problem -> problem.has(rule));
  }

  /** Only for problems that pass a test. */
  public Terms when(String words, Predicate<Problem> test) {
    return and(words, suits.and((problem, settings) -> test.test(problem)), ready);
  }

  /** Only for jobs whose settings pass a test. */
  public Terms whenSet(String words, Predicate<Settings> test) {
    return and(words, suits.and((problem, settings) -> test.test(settings)), ready);
  }

  /** Only while the best plan or the bound passes a test. It is asked before each turn. */
  public Terms whilst(String words, Predicate<Search> test) {
    return and(words, suits, ready.and(test));
  }

  /** Under the objective value, the cost counts only once every piece is loaded. */
  public Terms whilstCostCounts() {
    return whilst(
        "the aim is the least cost",
        search -> search.plan().whole() || !search.problem().has(Rule.VALUE));
  }

  /** The other case. */
  public Terms whilstValueCounts() {
    return onlyFor(Rule.VALUE).whilst("pieces are left out", search -> !search.plan().whole());
  }

  /** Ends the declaration with the method's code. */
  public <T> Method<T> runs(T code) {
    return new Method<>(this, code);
  }

  public String name() {
    return name;
  }

  public List<String> conditions() {
    return conditions;
  }

  public boolean honours(Set<Rule> rules) {
    return honoured.containsAll(rules);
  }

  /** Whether the method honours all the rules of a job, and suits it. */
  public boolean admit(Problem problem, Settings settings) {
    return honours(problem.rules()) && suits.test(problem, settings);
  }

  /** Whether a method that was admitted has something to do at this point. */
  public boolean allowNow(Search search) {
    return ready.test(search);
  }

  private Terms and(
      String words, BiPredicate<Problem, Settings> nowSuits, Predicate<Search> nowReady) {
    List<String> all = new ArrayList<>(conditions);
    all.add(words);
    return new Terms(name, honoured, List.copyOf(all), nowSuits, nowReady);
  }
}

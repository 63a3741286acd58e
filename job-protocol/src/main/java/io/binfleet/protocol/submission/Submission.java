package io.binfleet.protocol.submission;

import io.binfleet.formats.EarlierResults;
import io.binfleet.formats.InstanceFiles;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.json.InstanceJson;
import io.binfleet.formats.outside.Entrants;
import io.binfleet.formats.plan.Dossier;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.Title;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.reading.BinOption;
import io.binfleet.formats.reading.Earlier;
import io.binfleet.formats.reading.NamedInstance;
import io.binfleet.formats.reading.Origin;
import io.binfleet.formats.reading.Overrides;
import io.binfleet.formats.reading.Reading;
import io.binfleet.formats.research.References;
import io.binfleet.formats.result.Result;
import io.binfleet.formats.result.Subject;
import io.binfleet.formats.result.Variant;
import io.binfleet.packing.Algorithm;
import io.binfleet.packing.Balance;
import io.binfleet.packing.Instance;
import io.binfleet.packing.Objective;
import io.binfleet.packing.Packer;
import io.binfleet.protocol.Batch;
import io.binfleet.protocol.BatchInstance;
import io.binfleet.protocol.Caller;
import io.binfleet.protocol.Details;
import io.binfleet.protocol.Lanes;
import io.binfleet.protocol.Tuning;
import io.binfleet.protocol.job.Job;
import io.binfleet.protocol.option.BatchOptions;
import io.binfleet.protocol.option.OptionValues;
import io.binfleet.protocol.option.ValueType;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A batch that is read and valid, and can be run or published.
 *
 * @param options as they were given, with a file's name in place of the file
 * @param reference what extra bins are counted from: {@code file}, {@code area} or {@code bound}
 * @param referenceCosts by instance name, where the reference file has them
 * @param notices how the files were read, and whatever was left out
 * @param command that solves it again; null if that is not known
 */
public record Submission(
    Title title,
    Map<String, List<String>> options,
    List<Dossier> dossiers,
    List<Variant> variants,
    Tuning tuning,
    String reference,
    Map<String, BigDecimal> referenceCosts,
    List<String> notices,
    Entrants entrants,
    @Nullable String command) {
  /** Reads and checks everything. Throws {@link InputException} with all the faults found. */
  public static Submission read(Inputs inputs, OptionValues options, Limits limits) {
    Source referenceFile = inputs.reference();
    Set<String> notices = new LinkedHashSet<>();
    List<NamedInstance> named = instances(inputs, options, limits, notices::add);
    named.stream()
        .filter(one -> balancesUnweighed(one.instance(), options))
        .findFirst()
        .ifPresent(
            one ->
                notices.add(
                    "instance "
                        + InputException.quote(one.name())
                        + " gives no weights, so all its items count the same for balance"));
    References known =
        referenceFile == null
            ? References.NONE
            : References.read(new Reading(referenceFile, Overrides.NONE, limits, notices::add));
    boolean fromArea = options.given(BatchOptions.REFERENCE);
    Title title = Naming.title(options, inputs, named);
    boolean titlesTheOrder =
        options.given(BatchOptions.TITLE)
            && named.stream().map(one -> one.origin().order()).distinct().count() == 1;
    Map<String, Earlier> earlier = earlier(inputs, options, named, limits, notices::add);
    List<Dossier> dossiers = new ArrayList<>();
    for (NamedInstance one : named) {
      int areaBound = areaBound(one);
      Integer reference = fromArea ? Integer.valueOf(areaBound) : known.bins().get(one.name());
      dossiers.add(
          dossier(
              one,
              titlesTheOrder ? one.origin().inOrder(title.text()) : one.origin(),
              areaBound,
              reference,
              earlier.get(one.name())));
    }
    if (referenceFile != null) {
      noteUnlisted(dossiers, known, notices);
    }
    Source outside = inputs.withResults();
    Entrants entrants =
        outside == null ? Entrants.NONE : Entrants.read(outside, named, limits, notices::add);
    List<Variant> variants = Variants.of(options, named, entrants.variants(), limits, notices::add);
    if (!earlier.isEmpty()
        && variants.stream()
            .anyMatch(one -> !one.brought() && !one.algorithm().equals(Algorithm.LNS.id()))) {
      notices.add(
          "only lns goes on from --start-from; the other algorithms keep the frozen bins, and plan"
              + " the rest anew");
    }
    String origin = referenceFile == null ? "bound" : "file";
    return new Submission(
        title,
        Naming.options(options, inputs),
        dossiers,
        variants,
        Tuning.of(options),
        fromArea ? "area" : origin,
        known.costs(),
        List.copyOf(notices),
        entrants,
        Repetition.command(inputs, options));
  }

  private static void noteUnlisted(List<Dossier> dossiers, References known, Set<String> notices) {
    List<Subject> unlisted =
        dossiers.stream()
            .map(Dossier::subject)
            .filter(
                subject ->
                    subject.reference() == null && !known.costs().containsKey(subject.name()))
            .toList();
    if (!unlisted.isEmpty()) {
      notices.add(
          "the reference lacks the bins of "
              + unlisted.size()
              + " of the instances, such as "
              + InputException.quote(unlisted.get(0).name())
              + "; their extra bins are counted from the lower bound");
    }
  }

  private static Dossier dossier(
      NamedInstance one,
      Origin origin,
      int areaBound,
      @Nullable Integer reference,
      @Nullable Earlier start) {
    return new Dossier(
        new Subject(
            one.name(),
            one.problemClass(),
            one.unit(),
            (int) one.instance().pieces(),
            areaBound,
            reference,
            Subject.measureOf(one.instance()),
            one.notes().isEmpty() ? null : one.notes(),
            origin.equals(Origin.alone(one.name())) ? null : origin),
        one.instance(),
        one.supply(),
        one.marks(),
        one.bands(),
        start);
  }

  private static Map<String, Earlier> earlier(
      Inputs inputs,
      OptionValues options,
      List<NamedInstance> named,
      Limits limits,
      Consumer<String> notices) {
    Source file = inputs.startFrom();
    if (file == null && options.given(BatchOptions.FROZEN)) {
      throw options.refusal(
          BatchOptions.FROZEN,
          "needs the plan whose bins are cut; give its results with --start-from");
    }
    return file == null
        ? Map.of()
        : EarlierResults.read(
            new Reading(file, Overrides.NONE, limits, notices),
            named,
            options.all(BatchOptions.FROZEN));
  }

  /** Reads the instances alone, whether or not an algorithm can solve them. */
  public static List<NamedInstance> instances(
      Inputs inputs, OptionValues options, Limits limits, Consumer<String> notices) {
    BinOption size = options.one(BatchOptions.FIT);
    if (size != null) {
      if (inputs.stock() != null
          || inputs.files().stream().anyMatch(file -> file.bytes().length > 0)) {
        throw new InputException(
            "fit takes the size of one item and a --bin, and no files; leave out one or the other");
      }
      return List.of(InstanceFiles.howManyFit(size, OptionRules.of(options), limits, notices));
    }
    if (inputs.files().isEmpty()) {
      throw new InputException("no file was given; give at least one");
    }
    return InstanceFiles.read(
        inputs.files(), inputs.stock(), OptionRules.of(options), limits, notices);
  }

  private static boolean balancesUnweighed(Instance instance, OptionValues options) {
    return (instance.maxOffCentre() != null
            || options.one(BatchOptions.BALANCE) == Balance.CENTROID)
        && instance.objective() != Objective.COUNT
        && instance.items().stream().allMatch(item -> item.weight().compareTo(BigDecimal.ONE) == 0);
  }

  /** Also finds sizes that are too fine to be packed. */
  private static int areaBound(NamedInstance named) {
    try {
      return Packer.areaBound(named.instance());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "instance " + InputException.quote(named.name()) + ": " + e.getMessage());
    }
  }

  public int jobs() {
    return dossiers.size() * variants.size();
  }

  public List<Instance> instances() {
    return view(Dossier::instance);
  }

  public List<Subject> subjects() {
    return view(Dossier::subject);
  }

  /** How many orders its instances belong to. */
  public int orders() {
    return (int) dossiers.stream().map(dossier -> dossier.subject().order()).distinct().count();
  }

  private <T> List<T> view(Function<Dossier, T> part) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return part.apply(dossiers.get(index));
      }

      @Override
      public int size() {
        return dossiers.size();
      }
    };
  }

  /**
   * The same, with no job that runs for longer than its team may ask. Throws {@link InputException}
   * if it asks for more.
   */
  public Submission within(long millis, String team) {
    String limit =
        "the limit of " + ValueType.time(millis) + " that the team " + team + " has for a job";
    Long asked = tuning.get(BatchOptions.TIME_LIMIT);
    if (asked != null && asked > millis) {
      throw new InputException(
          "timeLimit "
              + InputException.quote(ValueType.time(asked))
              + " is above "
              + limit
              + "; ask for less, or have maxTimeLimit raised in the file of teams");
    }
    if (variants.stream().allMatch(variant -> Lanes.endsWithin(tuning, variant, millis))) {
      return this;
    }
    List<String> more = new ArrayList<>(notices);
    more.add("a job that has not ended by itself stops at " + limit);
    return new Submission(
        title,
        options,
        dossiers,
        variants,
        tuning.withCeiling(millis),
        reference,
        referenceCosts,
        more,
        entrants,
        command);
  }

  /** A result of an instance, ready to be summed up and drawn. */
  public WorkshopPlan plan(int instance, Result result) {
    return new WorkshopPlan(
        dossiers.get(instance), result, tuning.get(BatchOptions.BALANCE) != null);
  }

  /** The header of this batch under an id. */
  public Batch batch(
      String id, long createdMillis, String fingerprint, int resultsPartition, Caller caller) {
    return new Batch(
        id,
        createdMillis,
        fingerprint,
        title.text(),
        dossiers.size(),
        variants,
        tuning,
        reference,
        resultsPartition,
        new Details(
            title.tags(), options, orders(), Orders.shareLimitedStock(dossiers), caller, command),
        null);
  }

  /** The message of one of its instances. */
  public BatchInstance entry(int instance) {
    BatchInstance entry = BatchInstance.of(instance, dossiers.get(instance));
    return new BatchInstance(
        instance, entry.subject(), entry.instance().with(entrants.of(entry.subject().name())));
  }

  /** A job of this batch. */
  public Job job(Batch batch, int index) {
    int instance = batch.instanceOf(index);
    return new Job(
        subjects().get(instance).name(),
        InstanceJson.of(
                instances().get(instance),
                null,
                List.of(),
                List.of(),
                dossiers.get(instance).start())
            .with(entrants.of(subjects().get(instance).name())),
        variants.get(batch.variantOf(index)),
        tuning,
        jobs());
  }
}

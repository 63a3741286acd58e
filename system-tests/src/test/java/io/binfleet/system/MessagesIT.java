package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.formats.json.Json;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Folders;
import io.binfleet.formats.result.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Orders and plans by message, with a webhook and traces, on two loaders and two aggregators. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class MessagesIT {
  private static final byte[] ONE = Checkout.generate(1, 20, 1);
  private static final String QUICK = Partner.order("{\"algorithm\":\"fff\"}", ONE);
  private static final int BACKLOG = 300;

  private static Fleet fleet;
  private static Receiver receiver;
  private static List<Node> loaders;
  private static List<Node> aggregators;
  private static Node heuristic;
  private static Api api;
  private static Partner partner;
  private static Contract contract;

  @BeforeAll
  static void start() throws Exception {
    receiver = new Receiver();
    fleet = Fleet.onOwnBroker("messages");
    String[] limits =
        receiver.settings(
            "BINFLEET_LIMIT_BACKLOG=" + BACKLOG, "BINFLEET_LIMIT_UPLOAD_BYTES=500000");
    loaders = List.of(fleet.start(Fleet.LOADER, limits), fleet.start(Fleet.LOADER, limits));
    aggregators =
        List.of(
            fleet.start(Fleet.AGGREGATOR, receiver.settings("BINFLEET_STORE=store-0")),
            fleet.start(Fleet.AGGREGATOR, receiver.settings("BINFLEET_STORE=store-1")));
    heuristic = fleet.start(Fleet.HEURISTIC, receiver.settings());
    fleet.start(Fleet.EVOLUTION, receiver.settings());
    Stream.concat(loaders.stream(), aggregators.stream()).forEach(node -> node.api().awaitReady());
    api = fleet.gateway(loaders, aggregators);
    partner = fleet.partner();
    contract = new Contract(api);
  }

  @AfterAll
  static void stop() throws Exception {
    fleet.close();
    receiver.close();
  }

  /** The webhook has every answer, also those from before it recovered. */
  @AfterEach
  void allKeptToTheContract() throws Exception {
    for (Partner.Heard answer : partner.all()) {
      contract.check(answer);
    }
    Api.eventually(
        () -> partner.all().stream().allMatch(answer -> receiver.taken.containsKey(answer.id())));
    assertThat(fleet.logs()).doesNotContain("hidden-key", Receiver.SECRET, "dead letter");
  }

  private static List<String> batches(String query) {
    return Api.json(api.insist("GET", "/api/batches?limit=1000&" + query, new byte[0]))
        .findValuesAsText("id");
  }

  @Test
  void anOrderGetsItsBestResultsOnceUnderItsKeyAndInOneTrace() throws Exception {
    String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
    String order =
        Partner.order(
            "{\"algorithm\":[\"fnf\",\"lns\"],\"iterations\":50},\"title\":\"K\u00FCche"
                + " \\\"%s\\\"\",\"tags\":{\"order\":77}",
            Checkout.generate(5, 40, 60));
    assertThat(contract.faults("order", order)).isEmpty();
    String key = "SO-77\r\n\u00FF\u0000";
    partner.send(
        key, order, "ce_id", "kitchen", "traceparent", "00-" + trace + "-00f067aa0ba902b7-01");
    partner.send(key, order, "Idempotency-Key", "kitchen");
    Partner.Heard answer = partner.await(key);
    String id = answer.json().get("id").asText();
    assertThat(batches("tag=order=77")).containsExactly(id);
    List<Result> all = api.results(id);
    assertThat(answer.results())
        .isEqualTo(
            IntStream.range(0, 60)
                .mapToObj(i -> WorkshopPlans.better(all.get(2 * i), all.get(2 * i + 1)))
                .toList());
    assertThat(answer.headers())
        .containsEntry("ce_subject", id)
        .containsEntry("ce_orderid", "kitchen");
    Api.eventually(() -> answer.value().equals(receiver.taken.get(answer.id())));
    requireOneTrace(trace, answer);
    String named = "che \\\"%s\\\"\", tags {\"order\":\"77\"}, trace " + trace;
    for (String event : List.of("has 120 jobs", "has ended and is done")) {
      Api.eventually(
          () ->
              fleet
                  .logs()
                  .lines()
                  .anyMatch(
                      line -> line.contains("Batch " + id + " " + event) && line.endsWith(named)));
    }
    assertThat(partner.heard(key)).hasSize(1);
  }

  @Test
  void anOrderGoesOnFromAnEarlierAnswerWithItsFirstBinFrozen() throws Exception {
    String order =
        "{\"instances\":[{\"name\":\"desk\",\"bins\":[{\"width\":10,\"height\":10}],\"items\":[{\"id\":\"top\",\"width\":10,\"height\":7}%s]}]%s}";
    partner.send("desk", order.formatted("", ""));
    Result first = partner.await("desk").results().get(0);
    String earlier =
        new String(
            Json.write(
                Map.of(
                    "name",
                    "plan.jsonl",
                    "text",
                    new String(Json.write(first), StandardCharsets.UTF_8))),
            StandardCharsets.UTF_8);
    String recut =
        order.formatted(
            ",{\"id\":\"rail\",\"width\":10,\"height\":2}",
            ",\"options\":{\"frozen\":1},\"startFrom\":" + earlier);
    assertThat(contract.faults("order", recut)).isEmpty();
    partner.send("recut", recut);
    Result second = partner.await("recut").results().get(0);
    assertThat(second.bins()).hasSize(2).startsWith(first.bins().get(0));
    assertThat(second).extracting(Result::lowerBound, Result::optimal).containsExactly(1, false);
  }

  private static void requireOneTrace(String trace, Partner.Heard answer) {
    // Ten jobs of each lane have three steps each, and each of the two replicas checks them.
    Api.eventually(() -> receiver.spans(trace).size() == 1 + 2 * 10 * 4 + 1);
    List<Receiver.Span> spans = receiver.spans(trace);
    Map<String, String> names = new HashMap<>(Map.of("00f067aa0ba902b7", "caller"));
    spans.forEach(span -> names.put(span.id(), span.name()));
    assertThat(
            spans.stream()
                .map(
                    span ->
                        names.get(span.parent()) + " > " + span.name() + " in " + span.service())
                .distinct())
        .containsExactlyInAnyOrder(
            "caller > take order in instance-loader",
            "take order > wait in lane in heuristic-worker",
            "take order > wait in lane in evolution-worker",
            "wait in lane > solve in heuristic-worker",
            "wait in lane > solve in evolution-worker",
            "solve > check in result-aggregator",
            "take order > announce in result-aggregator");
    assertThat(names.get(answer.headers().get("traceparent").split("-")[2])).isEqualTo("announce");
  }

  @Test
  void aBatchByHttpIsAnnouncedUnderItsIdAlsoIfItIsDeletedAtOnceOrIsLarge() throws Exception {
    String trace = "6bf92f3577b34da6a3ce929d0e0e4736";
    String id =
        api.submit("algorithm=fff", ONE, "traceparent", "00-" + trace + "-00f067aa0ba902b7-01");
    List<Result> results = api.results(id);
    assertThat(api.delete("/api/batches/" + id).statusCode()).isEqualTo(204);
    assertThat(partner.await(id).results()).isEqualTo(results);
    assertThat(partner.await(id).headers().get("traceparent")).contains(trace);
    Partner.Heard large =
        partner.await(api.submit("algorithm=fnf", Checkout.generate(5, 12_000, 1)));
    assertThat(large.json().has("results")).isFalse();
    assertThat(api.get(large.json().get("resultsPath").asText()).body())
        .hasSizeGreaterThan(700_000);
    assertThat(partner.heard(id)).hasSize(1);
  }

  @Test
  void badOrdersAreRefusedAndHoldUpNoneBehindThem() throws Exception {
    partner.send("bad", QUICK, "ce_id", "used");
    partner.send("bad", "{\"instances\": [");
    partner.send("bad", null);
    partner.send("bad", "{\"webhook\": \"http://127.0.0.1\"}");
    partner.send("bad", " ".repeat(500_001));
    partner.send("bad", QUICK.replace("fff", "fnf"), "ce_id", "used");
    partner.send("bad", QUICK, "ce_id", "x".repeat(1001));
    partner.send(
        "bad", Partner.order("{\"algorithm\":\"fff\"}", Checkout.generate(1, 20, BACKLOG + 1)));
    partner.send("bad", QUICK);
    partner.send("bad", QUICK);
    List<Partner.Heard> answers = partner.await("bad", 10);
    assertThat(answers).filteredOn(answer -> answer.type().equals(Partner.ENDED)).hasSize(3);
    String refusals =
        answers.stream()
            .filter(answer -> answer.type().equals(Partner.REFUSED))
            .map(answer -> answer.json().get("status") + " " + answer.json().get("detail").asText())
            .collect(Collectors.joining("\n"));
    assertThat(refusals)
        .hasLineCount(7)
        .contains(
            "400 the order, line 1: the order ends in the middle",
            "400 the order is empty",
            "unknown key \"webhook\"",
            "413 the order, of 500001 bytes,",
            "422 ce_id \"used\" belongs to batch",
            "has 1001 bytes",
            "400 301 jobs are");
    assertThat(contract.faults("order", "{\"webhook\": 1, \"instances\": [{}]}")).hasSize(2);
  }

  @Test
  void theContractIsAsyncApiAndFitsTheExamples(@TempDir Path folder) throws Exception {
    for (String example : List.of("kitchen", "pallets", "banners", "truck")) {
      assertThat(
              contract.faults(
                  "instance", Files.readString(Path.of(Checkout.example(example + ".json")))))
          .isEmpty();
      partner.send(
          "example",
          "{\"options\":{\"iterations\":9},\"instances\":["
              + Files.readString(Path.of(Checkout.example(example + ".json")))
              + "]}");
    }
    for (Partner.Heard answer : partner.await("example", 4)) {
      assertThat(contract.faults("result", answer.json().at("/results/0").toString())).isEmpty();
    }
    assertThat(
            contract.faults(
                "order", Files.readString(Checkout.ROOT.resolve("docs/samples/order.json"))))
        .isEmpty();
    Checkout.requireNodeModule("@asyncapi/parser");
    Path document =
        Files.writeString(folder.resolve("asyncapi.json"), api.get("/q/asyncapi").body());
    assertThat(Checkout.tool("node", "src/test/js/check-asyncapi.js", document.toString()))
        .isEqualTo("binfleet.orders\nbinfleet.plans\n");
  }

  @Test
  void underAFullBacklogOrdersWaitAndKilledLoadersGiveEachOneBatch() throws Exception {
    heuristic.terminate();
    String order =
        Partner.order("{\"algorithm\":\"fnf,fff,bfdh,lgfof\"},\"title\":\"waiting\"", ONE);
    IntStream.range(0, 120).forEach(i -> partner.send("waiting " + i, order));
    // They are published, and the polls that they came in are not committed.
    Api.eventually(() -> batches("q=waiting").size() >= BACKLOG / 4);
    assertThat(batches("q=waiting").size()).isLessThan(120);
    for (Node loader : loaders) {
      loader.crash();
    }
    heuristic.start();
    assertThat(partner.await("waiting", 120))
        .hasSize(120)
        .allMatch(answer -> answer.type().equals(Partner.ENDED))
        .extracting(Partner.Heard::key)
        .doesNotHaveDuplicates();
    assertThat(batches("q=waiting")).hasSize(120);
  }

  @Test
  @Tag("slow")
  void whileTheWebhookRefusesAndHangsTheStoresAreRebuiltAndNothingIsLostOrRepeated()
      throws Exception {
    receiver.mood = Receiver.Mood.REFUSES;
    IntStream.range(0, 4).forEach(i -> partner.send("refused " + i, QUICK));
    partner.await("refused", 4);
    for (Node aggregator : aggregators) {
      Api.eventually(
          () ->
              Api.json(aggregator.api().get("/api/fleet"))
                  .at("/webhook/trouble")
                  .asText()
                  .equals("it answers 503"));
      Api.eventually(
          () ->
              aggregator.api().metric("binfleet_webhook_failing_seconds") > 0
                  && aggregator.api().metric("binfleet_webhook_waiting") == 4);
    }
    for (Node aggregator : aggregators) {
      aggregator.terminate();
      Folders.delete(fleet.folder().resolve("store-" + aggregators.indexOf(aggregator)));
    }
    receiver.mood = Receiver.Mood.HANGS;
    int before = receiver.turnedAway.get();
    partner.send("unseen", QUICK);
    for (Node aggregator : aggregators) {
      aggregator.start();
    }
    partner.await("unseen");
    Api.eventually(() -> receiver.turnedAway.get() > before);
    partner.send("while it hangs", QUICK);
    partner.await("while it hangs");
    receiver.mood = Receiver.Mood.TAKES;
    Api.eventually(
        () ->
            !Api.json(api.insist("GET", "/api/fleet", new byte[0])).get("webhook").has("trouble"));
    assertThat(partner.all()).extracting(Partner.Heard::id).doesNotHaveDuplicates();
  }
}

package io.binfleet.system;

import static io.binfleet.protocol.team.Role.MEMBER;
import static io.binfleet.protocol.team.Role.OPERATOR;
import static io.binfleet.protocol.team.Role.VIEWER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.binfleet.formats.result.Status;
import io.binfleet.protocol.team.Role;
import io.binfleet.protocol.team.TeamName;
import io.binfleet.protocol.team.TokenHash;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several teams on one stack: what each may do, and what it never learns of another. */
class TeamsIT {
  private static final String NORTH = "north-1_a";
  private static final String TITLE = "Northern wardrobe";
  private static final String BATCH = "/api/batches/{id}";
  private static final byte[] EASY = Checkout.generate(1, 20, 1);
  private static final byte[] HARD = Checkout.generate(10, 400, 1);

  /** The least role for each route. One that is missing here fails the test. */
  private static final Map<String, Role> ROUTES = new TreeMap<>();

  static {
    Stream.of("/api/batches", "/api/fleet", "/api/me", "/api/overview")
        .forEach(path -> ROUTES.put("get " + path, VIEWER));
    Stream.of(
            "",
            "/activity",
            "/events",
            "/instances",
            "/instances/{number}",
            "/jobs/{job}",
            "/jobs/{job}/labels.pdf",
            "/jobs/{job}/layout-{layout}.svg",
            "/jobs/{job}/plan.{format}",
            "/jobs/{job}/summary",
            "/labels.pdf",
            "/options",
            "/plan.{format}",
            "/report",
            "/report.html",
            "/results",
            "/scores",
            "/stock-after.csv",
            "/summary")
        .forEach(path -> ROUTES.put("get " + BATCH + path, VIEWER));
    Stream.of(
            "post /api/submissions",
            "post /api/submissions/preview",
            "delete /api/submissions/{id}",
            "delete " + BATCH)
        .forEach(route -> ROUTES.put(route, MEMBER));
  }

  @TempDir static Path folder;
  private static Receiver receiver;
  private static Up up;
  private static Api north;
  private static Api south;

  @BeforeAll
  static void start() throws Exception {
    receiver = new Receiver();
    up =
        new Up(
            folder,
            Map.of(
                "BINFLEET_TEAMS",
                teams().getFileName().toString(),
                "BINFLEET_TOKEN",
                "secret-owner",
                "BINFLEET_NO_TOKEN",
                "true",
                "BINFLEET_JOBS",
                "1"));
    north = as(NORTH, MEMBER);
    south = as("south", MEMBER);
  }

  @AfterAll
  static void stop() throws IOException {
    up.close();
    receiver.close();
    assertThat(log()).doesNotContain("secret-", Receiver.SECRET);
  }

  private static Path teams(String... more) throws IOException {
    return TeamFile.write(
        folder,
        TeamFile.team(
            NORTH,
            "webhook: {url: '%s/hook', secret: '%s'}".formatted(receiver.url(), Receiver.SECRET)),
        TeamFile.team("south", ""),
        TeamFile.team("small", "maxWaitingJobs: 3"),
        TeamFile.team("brief", "maxTimeLimit: 300ms"),
        String.join("", more));
  }

  private static Api as(String team, Role role) {
    return TeamFile.as(up.api(), team, role);
  }

  private static String log() throws IOException {
    return Files.readString(folder.resolve("data/stack.log"));
  }

  private static Partner partner(String team) {
    return new Partner(
        up.broker(),
        TeamName.after("binfleet.orders", team),
        TeamName.after("binfleet.plans", team));
  }

  private static HttpResponse<String> ask(Api api, String route, String id) throws Exception {
    String[] words = route.split(" ", 2);
    String path =
        words[1]
            .replace("{id}", id)
            .replace("{format}", "csv")
            .replace("{layout}", "1")
            .replaceAll("\\{\\w+}", "0");
    if (!words[0].equals("post")) {
      return api.send(words[0].toUpperCase(Locale.ROOT), path, new byte[0]);
    }
    String body =
        "--edge\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.2bp\"\r\n\r\n"
            + new String(EASY, UTF_8)
            + "\r\n--edge--\r\n";
    return api.send(
        "POST",
        path + "?algorithm=fff",
        body.getBytes(UTF_8),
        "Content-Type",
        "multipart/form-data; boundary=edge");
  }

  private static String ended() throws Exception {
    String id = north.submit("algorithm=fff&title=" + URLEncoder.encode(TITLE, UTF_8), EASY);
    north.results(id);
    return id;
  }

  @Test
  void everyRouteIsOpenToItsRolesOfTheOwningTeamAndToNoOneElse() throws Exception {
    Set<String> described = new TreeSet<>(new OpenApiDocument(north, "/q/openapi").routes());
    described.addAll(new OpenApiDocument(north, "/api/submissions/openapi").routes());
    assertThat(described).containsExactlyElementsOf(ROUTES.keySet());
    String id = ended();
    String absent = id.replaceFirst("[0-9a-f]{20}$", "0".repeat(20));
    for (Map.Entry<String, Role> entry : ROUTES.entrySet()) {
      String route = entry.getKey();
      for (Api stranger :
          List.of(
              up.api(),
              up.api().withToken("secret-wrong"),
              up.api().withToken(TokenHash.of(north.token())))) {
        assertThat(ask(stranger, route, id).statusCode()).as(route).isEqualTo(401);
      }
      for (Role role : List.of(VIEWER, MEMBER)) {
        HttpResponse<String> answer = ask(as("south", role), route, id);
        int expected = !role.covers(entry.getValue()) ? 403 : route.contains("{id}") ? 404 : 200;
        assertThat(answer.statusCode() == 202 ? 200 : answer.statusCode())
            .as("%s as another %s", route, role)
            .isEqualTo(expected);
        assertThat(answer.body().replace(id, "")).as(route).doesNotContain(NORTH, TITLE, "north_");
        if (expected == 404) {
          assertThat(answer.body().replace(id, absent))
              .as(route)
              .isEqualTo(ask(north, route, absent).body());
        } else {
          assertThat(answer.body()).as(route).doesNotContain(id);
        }
      }
      for (Api own :
          List.of(
              as(NORTH, VIEWER),
              north,
              as(NORTH, OPERATOR),
              as("south", OPERATOR),
              north.withToken("secret-owner"))) {
        boolean refused = entry.getValue() == MEMBER && own.equals(as(NORTH, VIEWER));
        int status = ask(own, route, route.equals("delete " + BATCH) ? ended() : id).statusCode();
        assertThat(status)
            .as("%s with %s", route, own.token())
            .isIn(refused ? List.of(403) : List.of(200, 202, 204));
      }
    }
    assertThat(log())
        .contains(
            "Batch " + id + " of the team " + NORTH + " is submitted by",
            "is cancelled by \"BINFLEET_TOKEN\"",
            "is deleted by \"token " + TokenHash.of(north.token()).substring(0, 8),
            "Refused GET \"/api/fleet\" from 127.0.0.1: the API token");
    assertThat(up.api().metric("binfleet_team_jobs_total{team=\"" + NORTH)).isPositive();
    assertThat(up.api().get("/q/metrics").body()).contains("status=\"401\"").doesNotContain(id);
  }

  @Test
  void listsKeysAndTheFleetPageKeepTeamsApart() throws Exception {
    String running =
        north.submit(
            "timeLimit=1h&threads=1&tag=order%3DSO-77&seed=1,2", HARD, "Idempotency-Key", "SO-77");
    String same = south.submit("algorithm=fff&tag=order%3DSO-77", EASY, "Idempotency-Key", "SO-77");
    south.results(same);
    assertThat(south.post("algorithm=fnf", EASY, "Idempotency-Key", "SO-77").body())
        .contains("422", same)
        .doesNotContain(running);
    Api operator = as("south", OPERATOR);
    Api.eventually(() -> north.get("/api/fleet").body().contains(running));
    for (String query : List.of("q=so-77", "tag=order%3DSO-77")) {
      assertThat(ids(south, query)).containsExactly(same);
      assertThat(ids(operator, query)).containsExactly(same, running);
      assertThat(ids(operator, query + "&team=" + NORTH)).containsExactly(running);
    }
    assertThat(ids(south, "team=" + NORTH)).isEmpty();
    assertThat(ids(south, "state=running")).isEmpty();
    JsonNode fleet = Api.json(south.get("/api/fleet"));
    assertThat(fleet.toString()).doesNotContain("north");
    assertThat(fleet.get("lanes").findValues("waiting")).allMatch(count -> count.asInt() == 0);
    assertThat(Api.json(south.get("/api/overview")).at("/backlog/evolution").asInt()).isZero();
    assertThat(operator.get("/api/fleet").body())
        .contains(running, "{\"name\":\"" + NORTH + "\",\"waiting\":1,\"running\":1");
    north.cancel(running);
    north.results(running);
  }

  private static List<String> ids(Api api, String query) throws Exception {
    return Api.json(api.get("/api/batches?" + query)).findValuesAsText("id");
  }

  @Test
  void eachTeamHasItsOwnTopicsWebhookAndLimits() throws Exception {
    Api small = as("small", MEMBER);
    assertThat(small.post("algorithm=fff&seed=1,2,3,4", EASY).body())
        .contains("400", "4 jobs", "limit of 3", "team small");
    String blocking = south.submit("timeLimit=1h&threads=1", HARD);
    Api.eventually(() -> south.get("/api/fleet").body().contains(blocking));
    String full = small.submit("timeLimit=1h&seed=1,2,3", HARD);
    assertThat(small.post("algorithm=fff", EASY).statusCode()).isEqualTo(429);
    String order = Partner.order("{\"algorithm\":\"fff\"}", EASY);
    try (Partner ofSmall = partner("small");
        Partner ofNorth = partner(NORTH);
        Partner ofDefault = partner("default")) {
      for (Partner partner : List.of(ofSmall, ofNorth, ofDefault)) {
        partner.send("order", order, "ce_id", "one").get();
      }
      ofNorth.send("bad", "{");
      Partner.Heard answer = ofNorth.await("order");
      assertThat(answer.json().get("team").asText()).isEqualTo(NORTH);
      assertThat(ofNorth.await("bad").type()).isEqualTo(Partner.REFUSED);
      assertThat(ofDefault.await("order").json().get("team").asText()).isEqualTo("default");
      assertThat(ofSmall.heard("order")).as("while its backlog is full").isEmpty();
      small.cancel(full);
      assertThat(ofSmall.await("order").type()).isEqualTo(Partner.ENDED);
      Api.eventually(() -> receiver.taken.containsKey(answer.id()));
      assertThat(receiver.taken.keySet())
          .allMatch(id -> id.startsWith("refused-north") || id.startsWith("north"));
      assertThat(ofDefault.all()).allMatch(heard -> heard.value().contains("\"team\":\"default\""));
    }
    south.cancel(blocking);
    south.results(blocking);

    Api brief = as("brief", MEMBER);
    assertThat(brief.post("timeLimit=1s", EASY).body())
        .contains("400", "1s", "300ms", "team brief");
    assertThat(
            brief.results(
                brief.submit(
                    "algorithm=ga,lns&generations=100000000&iterations=1000000000000", HARD)))
        .hasSize(2)
        .allMatch(result -> result.status() == Status.SOLVED);
  }

  @Test
  void changesToTheFileCountAndABrokenOneChangesNothing() throws Exception {
    Checkout.Outcome made =
        Checkout.run(
            Files.createDirectories(folder.resolve("command")), "token", "--name", "a: \"b\"");
    List<String> lines = made.out().lines().toList();
    Api east = up.api().withToken(lines.get(0));
    teams("  - name: east\n    tokens:\n      - " + lines.get(1) + "\n");
    Api.eventually(() -> east.get("/api/me").statusCode() == 200);
    String id = east.submit("timeLimit=1h&threads=1", HARD);
    CompletableFuture<String> stream =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return east.get("/api/batches/" + id + "/events").body();
              } catch (IOException | InterruptedException e) {
                return "broken off";
              }
            });

    teams("  - name: east\n    tokens:\n      - {sha256: secret-pasted, role: member}\n");
    Api.eventually(() -> up.api().metric("binfleet_teams_file_broken") == 1);
    assertThat(as("south", OPERATOR).get("/api/fleet").body())
        .contains("teams.yaml, line 28: sha256 is not 64");
    assertThat(south.get("/api/fleet").body()).doesNotContain("teams.yaml");
    assertThat(List.of(east.get("/api/me").statusCode(), up.api().get("/api/me").statusCode()))
        .containsExactly(200, 401);
    assertThat(stream).isNotDone();
    Checkout.Outcome refused = startBeside();
    assertThat(refused.status()).isNotZero();
    assertThat(refused.err()).contains("line 28", "binfleet token").doesNotContain("secret-pasted");

    teams();
    Api.eventually(stream::isDone);
    assertThat(stream).isCompletedWithValue("broken off");
    assertThat(east.get("/api/me").statusCode()).isEqualTo(401);
    assertThat(up.api().metric("binfleet_teams_file_broken")).isZero();
    as("south", OPERATOR).cancel(id);
    as("south", OPERATOR).results(id);
    assertThat(log()).doesNotContain(lines.get(0));
  }

  private static Checkout.Outcome startBeside() throws Exception {
    Path other = folder.resolve("command");
    ProcessBuilder command = Checkout.binfleet(other, "up", "--port", "0");
    command
        .environment()
        .putAll(
            Map.of(
                "BINFLEET_TEAMS",
                folder.resolve("teams.yaml").toString(),
                "JAVA_OPTS",
                Fleet.COMPILER));
    return Checkout.await(other, command.start());
  }
}

package io.binfleet.aggregator.http;

import io.binfleet.aggregator.reading.BatchPlans;
import io.binfleet.aggregator.reading.Batches;
import io.binfleet.formats.drawing.DxfPlan;
import io.binfleet.formats.drawing.LabelSheet;
import io.binfleet.formats.drawing.PdfLabels;
import io.binfleet.formats.drawing.PdfPlan;
import io.binfleet.formats.drawing.SvgPlan;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;
import io.binfleet.formats.plan.BatchSummary;
import io.binfleet.formats.plan.CsvPlan;
import io.binfleet.formats.plan.Orders;
import io.binfleet.formats.plan.StockAfter;
import io.binfleet.formats.plan.WorkshopPlan;
import io.binfleet.formats.plan.WorkshopPlans;
import io.binfleet.formats.result.Result;
import io.binfleet.protocol.BatchStatus;
import io.binfleet.protocol.option.ValueType;
import io.binfleet.protocol.team.Role;
import io.binfleet.service.FleetConfig;
import io.binfleet.service.access.Allowed;
import io.binfleet.service.http.Refusal;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** Plans as downloads: of one job, or the best of each instance of a batch. */
@Path("/api/batches/{id}")
public class PlanRoutes {
  private static final String PDF = "application/pdf";
  private static final String DXF = "image/vnd.dxf";
  private static final String SVG = "image/svg+xml";
  private static final String CSV = "text/csv";

  private final Batches batches;
  private final BatchPlans all;
  private final Limits limits;
  private final byte @Nullable [] font;

  PlanRoutes(Batches batches, BatchPlans all, FleetConfig config, Limits limits)
      throws IOException {
    this.all = all;
    this.batches = batches;
    this.limits = limits;
    Optional<String> file = config.font();
    font = file.isEmpty() ? null : Files.readAllBytes(java.nio.file.Path.of(file.get()));
  }

  @Operation(summary = "The best plan of each instance, as pdf or csv")
  @APIResponse(
      responseCode = "200",
      content = {@Content(mediaType = PDF), @Content(mediaType = CSV)})
  @Allowed(Role.VIEWER)
  @GET
  @Path("/plan.{format: pdf|csv}")
  public Response batchPlan(
      @PathParam("id") String id,
      @PathParam("format") String format,
      @QueryParam("paper") @DefaultValue("a4") String paper) {
    return bestPlans(
        id, (orders, name) -> download(orders.summary(), orders.plans(), name, format, paper));
  }

  @Operation(summary = "A sticker for each part of the best plans")
  @APIResponse(responseCode = "200", content = @Content(mediaType = PDF))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/labels.pdf")
  public Response batchLabels(
      @PathParam("id") String id,
      @QueryParam("sheet") @DefaultValue("a4-21") String sheet,
      @QueryParam("fields") @Nullable String fields) {
    return bestPlans(id, (orders, name) -> labels(orders.plans(), name, sheet, fields));
  }

  private Response bestPlans(
      String id, BiFunction<Orders, String, Response.ResponseBuilder> content) {
    return batches.answer(
        id,
        batch -> {
          BatchStatus status = batches.status(batch);
          Orders orders = all.best(batch);
          if (orders.plans().stream().allMatch(plan -> plan.layouts().isEmpty())) {
            throw new Refusal(
                404, "batch " + id + " has no packing yet; try again when a job is solved");
          }
          return content.apply(orders, status.id() + (status.ended() ? "" : "-unfinished"));
        });
  }

  @Operation(summary = "The stock less what the best plans use, plus their offcuts")
  @APIResponse(responseCode = "200", content = @Content(mediaType = CSV))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/" + StockAfter.FILE_NAME)
  public Response stockAfter(@PathParam("id") String id) {
    return batches.answer(
        id,
        batch -> {
          batches.requireEnded(batch, 404, "stock");
          return Downloads.file(
              all.best(batch).stockAfter(), CSV + "; charset=utf-8", StockAfter.FILE_NAME);
        });
  }

  @Operation(summary = "The plan of a job, as pdf, dxf or csv")
  @APIResponse(
      responseCode = "200",
      content = {@Content(mediaType = PDF), @Content(mediaType = DXF), @Content(mediaType = CSV)})
  @Allowed(Role.VIEWER)
  @GET
  @Path("/jobs/{job}/plan.{format: pdf|dxf|csv}")
  public Response jobPlan(
      @PathParam("id") String id,
      @PathParam("job") String job,
      @PathParam("format") String format,
      @QueryParam("paper") @DefaultValue("a4") String paper,
      @QueryParam("point") @Nullable String point) {
    WorkshopPlan plan = plan(id, job, point);
    return download(
            BatchSummary.of(batches.header(id).named()),
            List.of(plan),
            plan.fileName(),
            format,
            paper)
        .build();
  }

  @Operation(summary = "A sticker for each part of a job")
  @APIResponse(responseCode = "200", content = @Content(mediaType = PDF))
  @Allowed(Role.VIEWER)
  @GET
  @Path("/jobs/{job}/labels.pdf")
  public Response jobLabels(
      @PathParam("id") String id,
      @PathParam("job") String job,
      @QueryParam("sheet") @DefaultValue("a4-21") String sheet,
      @QueryParam("fields") @Nullable String fields,
      @QueryParam("point") @Nullable String point) {
    WorkshopPlan plan = plan(id, job, point);
    return labels(List.of(plan), plan.fileName(), sheet, fields).build();
  }

  @Operation(summary = "One layout of a job")
  @APIResponse(
      responseCode = "200",
      content = {@Content(mediaType = SVG)})
  @Allowed(Role.VIEWER)
  @GET
  @Path("/jobs/{job}/layout-{layout}.svg")
  public Response layout(
      @PathParam("id") String id,
      @PathParam("job") String job,
      @PathParam("layout") String layout,
      @QueryParam("point") @Nullable String point) {
    WorkshopPlan plan = plan(id, job, point);
    int number = BatchRoutes.number("layout", layout, Integer.MAX_VALUE, 0);
    if (number < 1 || number > plan.layouts().size()) {
      throw new Refusal(
          404,
          "there is no layout "
              + number
              + "; they are numbered from 1 to "
              + plan.layouts().size());
    }
    return Downloads.file(
            SvgPlan.of(plan, number - 1), SVG, plan.fileName() + "-" + number + ".svg")
        .build();
  }

  /** With a point, that of the job's front, counted from 0. */
  private WorkshopPlan plan(String id, String job, @Nullable String point) {
    WorkshopPlan plan =
        all.ofJob(id, batch -> BatchRoutes.job(batch, job), result -> !result.bins().isEmpty());
    if (point == null) {
      return plan;
    }
    List<Result.TradeOff> front = Objects.requireNonNullElse(plan.result().front(), List.of());
    int number = BatchRoutes.number("point", point, Integer.MAX_VALUE, 0);
    if (number >= front.size()) {
      throw new Refusal(
          404,
          "there is no point "
              + number
              + "; this job's front has "
              + front.size()
              + ", counted from 0");
    }
    return new WorkshopPlan(
        plan.dossier(),
        plan.dossier().shown(plan.result().atPoint(plan.instance(), front.get(number))),
        true);
  }

  private Response.ResponseBuilder download(
      BatchSummary summary, List<WorkshopPlan> plans, String name, String format, String paper) {
    if (format.equals("csv")) {
      return Downloads.file(CsvPlan.of(plans), CSV + "; charset=utf-8", name + ".csv");
    }
    if (WorkshopPlans.drawable(plans, limits).size() < plans.size()) {
      throw new Refusal(
          400,
          "the plan is "
              + limits.describe(Limit.DRAWN_PARTS)
              + "; take the CSV or single jobs, or raise the limit");
    }
    if (format.equals("dxf")) {
      return Downloads.file(DxfPlan.of(plans.get(0)), DXF, name + ".dxf");
    }
    try {
      // The PDF's first page says it, if labels gave way to numbers.
      return Downloads.file(
          PdfPlan.of(
              summary,
              plans,
              ValueType.constant(PdfPlan.Paper.class, paper),
              font,
              notice -> {},
              plan -> {}),
          PDF,
          name + ".pdf");
    } catch (IllegalArgumentException e) {
      throw new InputException("paper " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Response.ResponseBuilder labels(
      List<WorkshopPlan> plans, String name, String sheet, @Nullable String fields) {
    List<String> chosen =
        PdfLabels.fields("fields", fields, plans.stream().map(WorkshopPlan::dossier).toList());
    if (PdfLabels.count(plans) == 0) {
      throw new Refusal(
          404, "every bin is frozen, so there are no new labels; take those of the earlier batch");
    }
    if (PdfLabels.count(plans) > limits.of(Limit.DRAWN_PARTS)) {
      throw new Refusal(
          400,
          "the labels are "
              + limits.describe(Limit.DRAWN_PARTS)
              + "; take single jobs, or raise the limit");
    }
    try {
      return Downloads.file(
          PdfLabels.of(plans, LabelSheet.named(sheet), font, chosen), PDF, name + "-labels.pdf");
    } catch (IllegalArgumentException e) {
      throw new InputException("sheet " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.binfleet.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Limit;
import io.binfleet.formats.input.Limits;

/** Finds what is wrong with the syntax of users' JSON, and puts it into words. */
public final class JsonFaults {
  private JsonFaults() {}

  /** Its parsers refuse a key that comes twice, and brackets beyond a depth. */
  public static JsonFactory strict(long depth) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth((int) depth)
                .maxNumberLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .build())
        .build();
  }

  /** The fault at which a parser has stopped, with the remedy. */
  public static String explain(JsonProcessingException e, JsonParser parser, Limits limits) {
    String cause = e.getOriginalMessage();
    if (e instanceof StreamConstraintsException && cause.contains("nesting")) {
      return "the brackets are " + limits.describe(Limit.JSON_DEPTH) + "; an instance needs five";
    }
    if (e instanceof JsonEOFException || cause.contains("end-of-input")) {
      return "the file ends in the middle of the JSON; it is cut off, or a bracket is missing";
    }
    String brief =
        cause.replaceFirst("(?s)(: enable|: maybe a| \\(for | \\(not recognized|, from `).*", "");
    return "this is not valid JSON ("
        + InputException.printable(brief)
        + "); correct it near column "
        + parser.currentLocation().getColumnNr();
  }
}

package io.binfleet.service.team;

import io.binfleet.formats.input.InputException;
import io.binfleet.formats.input.Source;
import io.binfleet.formats.input.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * An object in a file of YAML or JSON, whose faults name their lines. They quote only what a parser
 * of one value chooses to, since the file may hold secrets.
 */
final class YamlObject {
  /** No key is so long, and a token that has strayed into a key's place is. */
  private static final int LONGEST_QUOTED_KEY = 20;

  private final Source source;
  private final Node node;
  private final Map<String, Node> values = new HashMap<>();

  private YamlObject(Source source, Node node, String what, List<String> keys) {
    this.source = source;
    this.node = node;
    if (!(node instanceof MappingNode mapping)) {
      throw fault(node, what + " is not an object; give it the keys " + String.join(", ", keys));
    }
    for (NodeTuple entry : mapping.getValue()) {
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
      if (!keys.contains(key)) {
        String quoted = key.length() > LONGEST_QUOTED_KEY ? "" : " " + InputException.quote(key);
        throw fault(
            entry.getKeyNode(),
            what + " has an unknown key" + quoted + "; " + Spelling.advice(key, keys));
      }
      if (values.put(key, entry.getValueNode()) != null) {
        throw fault(entry.getKeyNode(), what + " has the key " + key + " twice; give it once");
      }
    }
    values.values().removeIf(value -> value.getTag().equals(Tag.NULL));
  }

  /** The object that a file is. */
  static YamlObject of(Source source, List<String> keys) {
    Node top;
    try {
      top = new Yaml().compose(new StringReader(text(source)));
    } catch (MarkedYAMLException e) {
      throw source.fault(
          e.getProblemMark().getLine() + 1,
          "this is neither YAML nor JSON ("
              + InputException.printable(e.getProblem())
              + "); correct it near column "
              + (e.getProblemMark().getColumn() + 1));
    } catch (YAMLException | IOException e) {
      throw source.fault(
          0, "this is no text of YAML or JSON, or a very large one; save it as UTF-8");
    }
    if (top == null) {
      throw source.fault(1, "the file is empty; give it the keys " + String.join(", ", keys));
    }
    return new YamlObject(source, top, "the file", keys);
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  /** The parser throws {@link IllegalArgumentException}, with a message that can follow the key. */
  <T> T required(String key, Function<String, T> parser) {
    if (!(value(key) instanceof ScalarNode scalar)) {
      throw fault(value(key), key + " is a list or an object; write one value");
    }
    try {
      return parser.apply(scalar.getValue());
    } catch (IllegalArgumentException e) {
      throw fault(scalar, key + " " + e.getMessage());
    }
  }

  <T> @Nullable T optional(String key, Function<String, T> parser) {
    return has(key) ? required(key, parser) : null;
  }

  YamlObject object(String key, List<String> keys) {
    return new YamlObject(source, value(key), key, keys);
  }

  /** Takes what messages call one of its objects. */
  List<YamlObject> list(String key, String element, List<String> keys) {
    if (!(value(key) instanceof SequenceNode list)) {
      throw fault(
          value(key), key + " is not a list; start each entry with \"- \", or put them in [ ]");
    }
    return list.getValue().stream().map(one -> new YamlObject(source, one, element, keys)).toList();
  }

  InputException fault(String message) {
    return fault(node, message);
  }

  private InputException fault(Node place, String message) {
    return source.fault(place.getStartMark().getLine() + 1, message);
  }

  private Node value(String key) {
    Node value = values.get(key);
    if (value == null) {
      throw fault(key + " is missing; add it");
    }
    return value;
  }

  /** JSON may be indented with tabs and escape a slash, which the parser takes for faults. */
  private static String text(Source source) throws IOException {
    StringWriter text = new StringWriter();
    new UnicodeReader(new ByteArrayInputStream(source.bytes())).transferTo(text);
    return text.toString().stripLeading().startsWith("{")
        ? text.toString().replace('\t', ' ').replaceAll("(\\\\\\\\)|\\\\(/)", "$1$2")
        : text.toString();
  }
}

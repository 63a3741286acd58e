package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A browser and an embedded stack for each class that extends this. Such classes run in turn. */
@ResourceLock("the browser")
abstract class PageTestBase {
  static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir static Path folder;
  static Browser browser;
  static Up up;

  @BeforeAll
  static void start() throws IOException {
    browser = null;
    up = null;
    browser = new Browser(folder);
    up = new Up(folder, Map.of());
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (up != null) {
      up.close();
    }
  }

  @AfterEach
  void nothingWentWrongInThePage() {
    assertThat(browser.count("img")).isZero();
    assertThat(browser.errors()).isEmpty();
    browser.forget();
    browser.resize(1280, 900, "light");
  }

  static void open(String path) {
    browser.open(up.api().url() + "/#" + path);
  }

  static Path downloaded(String name) {
    Path file = folder.resolve(name);
    Api.eventually(() -> Files.exists(file) && Files.size(file) > 0);
    return file;
  }

  static String cell(String table, int row, int column) {
    return browser
        .find("#" + table + " [data-cell='" + row + " " + column + "']")
        .getDomProperty("value");
  }
}

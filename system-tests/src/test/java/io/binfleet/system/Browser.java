package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import org.awaitility.Awaitility;
import org.openqa.selenium.Alert;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. Tests that need it are skipped where it is not on the path. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration POLL = Duration.ofMillis(100);

  private final ChromeDriver driver;

  Browser(Path downloads) {
    File browser = Checkout.onPath("chromium", "chromium-browser", "google-chrome");
    File chromedriver = Checkout.onPath("chromedriver");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
    resize(1280, 900, "light");
  }

  void resize(int width, int height, String scheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /** Loads the page anew, even if only the part after # differs. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  String url() {
    return driver.getCurrentUrl();
  }

  private static <T> T patiently(Callable<T> attempt) {
    return Awaitility.await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollInterval(POLL)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(attempt, Objects::nonNull);
  }

  /** Waits for an element. */
  WebElement find(String selector) {
    return patiently(() -> driver.findElement(By.cssSelector(selector)));
  }

  int count(String selector) {
    return ((Number)
            driver.executeScript("return document.querySelectorAll(arguments[0]).length", selector))
        .intValue();
  }

  /** Clicks an element, even in a view that is drawn anew every second. */
  void clickOn(String selector) {
    patiently(
        () -> {
          WebElement element = driver.findElement(By.cssSelector(selector));
          element.click();
          return element;
        });
  }

  /** Waits for a link, button or option with this text, and clicks it. */
  void click(String text) {
    patiently(
        () -> {
          WebElement element =
              driver.findElement(
                  By.xpath(
                      "(//a|//button|//summary)[normalize-space()='"
                          + text
                          + "'][not(@disabled)]"));
          element.click();
          return element;
        });
  }

  /** Clicks a button that asks before it acts, and answers. */
  void clickAndAnswer(String text, boolean yes) {
    click(text);
    Alert question = patiently(() -> driver.switchTo().alert());
    if (yes) {
      question.accept();
    } else {
      question.dismiss();
    }
  }

  void awaitText(String text) {
    Awaitility.await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollInterval(POLL)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(
            () -> assertThat(driver.findElement(By.tagName("body")).getText()).contains(text));
  }

  /** Presses keys wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until the focus is on the control that a screen reader would call so. */
  void tabTo(String name) {
    patiently(
        () -> {
          for (int i = 0; i < 50; i++) {
            if (focused().equals(name)) {
              return name;
            }
            press(Keys.TAB);
          }
          return null;
        });
  }

  /** What a screen reader calls the control that has the focus. */
  String focused() {
    return driver.switchTo().activeElement().getAccessibleName().strip();
  }

  /** Puts text on the clipboard, and presses the keys that paste it. */
  void paste(String text) {
    driver.executeCdpCommand(
        "Browser.grantPermissions",
        Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    driver.executeScript("return navigator.clipboard.writeText(arguments[0])", text);
    new Actions(driver).keyDown(Keys.CONTROL).sendKeys("v").keyUp(Keys.CONTROL).perform();
  }

  /** Drops a file on an element, as dragging it from the desktop does. */
  void drop(Path file, String selector) {
    Map<String, Object> event = new HashMap<>(middleOf(selector));
    event.put(
        "data",
        Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1));
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      event.put("type", type);
      driver.executeCdpCommand("Input.dispatchDragEvent", event);
    }
  }

  /** Moves fingers from the middle of an element, each by so many pixels to the right. */
  void swipe(String selector, int... distances) {
    Map<String, Double> start = middleOf(selector);
    int steps = 8;
    for (int step = 0; step <= steps; step++) {
      List<Map<String, Object>> fingers = new ArrayList<>();
      for (int distance : distances) {
        double x =
            start.get("x") + Integer.signum(distance) * 10 + distance * (double) step / steps;
        fingers.add(Map.of("id", fingers.size(), "x", x, "y", start.get("y")));
      }
      driver.executeCdpCommand(
          "Input.dispatchTouchEvent",
          Map.of("type", step == 0 ? "touchStart" : "touchMove", "touchPoints", fingers));
    }
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
  }

  /** Scrolls an element into view first. */
  private Map<String, Double> middleOf(String selector) {
    List<?> middle =
        (List<?>)
            driver.executeScript(
                """
                arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' });
                const box = arguments[0].getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2];
                """,
                find(selector));
    return Map.of(
        "x", ((Number) middle.get(0)).doubleValue(), "y", ((Number) middle.get(1)).doubleValue());
  }

  void reload() {
    driver.navigate().refresh();
  }

  /** Empties the storage of the page that is open. */
  void forget() {
    driver.executeScript(
        "if (location.protocol === 'http:') { localStorage.clear(); sessionStorage.clear(); }");
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /**
   * The serious and critical findings of axe-core, which {@code npm ci} installs. Without it there
   * are none.
   */
  private List<?> barriers() throws IOException {
    Path axe = Checkout.ROOT.resolve("node_modules/axe-core/axe.min.js");
    if (!Files.exists(axe)) {
      return List.of();
    }
    if (evaluate("window.axe === undefined").equals(true)) {
      driver.executeScript(Files.readString(axe));
    }
    return (List<?>)
        evaluate(
            """
            axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations }) => violations
              .filter(one => ['serious', 'critical'].includes(one.impact))
              .map(one => `${one.id}: ${one.nodes[0].html} ${one.nodes[0].failureSummary}`))
            """);
  }

  boolean overflowsSideways() {
    return (Boolean)
        driver.executeScript("return document.documentElement.scrollWidth > innerWidth");
  }

  /** The console's errors since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  /**
   * Checks the whole page, narrow and dark and then wide and light, and saves it for a person to
   * look at.
   */
  void photograph(String name) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    for (int width : new int[] {390, 1280}) {
      String scheme = width < 1000 ? "dark" : "light";
      resize(width, 700, scheme);
      Thread.sleep(200);
      resize(
          width,
          ((Number)
                  driver.executeScript(
                      "return Math.min(4000, document.documentElement.scrollHeight)"))
              .intValue(),
          scheme);
      assertThat(overflowsSideways()).as("%s at %d", name, width).isFalse();
      Files.write(
          folder.resolve(name + "-" + width + ".png"), driver.getScreenshotAs(OutputType.BYTES));
      assertThat(barriers()).as("%s at %d", name, width).isEmpty();
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}

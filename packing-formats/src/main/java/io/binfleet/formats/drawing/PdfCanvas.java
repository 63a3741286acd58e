package io.binfleet.formats.drawing;

import static java.util.Objects.requireNonNull;

import io.nayuki.qrcodegen.QrCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The pages of a PDF. A text is set in the built-in font if that has its letters, else in the
 * user's.
 */
final class PdfCanvas implements Canvas, AutoCloseable {
  /** PDFBox brings this font along. It has Latin, Greek and Cyrillic letters. */
  private static final String BUILT_IN =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final float[] DASHES = {4, 2};

  private final PDDocument document = new PDDocument();
  private final List<PDType0Font> fonts = new ArrayList<>();
  private final Map<Integer, Optional<PDType0Font>> fontOf = new HashMap<>();
  private final PDRectangle paper;
  private @Nullable PDPageContentStream page;
  private boolean lackedLetters;

  private interface Step {
    void run(PDPageContentStream out) throws IOException;
  }

  /** Takes the page's size, and a TrueType font or null. */
  PdfCanvas(float width, float height, byte @Nullable [] font) throws IOException {
    paper = new PDRectangle(width, height);
    try (InputStream in = requireNonNull(PDDocument.class.getResourceAsStream(BUILT_IN))) {
      TrueTypeFont builtIn = new TTFParser().parse(new RandomAccessReadBuffer(in));
      document.registerTrueTypeFontForClosing(builtIn);
      // Its letters need no shaping, for which PDFBox compiles a pattern with every text.
      builtIn.setEnableGsub(false);
      fonts.add(PDType0Font.load(document, builtIn, true));
    }
    if (font != null) {
      fonts.add(PDType0Font.load(document, new ByteArrayInputStream(font)));
    }
  }

  /** Asks the viewer not to shrink the pages for the printer. */
  void printAtFullSize() {
    PDViewerPreferences preferences = new PDViewerPreferences(new COSDictionary());
    preferences.setPrintScaling(PDViewerPreferences.PRINT_SCALING.None);
    document.getDocumentCatalog().setViewerPreferences(preferences);
  }

  void newPage() {
    try {
      endPage();
      PDPage next = new PDPage(paper);
      document.addPage(next);
      page = new PDPageContentStream(document, next);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether any text so far had a letter that no font has. */
  boolean lackedLetters() {
    return lackedLetters;
  }

  byte[] finish() throws IOException {
    endPage();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    document.save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public void rect(double x, double y, double width, double height, double shade, double pen) {
    draw(
        out -> {
          out.setNonStrokingColor((float) shade);
          out.setLineWidth((float) pen);
          out.setLineDashPattern(new float[0], 0);
          out.addRect((float) x, up(y + height), (float) width, (float) height);
          if (pen > 0) {
            out.fillAndStroke();
          } else {
            out.fill();
          }
        });
  }

  @Override
  public void line(double x1, double y1, double x2, double y2, double pen, boolean dashed) {
    draw(
        out -> {
          out.setLineWidth((float) pen);
          out.setLineDashPattern(dashed ? DASHES : new float[0], 0);
          out.moveTo((float) x1, up(y1));
          out.lineTo((float) x2, up(y2));
          out.stroke();
        });
  }

  @Override
  public void text(String text, double x, double y, double size, boolean upright) {
    draw(
        out -> {
          out.setNonStrokingColor(0f);
          out.beginText();
          out.setTextMatrix(Matrix.getRotateInstance(upright ? Math.PI / 2 : 0, (float) x, up(y)));
          for (Run run : runs(text)) {
            out.setFont(run.font(), (float) size);
            out.showText(run.text().toString());
          }
          out.endText();
        });
  }

  /** A QR code from its top left corner, as a picture of one bit for each module. */
  void code(QrCode code, double x, double y, double side) {
    int stride = (code.size + Byte.SIZE - 1) / Byte.SIZE;
    byte[] light = new byte[stride * code.size];
    for (int row = 0; row < code.size; row++) {
      for (int column = 0; column < code.size; column++) {
        light[row * stride + column / Byte.SIZE] |=
            (byte) (code.getModule(column, row) ? 0 : 0x80 >> (column % Byte.SIZE));
      }
    }
    draw(
        out -> {
          PDImageXObject picture =
              new PDImageXObject(
                  document,
                  new ByteArrayInputStream(deflated(light)),
                  COSName.FLATE_DECODE,
                  code.size,
                  code.size,
                  1,
                  PDDeviceGray.INSTANCE);
          out.drawImage(picture, (float) x, up(y + side), (float) side, (float) side);
        });
  }

  private static byte[] deflated(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @Override
  public double width(String text, double size) {
    double width = 0;
    for (Run run : runs(text)) {
      try {
        width += run.font().getStringWidth(run.text().toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return width * size / 1000;
  }

  @Override
  public boolean canShow(String text) {
    boolean all = letters(text).allMatch(letter -> font(letter).isPresent());
    lackedLetters |= !all;
    return all;
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  private record Run(PDType0Font font, StringBuilder text) {}

  /** A letter that no font has becomes a question mark. */
  private List<Run> runs(String text) {
    List<Run> runs = new ArrayList<>();
    letters(text)
        .forEach(
            letter -> {
              PDType0Font font = font(letter).orElse(fonts.get(0));
              if (runs.isEmpty() || !runs.get(runs.size() - 1).font().equals(font)) {
                runs.add(new Run(font, new StringBuilder()));
              }
              runs.get(runs.size() - 1)
                  .text()
                  .appendCodePoint(font(letter).isPresent() ? letter : '?');
            });
    return runs;
  }

  private static IntStream letters(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .map(letter -> Character.isISOControl(letter) ? ' ' : letter);
  }

  private Optional<PDType0Font> font(int letter) {
    return fontOf.computeIfAbsent(
        letter, unknown -> fonts.stream().filter(font -> has(font, letter)).findFirst());
  }

  private static boolean has(PDType0Font font, int letter) {
    try {
      return font.encode(Character.toString(letter)).length > 0;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  private float up(double y) {
    return (float) (paper.getHeight() - y);
  }

  private void draw(Step step) {
    try {
      step.run(requireNonNull(page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void endPage() throws IOException {
    if (page != null) {
      page.close();
      page = null;
    }
  }
}

package io.fejer.experiment;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A line chart. The values that a series has at one x are averaged. */
final class Figure {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 340;

  /** A longer series is a plain line. */
  private static final int MOST_MARKERS = 15;

  /** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  /** The label and scale of an axis. A logarithmic one leaves out what is not positive. */
  record Axis(String label, boolean logarithmic) {
    static Axis linear(String label) {
      return new Axis(label, false);
    }

    static Axis log(String label) {
      return new Axis(label, true);
    }

    private boolean shows(double value) {
      return Double.isFinite(value) && (value > 0 || !logarithmic);
    }
  }

  /** Points of the plane that are joined in their own order. */
  private record Path(String name, List<double[]> points, boolean marked) {}

  private final List<Path> paths = new ArrayList<>();
  private final String title;
  private final Axis across;
  private final Axis up;
  private final Map<String, TreeMap<Double, DoubleSummaryStatistics>> series =
      new LinkedHashMap<>();

  Figure(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  void add(String name, double x, double y) {
    TreeMap<Double, DoubleSummaryStatistics> points =
        series.computeIfAbsent(name, unused -> new TreeMap<>());
    if (across.shows(x) && up.shows(y)) {
      points.computeIfAbsent(x, unused -> new DoubleSummaryStatistics()).accept(y);
    }
  }

  /** Adds a line through points in the given order, which may turn back or close. */
  void trace(String name, List<double[]> points, boolean marked) {
    paths.add(new Path(name, points, marked));
  }

  /** Whether text can be measured. A JDK without fonts fails at that in several ways. */
  static boolean canDraw() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      Graphics2D pen = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      return pen.getFontMetrics().stringWidth("x") > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  static BufferedImage draw(Figure... figures) {
    int columns = Math.min(2, figures.length);
    int rows = (figures.length + columns - 1) / columns;
    BufferedImage image =
        new BufferedImage(WIDTH * columns, HEIGHT * rows, BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int n = 0; n < figures.length; n++) {
      Graphics2D pen =
          (Graphics2D) page.create(n % columns * WIDTH, n / columns * HEIGHT, WIDTH, HEIGHT);
      XYChart chart = figures[n].chart();
      if (!chart.getSeriesMap().isEmpty()) {
        chart.paint(pen, WIDTH, HEIGHT);
      }
      pen.dispose();
    }
    page.dispose();
    return image;
  }

  private XYChart chart() {
    XYChart chart =
        new XYChartBuilder()
            .width(WIDTH)
            .height(HEIGHT)
            .title(title)
            .xAxisTitle(across.label)
            .yAxisTitle(up.label)
            .build();
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setPlotGridLinesColor(new Color(0xe0e0e0));
    style.setXAxisLogarithmic(across.logarithmic);
    style.setYAxisLogarithmic(up.logarithmic);
    style.setXAxisTickMarkSpacingHint(110);
    style.setMarkerSize(6);
    int count = 0;
    for (var entry : series.entrySet()) {
      Color colour = new Color(COLOURS[count++ % COLOURS.length]);
      var points = entry.getValue();
      if (!points.isEmpty()) {
        XYSeries line =
            chart.addSeries(
                entry.getKey(),
                List.copyOf(points.keySet()),
                points.values().stream().map(DoubleSummaryStatistics::getAverage).toList());
        style(line, colour, points.size() <= MOST_MARKERS);
      }
    }
    for (Path path : paths) {
      XYSeries line =
          chart.addSeries(
              path.name,
              path.points.stream().map(point -> point[0]).toList(),
              path.points.stream().map(point -> point[1]).toList());
      style(line, new Color(COLOURS[count++ % COLOURS.length]), path.marked);
    }
    return chart;
  }

  private static void style(XYSeries line, Color colour, boolean marked) {
    line.setLineColor(colour);
    line.setMarkerColor(colour);
    line.setMarker(marked ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
  }
}

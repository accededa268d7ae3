package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.egmon.schemas.measure.Measure;

/** One panel with two axes. */
public final class Plot {
    static final double LEFT_PT = 44;
    static final double BOTTOM_PT = 30;
    private static final double TOP_PT = 14;
    private static final double RIGHT_PT = 10;

    /** Keeps the outermost points clear of the axes. */
    private static final double INSET_PT = 6;

    private static final double TICK_PT = 3;
    private static final double AXIS_PT = 0.6;

    private final String acrossTitle;
    private final String upTitle;
    private final List<Series> series = new ArrayList<>();
    private final List<Flag> flags = new ArrayList<>();
    private List<String> categories = List.of();
    private double[] alsoAcross = {};
    private double[] alsoUp = {};
    private String heading = "";
    private boolean zeroLine;

    /** A value with the ends of its interval, which are NaN where it has none. A NaN value breaks the line. */
    public record Point(double x, double y, double low, double high) {
        public Point(double x, double y) {
            this(x, y, Double.NaN, Double.NaN);
        }
    }

    /** How a series is drawn. */
    public enum Style {
        LINE,
        DOTS,
        JOINED_DOTS
    }

    private record Series(int look, Style style, List<Point> points) {}

    private record Flag(double x, String text) {}

    private record Frame(Scale across, Scale up, double left, double right, double top, double bottom) {
        double x(double value) {
            return left + INSET_PT + across.share(value) * (right - left - 2 * INSET_PT);
        }

        double y(double value) {
            return bottom - INSET_PT - up.share(value) * (bottom - top - INSET_PT);
        }
    }

    public Plot(String acrossTitle, String upTitle) {
        this.acrossTitle = acrossTitle;
        this.upTitle = upTitle;
    }

    /** An axis title: the words, and the measure's unit if it has one. */
    public static String title(String words, Measure measure) {
        return measure.unit().symbol().isEmpty()
                ? words
                : words + " (" + measure.unit().symbol() + ")";
    }

    /** Adds a series. Its look is its place in the legend, which gives its colour and shape. */
    public Plot add(int look, Style style, List<Point> points) {
        series.add(new Series(look, style, points));
        return this;
    }

    public Plot heading(String text) {
        heading = text;
        return this;
    }

    /** Puts these names at x = 0, 1 and so on, in place of numbers. */
    public Plot categories(List<String> names) {
        categories = names;
        return this;
    }

    /** Widens the y axis to hold these values too, so that panels can share it. */
    public Plot reachUp(double... values) {
        alsoUp = values.clone();
        return this;
    }

    public Plot withZeroLine() {
        zeroLine = true;
        return reachUp(0);
    }

    Plot reachAcross(double... values) {
        alsoAcross = values.clone();
        return this;
    }

    void flag(double x, String text) {
        flags.add(new Flag(x, text));
    }

    boolean isEmpty() {
        return points().noneMatch(point -> Double.isFinite(point.x + point.y));
    }

    void draw(Picture picture, double left, double top, double width, double height) {
        Scale across = categories.isEmpty()
                ? Scale.of(DoubleStream.concat(points().mapToDouble(Point::x), Arrays.stream(alsoAcross)), (int)
                        (width / 45))
                : new Scale(-0.4, categories.size() - 0.6, 1);
        Scale up = Scale.of(
                DoubleStream.concat(
                        points().flatMapToDouble(point -> DoubleStream.of(point.y, point.low, point.high)),
                        Arrays.stream(alsoUp)),
                (int) Math.max(3, height / 35));
        double bottom = top + height - (acrossTitle.isEmpty() && categories.isEmpty() ? BOTTOM_PT / 2 : BOTTOM_PT);
        Frame frame = new Frame(across, up, left + LEFT_PT, left + width - RIGHT_PT, top + TOP_PT, bottom);
        drawAxes(picture, frame);
        double freeX = 0;
        for (Flag flag : flags) {
            double x = frame.x(flag.x);
            dashes(picture, x, frame.top - (flag.text.isEmpty() ? 0 : 8), x, frame.bottom);
            String text = Picture.label(flag.text);
            if (x >= freeX && x + Picture.widthOf(text) < left + width && !text.isEmpty()) {
                picture.note(text, x + 2, frame.top - 3, 0);
                freeX = x + Picture.widthOf(text);
            }
        }
        if (zeroLine) {
            dashes(picture, frame.left, frame.y(0), frame.right, frame.y(0));
        }
        series.forEach(each -> drawSeries(picture, frame, each));
    }

    private Stream<Point> points() {
        return series.stream().flatMap(each -> each.points.stream());
    }

    private static void dashes(Picture picture, double... points) {
        picture.marks.add(new Picture.Lines(List.of(points), Picture.GREY, AXIS_PT, true));
    }

    private void drawAxes(Picture picture, Frame frame) {
        picture.line(Picture.INK, AXIS_PT, frame.left, frame.top, frame.left, frame.bottom, frame.right, frame.bottom);
        double[] ticks = categories.isEmpty()
                ? frame.across.ticks()
                : DoubleStream.iterate(0, x -> x + 1).limit(categories.size()).toArray();
        double roomPt = (frame.right - frame.left) / Math.max(1, categories.size());
        for (int i = 0; i < ticks.length; i++) {
            double x = frame.x(ticks[i]);
            picture.line(Picture.INK, AXIS_PT, x, frame.bottom, x, frame.bottom + TICK_PT);
            String text = categories.isEmpty() ? frame.across.label(ticks[i]) : Picture.label(categories.get(i));
            // Names too long to stand side by side take two lines in turn.
            boolean lower = i % 2 == 1 && categories.stream().anyMatch(name -> Picture.widthOf(name) > roomPt);
            picture.text(text, x, frame.bottom + (lower ? 21 : 12), 0.5);
        }
        for (double tick : frame.up.ticks()) {
            picture.line(Picture.INK, AXIS_PT, frame.left - TICK_PT, frame.y(tick), frame.left, frame.y(tick));
            picture.text(frame.up.label(tick), frame.left - TICK_PT - 2, frame.y(tick) + 2.8, 1);
        }
        double middle = (frame.left + frame.right) / 2;
        if (!acrossTitle.isEmpty()) {
            picture.text(acrossTitle, middle, frame.bottom + 24, 0.5);
        }
        picture.uprightText(upTitle, frame.left - LEFT_PT + 11, (frame.top + frame.bottom) / 2);
        if (!heading.isEmpty()) {
            picture.text(heading, middle, frame.top - 5, 0.5);
        }
    }

    private static void drawSeries(Picture picture, Frame frame, Series series) {
        int colour = Picture.colour(series.look);
        List<double[]> runs = new ArrayList<>();
        double[] run = new double[2 * series.points.size()];
        int length = 0;
        for (int i = 0; i <= series.points.size(); i++) {
            Point point = i < series.points.size() ? series.points.get(i) : new Point(0, Double.NaN);
            if (Double.isFinite(point.x + point.y)) {
                run[length++] = frame.x(point.x);
                run[length++] = frame.y(point.y);
            } else if (length > 0) {
                // A value between two blanks still shows, as a short dash.
                runs.add(
                        length == 2
                                ? new double[] {run[0] - 0.5, run[1], run[0] + 0.5, run[1]}
                                : Arrays.copyOf(run, length));
                length = 0;
            }
        }
        if (series.style != Style.DOTS && !runs.isEmpty()) {
            picture.marks.add(new Picture.Lines(runs, colour, series.style == Style.LINE ? 0.6 : 0.8, false));
        }
        for (Point point : series.style == Style.LINE ? List.<Point>of() : series.points) {
            double x = frame.x(point.x);
            if (Double.isFinite(x + point.low + point.high)) {
                double low = frame.y(point.low);
                double high = frame.y(point.high);
                picture.line(colour, AXIS_PT, x - 3, low, x + 3, low, x, low, x, high, x - 3, high, x + 3, high);
            }
            if (Double.isFinite(x + point.y)) {
                picture.dot(x, frame.y(point.y), series.style == Style.DOTS ? 1.6 : 2, series.look);
            }
        }
    }
}

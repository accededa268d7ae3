package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Position;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.locationtech.jts.geom.Coordinate;

/** One measure's map in each condition, side by side on one colour scale. Activation gets isochrones. */
record MapFigure(MapLayout layout, Measure measure, String title) {
    /** Viridis, which rises steadily in lightness and so reads in grey. */
    private static final int[] RAMP = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private static final int BLANK = 0xdddddd;

    /** The scale leaves out this share at each end, so that one wild channel does not flatten the rest. */
    private static final double TAIL = 0.02;

    private static final int ISOCHRONES = 10;
    private static final int MOST_ACROSS = 3;
    private static final double PANEL_PT = 148;
    private static final double BAR_ROOM_PT = 60;
    private static final double HEADING_PT = 24;
    private static final double NOTE_PT = 26;
    private static final int BAR_STEPS = 64;

    /** Cells overlap by this much, or their seams would lay a pattern over the map. */
    private static final double OVERLAP_PT = 0.2;

    private record Panel(String condition, ConditionRate rate, List<Float> values) {}

    /** From paper in mm to the picture. */
    private record Placing(double factor, double leftPt, double topPt) {
        double[] of(double[] points) {
            double[] placed = new double[points.length];
            for (int i = 0; i < points.length; i += 2) {
                placed[i] = leftPt + points[i] * factor;
                placed[i + 1] = topPt - points[i + 1] * factor;
            }
            return placed;
        }
    }

    Optional<Figure> of(List<Condition> conditions) {
        List<Panel> panels = new ArrayList<>();
        for (Condition condition : conditions) {
            for (ConditionRate rate : condition.getRates()) {
                List<Float> values = Summaries.of(rate.getIndices(), measure).getByChannel();
                if (!values.isEmpty()) {
                    panels.add(new Panel(condition.getName(), rate, values));
                }
            }
        }
        double[] sorted =
                panels.stream().flatMapToDouble(this::measured).sorted().toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        int tail = (int) (TAIL * sorted.length);
        Scale scale = Scale.of(DoubleStream.of(sorted[tail], sorted[sorted.length - 1 - tail]), 5);
        int across = Math.min(MOST_ACROSS, panels.size());
        int rows = (panels.size() + across - 1) / across;
        Picture picture = new Picture(across * PANEL_PT + BAR_ROOM_PT, rows * (HEADING_PT + PANEL_PT) + NOTE_PT);
        double stepMs = Scale.roundStep((scale.high() - scale.low()) / ISOCHRONES);
        for (int i = 0; i < panels.size(); i++) {
            int row = i / across;
            draw(picture, panels.get(i), scale, stepMs, i % across * PANEL_PT, row * (HEADING_PT + PANEL_PT));
        }
        drawBar(picture, scale, across * PANEL_PT + 6);
        drawNotes(picture, stepMs, sorted.length < panels.size() * layout.sites.length);
        return Optional.of(new Figure(measure.name() + "_map", title + " in each condition", picture, data(panels)));
    }

    private DoubleStream measured(Panel panel) {
        return Arrays.stream(layout.sites).mapToDouble(panel.values::get).filter(Double::isFinite);
    }

    private double factor() {
        return (PANEL_PT - 8) / layout.bounds.maxExtent();
    }

    private void draw(Picture picture, Panel panel, Scale scale, double stepMs, double leftPt, double topPt) {
        double middle = leftPt + PANEL_PT / 2;
        float cycleMs = panel.rate.getCycleMs();
        int beats = panel.rate.getBeats();
        picture.text(Picture.label(panel.condition), middle, topPt + 11, 0.5);
        picture.note(
                (Float.isNaN(cycleMs) ? "" : Math.round(cycleMs) + " ms, ") + beats
                        + (beats == 1 ? " beat, " : " beats, ")
                        + measured(panel).count() + " of " + layout.sites.length + " sites",
                middle,
                topPt + 20,
                0.5);
        Coordinate centre = layout.bounds.centre();
        Placing placing = new Placing(
                factor(), middle - centre.x * factor(), topPt + HEADING_PT + PANEL_PT / 2 + centre.y * factor());
        float[] values = Columns.floats(panel.values);
        for (int site = 0; site < layout.sites.length; site++) {
            float value = values[layout.sites[site]];
            double[] own = placing.of(new double[] {layout.points.get(site).x, layout.points.get(site).y});
            double[] corners = placing.of(layout.cells.get(site));
            for (int i = 0; i < corners.length; i++) {
                corners[i] += OVERLAP_PT * Math.signum(corners[i] - own[i % 2]);
            }
            if (corners.length > 0) {
                picture.marks.add(new Picture.Area(corners, Float.isNaN(value) ? BLANK : colour(scale.share(value))));
            }
        }
        long last = measure.equals(MainIndices.ACTIVATION) ? (long) Math.floor(scale.high() / stepMs) : Long.MIN_VALUE;
        for (long level = (long) Math.ceil(scale.low() / stepMs); level <= last; level++) {
            List<double[]> lines = layout.contour(values, level * stepMs).stream()
                    .map(placing::of)
                    .toList();
            if (!lines.isEmpty()) {
                int ink = scale.share(level * stepMs) < 0.4 ? Picture.PAPER : Picture.INK;
                picture.marks.add(new Picture.Lines(lines, ink, 0.5, false));
            }
        }
    }

    private void drawBar(Picture picture, Scale scale, double leftPt) {
        double topPt = HEADING_PT + 8;
        double lengthPt = PANEL_PT - 16;
        for (int step = 0; step < BAR_STEPS; step++) {
            double y = topPt + lengthPt * step / BAR_STEPS;
            picture.box(
                    leftPt,
                    y,
                    8,
                    Math.min(lengthPt / BAR_STEPS + OVERLAP_PT * 2, topPt + lengthPt - y),
                    colour(1 - (step + 0.5) / BAR_STEPS));
        }
        for (double tick : scale.ticks()) {
            double y = topPt + lengthPt * (1 - scale.share(tick));
            picture.line(Picture.INK, 0.6, leftPt + 8, y, leftPt + 11, y);
            picture.text(scale.label(tick), leftPt + 13, y + 2.8, 0);
        }
        picture.uprightText(Plot.title(title, measure), leftPt + 45, topPt + lengthPt / 2);
    }

    private void drawNotes(Picture picture, double stepMs, boolean blanks) {
        double y = picture.height - 15;
        if (layout.toScale) {
            double lengthMm = Scale.roundStep(layout.bounds.maxExtent() / 5);
            picture.line(Picture.INK, 1.2, 4, y - 2.5, 4 + lengthMm * factor(), y - 2.5);
            picture.note(plain(lengthMm) + " mm", 8 + lengthMm * factor(), y, 0);
        } else {
            picture.note("Opened out, with the apex in the middle.", 4, y, 0);
        }
        String isochrones = measure.equals(MainIndices.ACTIVATION) ? "Isochrones every " + plain(stepMs) + " ms. " : "";
        picture.note(isochrones + (blanks ? "Grey: not measured." : ""), 4, y + 10, 0);
    }

    private static String plain(double step) {
        return new Scale(0, step, step).label(step);
    }

    private Figure.Data data(List<Panel> panels) {
        List<List<Object>> rows = new ArrayList<>();
        for (Panel panel : panels) {
            for (int site = 0; site < layout.sites.length; site++) {
                Channel channel = layout.channels.get(layout.sites[site]);
                Position at = Objects.requireNonNull(channel.getPosition());
                rows.add(List.of(
                        panel.condition,
                        panel.rate.getCycleMs(),
                        channel.getLabel(),
                        at.getXMm(),
                        at.getYMm(),
                        at.getZMm(),
                        layout.points.get(site).x,
                        layout.points.get(site).y,
                        panel.values.get(layout.sites[site])));
            }
        }
        return new Figure.Data(
                List.of(
                        "condition",
                        "cycle_ms",
                        "electrode",
                        "x_mm",
                        "y_mm",
                        "z_mm",
                        "map_x_mm",
                        "map_y_mm",
                        MainIndices.column(measure, "")),
                rows);
    }

    private static int colour(double share) {
        double place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
        int below = Math.min(RAMP.length - 2, (int) place);
        int colour = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = RAMP[below] >> shift & 0xff;
            int to = RAMP[below + 1] >> shift & 0xff;
            colour |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return colour;
    }
}

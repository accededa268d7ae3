package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.List;

/** Marks on white paper, in points from its top left corner. Colours are 0xRRGGBB. */
final class Picture {
    static final int INK = 0x000000;
    static final int GREY = 0x666666;
    static final int PAPER = 0xffffff;
    static final double TEXT_PT = 8;

    /** Okabe and Ito's colours, which hold for any colour vision; black first, for the baseline. */
    private static final int[] COLOURS = {0x000000, 0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999
    };

    /** Longer labels would run over the figure. Its data hold them in full. */
    private static final int LONGEST_LABEL = 36;

    final double width;
    final double height;
    final List<Mark> marks = new ArrayList<>();

    sealed interface Mark {}

    /** Each run is x, y, x, y and so on. */
    record Lines(List<double[]> runs, int colour, double width, boolean dashed) implements Mark {}

    record Area(double[] corners, int colour) implements Mark {}

    /** @param align 0 starts the text at the point, 0.5 centres it and 1 ends it there */
    record Text(String text, double x, double y, double size, double align, boolean upright, int colour)
            implements Mark {}

    Picture(double width, double height) {
        this.width = width;
        this.height = height;
    }

    static int colour(int series) {
        return COLOURS[series % COLOURS.length];
    }

    void line(int colour, double width, double... points) {
        marks.add(new Lines(List.of(points), colour, width, false));
    }

    void box(double x, double y, double wide, double high, int colour) {
        marks.add(new Area(new double[] {x, y, x + wide, y, x + wide, y + high, x, y + high}, colour));
    }

    /** A circle, square, triangle or diamond, so that series differ in grey too. */
    void dot(double x, double y, double radius, int series) {
        int sides = new int[] {16, 4, 3, 4}[series % 4];
        double reach = radius * (sides == 16 ? 1 : 1.3);
        double turn = series % 4 == 1 ? Math.PI / 4 : 0;
        double[] corners = new double[2 * sides];
        for (int i = 0; i < sides; i++) {
            corners[2 * i] = x + reach * StrictMath.sin(turn + 2 * Math.PI * i / sides);
            corners[2 * i + 1] = y - reach * StrictMath.cos(turn + 2 * Math.PI * i / sides);
        }
        marks.add(new Area(corners, colour(series)));
    }

    void text(String text, double x, double y, double align) {
        marks.add(new Text(text, x, y, TEXT_PT, align, false, INK));
    }

    void note(String text, double x, double y, double align) {
        marks.add(new Text(text, x, y, TEXT_PT - 1, align, false, GREY));
    }

    /** Centred on the point, and reading upwards. */
    void uprightText(String text, double x, double y) {
        marks.add(new Text(text, x, y, TEXT_PT, 0.5, true, INK));
    }

    /** A user's text, short enough to draw and free of what XML forbids. */
    static String label(String text) {
        String plain = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ").strip();
        return plain.codePointCount(0, plain.length()) <= LONGEST_LABEL
                ? plain
                : plain.substring(0, plain.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
    }

    /** A generous guess, which spares reading the font. */
    static double widthOf(String text) {
        return 0.56 * TEXT_PT * text.length();
    }
}

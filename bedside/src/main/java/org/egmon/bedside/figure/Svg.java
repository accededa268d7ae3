package org.egmon.bedside.figure;

import java.util.List;

/** Writes a picture as SVG whose text stays text, so that a drawing program can edit it. */
final class Svg {
    private final StringBuilder out = new StringBuilder();

    private Svg() {}

    static String of(Picture picture, String title) {
        Svg svg = new Svg();
        svg.add("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", picture.width, "pt\" height=\"", picture.height);
        svg.add("pt\" viewBox=\"0 0 ", picture.width, " ", picture.height, "\" role=\"img\"");
        svg.add(" font-family=\"Arial, 'Liberation Sans', Helvetica, sans-serif\" stroke-linejoin=\"round\">\n");
        svg.add("<title>", escaped(title), "</title>\n");
        svg.add("<rect width=\"", picture.width, "\" height=\"", picture.height, "\" fill=\"#ffffff\"/>\n");
        picture.marks.forEach(svg::draw);
        return svg.out.append("</svg>\n").toString();
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private void draw(Picture.Mark mark) {
        if (mark instanceof Picture.Lines lines) {
            path(lines.runs());
            add("\" fill=\"none\" stroke=\"", hex(lines.colour()), "\" stroke-width=\"", lines.width());
            add(lines.dashed() ? "\" stroke-dasharray=\"3 2\"/>\n" : "\"/>\n");
        } else if (mark instanceof Picture.Area area) {
            path(List.of(area.corners()));
            add("Z\" fill=\"", hex(area.colour()), "\"/>\n");
        } else if (mark instanceof Picture.Text text) {
            add("<text x=\"", text.x(), "\" y=\"", text.y(), "\" font-size=\"", text.size());
            add("\" text-anchor=\"", text.align() == 0 ? "start" : text.align() == 1 ? "end" : "middle");
            if (text.upright()) {
                add("\" transform=\"rotate(-90 ", text.x(), " ", text.y(), ")");
            }
            add("\" fill=\"", hex(text.colour()), "\">", escaped(text.text()), "</text>\n");
        }
    }

    private void path(List<double[]> runs) {
        out.append("<path d=\"");
        for (double[] run : runs) {
            for (int i = 0; i < run.length; i += 2) {
                number(out.append(i == 0 ? 'M' : 'L'), run[i]);
                number(out.append(' '), run[i + 1]);
            }
        }
    }

    private void add(Object... parts) {
        for (Object part : parts) {
            if (part instanceof Double value) {
                number(out, value);
            } else {
                out.append(part);
            }
        }
    }

    private static void number(StringBuilder out, double value) {
        long hundredths = Math.round(Math.abs(value) * 100);
        out.append(value < 0 && hundredths > 0 ? "-" : "").append(hundredths / 100);
        if (hundredths % 100 > 0) {
            out.append('.').append(hundredths / 10 % 10).append(hundredths % 10);
        }
    }

    private static String hex(int colour) {
        return "#" + Integer.toHexString(1 << 24 | colour).substring(1);
    }
}

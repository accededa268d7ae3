package org.egmon.bedside.figure;

import java.util.List;

/**
 * Lays panels out in rows, at the width of one or two columns of a journal.
 *
 * @param legend the names of the series, by their looks; with fewer than two there is no legend
 * @param note a line of small print beneath
 */
public record Sheet(List<Plot> plots, int columns, double panelHeightPt, List<String> legend, String note) {
    /** 85 and 178 mm. */
    public static final double COLUMN_PT = 241;

    public static final double PAGE_PT = 504;
    public static final double PANEL_HEIGHT_PT = 170;
    private static final double LINE_PT = 11;
    private static final double KEY_PT = 22;

    public Figure figure(String name, String title, double widthPt, Figure.Data data) {
        int rows = (plots.size() + columns - 1) / columns;
        double legendPt = drawLegend(new Picture(widthPt, 0));
        Picture picture = new Picture(widthPt, legendPt + rows * panelHeightPt + (note.isEmpty() ? 0 : LINE_PT));
        drawLegend(picture);
        double panelWidthPt = widthPt / columns;
        for (int i = 0; i < plots.size(); i++) {
            int row = i / columns;
            plots.get(i)
                    .draw(
                            picture,
                            i % columns * panelWidthPt,
                            legendPt + row * panelHeightPt,
                            panelWidthPt,
                            panelHeightPt);
        }
        if (!note.isEmpty()) {
            picture.note(note, 4, picture.height - 4, 0);
        }
        return new Figure(name, title, picture, data);
    }

    /** Returns its height. */
    private double drawLegend(Picture picture) {
        double x = Plot.LEFT_PT;
        double y = LINE_PT;
        for (int look = 0; legend.size() > 1 && look < legend.size(); look++) {
            String text = Picture.label(legend.get(look));
            if (x > Plot.LEFT_PT && x + KEY_PT + Picture.widthOf(text) > picture.width) {
                x = Plot.LEFT_PT;
                y += LINE_PT;
            }
            picture.dot(x + 3, y - 2.8, 2, look);
            picture.text(text, x + 9, y, 0);
            x += KEY_PT + Picture.widthOf(text);
        }
        return legend.size() > 1 ? y + 2 : 0;
    }
}

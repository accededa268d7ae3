package org.egmon.bedside.figure;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The outlines of text in Liberation Sans, which has the widths of Arial. Java's own text drawing fails on a machine
 * without fontconfig, such as a small container.
 */
final class Lettering {
    private static final String FONT = "/liberation/LiberationSans-Regular.ttf";
    private static final Map<Integer, Shape> GLYPHS = new HashMap<>();
    private static @Nullable TrueTypeFont font;

    private Lettering() {}

    /** At a size of 1, on the baseline, with y downwards. See {@link Picture.Text} for {@code align}. */
    static synchronized Shape outline(String text, double align) throws IOException {
        TrueTypeFont face = font();
        Path2D line = new Path2D.Double();
        double advance = 0;
        for (int character : text.codePoints().toArray()) {
            int id = face.getUnicodeCmapLookup().getGlyphId(character);
            Shape glyph = GLYPHS.get(id);
            if (glyph == null) {
                GlyphData data = face.getGlyph().getGlyph(id);
                glyph = data == null ? new Path2D.Double() : data.getPath();
                GLYPHS.put(id, glyph);
            }
            line.append(glyph.getPathIterator(AffineTransform.getTranslateInstance(advance, 0)), false);
            advance += face.getAdvanceWidth(id);
        }
        double scale = 1.0 / face.getUnitsPerEm();
        line.transform(new AffineTransform(scale, 0, 0, -scale, -align * advance * scale, 0));
        return line;
    }

    private static TrueTypeFont font() throws IOException {
        if (font == null) {
            try (InputStream in = Lettering.class.getResourceAsStream(FONT)) {
                if (in == null) {
                    throw new FileNotFoundException("the installation lacks the font " + FONT);
                }
                font = new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
            }
        }
        return font;
    }
}

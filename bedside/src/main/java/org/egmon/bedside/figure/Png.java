package org.egmon.bedside.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Draws a picture at the resolution that journals ask for. It is encoded here, in a fraction of ImageIO's time. */
final class Png {
    private static final int DOTS_PER_INCH = 300;
    private static final double DOTS_PER_POINT = DOTS_PER_INCH / 72.0;
    private static final int DOTS_PER_METRE = 11_811;
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte TRUE_COLOUR = 2;
    private static final float[] DASHES = {3, 2};

    static {
        // A DISPLAY that leads nowhere, as after a closed remote session, must not matter.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private Png() {}

    static byte[] of(Picture picture) throws IOException {
        int width = (int) Math.round(picture.width * DOTS_PER_POINT);
        int height = (int) Math.round(picture.height * DOTS_PER_POINT);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        try {
            pen.setColor(Color.WHITE);
            pen.fillRect(0, 0, width, height);
            pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            pen.scale(DOTS_PER_POINT, DOTS_PER_POINT);
            for (Picture.Mark mark : picture.marks) {
                draw(mark, pen);
            }
        } finally {
            pen.dispose();
        }
        return encode(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), width, height);
    }

    private static void draw(Picture.Mark mark, Graphics2D pen) throws IOException {
        if (mark instanceof Picture.Lines lines) {
            pen.setColor(new Color(lines.colour()));
            float[] dashes = lines.dashed() ? DASHES : null;
            pen.setStroke(
                    new BasicStroke((float) lines.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0));
            pen.draw(path(lines.runs()));
        } else if (mark instanceof Picture.Area area) {
            pen.setColor(new Color(area.colour()));
            pen.fill(path(List.of(area.corners())));
        } else if (mark instanceof Picture.Text text) {
            AffineTransform place = AffineTransform.getTranslateInstance(text.x(), text.y());
            place.quadrantRotate(text.upright() ? -1 : 0);
            place.scale(text.size(), text.size());
            pen.setColor(new Color(text.colour()));
            pen.fill(place.createTransformedShape(Lettering.outline(text.text(), text.align())));
        }
    }

    private static Path2D path(List<double[]> runs) {
        Path2D path = new Path2D.Double();
        for (double[] run : runs) {
            path.moveTo(run[0], run[1]);
            for (int i = 2; i < run.length; i += 2) {
                path.lineTo(run[i], run[i + 1]);
            }
        }
        return path;
    }

    private static byte[] encode(int[] pixels, int width, int height) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DeflaterOutputStream rows = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
            byte[] row = new byte[1 + 3 * width];
            for (int y = 0; y < height; y++) {
                fill(row, pixels, y * width, width);
                rows.write(row);
            }
        } finally {
            deflater.end();
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) Byte.SIZE)
                        .put(TRUE_COLOUR)
                        .array());
        chunk(
                file,
                "pHYs",
                ByteBuffer.allocate(9)
                        .putInt(DOTS_PER_METRE)
                        .putInt(DOTS_PER_METRE)
                        .put((byte) 1)
                        .array());
        chunk(file, "IDAT", packed.toByteArray());
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    /** The row's first byte stays 0, for no filter. */
    private static void fill(byte[] row, int[] pixels, int from, int width) {
        for (int x = 0; x < width; x++) {
            int pixel = pixels[from + x];
            row[3 * x + 1] = (byte) (pixel >> 16);
            row[3 * x + 2] = (byte) (pixel >> 8);
            row[3 * x + 3] = (byte) pixel;
        }
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 check = new CRC32();
        check.update(chunk.array(), Integer.BYTES, Integer.BYTES + data.length);
        file.writeBytes(chunk.putInt((int) check.getValue()).array());
    }
}

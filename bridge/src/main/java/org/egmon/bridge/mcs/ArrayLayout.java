package org.egmon.bridge.mcs;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * Where the electrodes of an array lie. The file has no coordinates, but the array's name holds its pitch, as
 * {@code 60MEA200/30} does 200 micrometres, and a label holds a column and a row, as {@code 47} or {@code G13} do.
 */
final class ArrayLayout {
    private static final Pattern PITCH = Pattern.compile("(?i)MEA[ _-]?(\\d{3})[/_-]\\d");
    private static final Pattern GRID = Pattern.compile("([1-9A-R])(\\d{1,2})");

    /** The maker leaves out the letters that look like digits. */
    private static final String COLUMNS = "ABCDEFGHJKLMNOPR";

    private final String name;
    private final double pitchMm;

    ArrayLayout(String name, @Nullable Double spacingMm) {
        Matcher pitch = PITCH.matcher(name);
        this.name = name.toLowerCase(Locale.ROOT);
        this.pitchMm =
                spacingMm != null ? spacingMm : pitch.find() ? Integer.parseInt(pitch.group(1)) / 1000.0 : Double.NaN;
    }

    /** By label; empty unless the array is a line or a square grid of known pitch. */
    Map<String, Position> place(List<String> labels) {
        Map<String, Position> places = new HashMap<>();
        if (Double.isNaN(pitchMm) || name.matches(".*(well|hex|hd|[24]q).*")) {
            return places;
        }
        for (String label : labels) {
            Matcher grid = GRID.matcher(label);
            if (!grid.matches()) {
                continue;
            }
            char first = grid.group(1).charAt(0);
            int column = Character.isDigit(first) ? first - '1' : COLUMNS.indexOf(first);
            int row = Integer.parseInt(grid.group(2)) - 1;
            if (name.contains("linear")) {
                places.put(label, new Position(row * pitchMm, 0.0, 0.0));
            } else if (column >= 0 && row >= 0) {
                places.put(label, new Position(column * pitchMm, row * pitchMm, 0.0));
            }
        }
        // Channels that are merely numbered from 1 have labels that fit no grid.
        return places.size() >= labels.size() - 1 ? places : Map.of();
    }
}

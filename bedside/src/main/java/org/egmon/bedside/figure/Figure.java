package org.egmon.bedside.figure;

import java.io.IOException;
import java.util.List;

/** A finished figure, with the numbers that it shows. */
public final class Figure {
    private final String name;
    private final String title;
    private final Picture picture;
    private final Data data;

    /**
     * The numbers behind a figure.
     *
     * @param rows each cell is a String or a Number
     */
    public record Data(List<String> columns, List<List<Object>> rows) {}

    Figure(String name, String title, Picture picture, Data data) {
        this.name = name;
        this.title = title;
        this.picture = picture;
        this.data = data;
    }

    /** The name of its files, without an extension. */
    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public Data data() {
        return data;
    }

    public String svg() {
        return Svg.of(picture, title);
    }

    public byte[] png() throws IOException {
        return Png.of(picture);
    }
}

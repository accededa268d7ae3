package org.egmon.bedside.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.bedside.figure.Figure;

/** Writes figures into a folder, each as SVG and PNG with its data as CSV. */
public final class FigureFiles {
    /** The subfolder of a folder of results. */
    public static final String FOLDER = "figures";

    private FigureFiles() {}

    /** The files of the figure of this name, relative to the folder of results. */
    public static List<String> of(String figure) {
        return List.of(FOLDER + "/" + figure + ".svg", FOLDER + "/" + figure + ".png", FOLDER + "/" + figure + ".csv");
    }

    /** Returns false if this Java cannot draw, so that only the SVG and CSV files are there. */
    public static boolean write(List<Figure> figures, Path folder) throws IOException {
        if (!figures.isEmpty()) {
            Files.createDirectories(folder);
        }
        for (Figure figure : figures) {
            Files.writeString(folder.resolve(figure.name() + ".svg"), figure.svg());
            writeTable(figure.data(), folder.resolve(figure.name() + ".csv"));
        }
        try {
            figures.parallelStream().forEach(figure -> writePng(figure, folder));
            return true;
        } catch (LinkageError withoutJava2d) {
            return false;
        }
    }

    /** Numbers get four significant digits and at least three decimals; text is safe in a spreadsheet. */
    public static void writeTable(Figure.Data data, Path file) throws IOException {
        try (Rows rows = new Rows(Files.newOutputStream(file), null, data.columns())) {
            for (List<Object> row : data.rows()) {
                for (Object cell : row) {
                    if (cell instanceof Integer whole) {
                        rows.integer(whole);
                    } else if (cell instanceof Number number) {
                        rows.significant(number.doubleValue());
                    } else {
                        rows.text(cell.toString());
                    }
                }
                rows.end();
            }
        }
    }

    private static void writePng(Figure figure, Path folder) {
        try {
            Files.write(folder.resolve(figure.name() + ".png"), figure.png());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

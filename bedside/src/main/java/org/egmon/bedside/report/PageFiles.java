package org.egmon.bedside.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of the page, which the server sends one by one and the report carries within itself. */
public final class PageFiles {
    private static final String FOLDER = "/org/egmon/bedside/page/";
    private static final Pattern NAME = Pattern.compile("([a-z0-9-]+/)*[a-z0-9-]+\\.(html|js|css|svg)");
    private static final Map<String, String> LIBRARIES = Map.of(
            "lib/uplot.js", webJar("uplot", "uPlot.iife.min.js"),
            "lib/uplot.css", webJar("uplot", "uPlot.min.css"),
            "lib/d3.js", webJar("d3", "d3.min.js"),
            "lib/acorn.js", webJar("acorn", "acorn.js"));
    private static final String VIEW_STYLES = "views.css";

    private PageFiles() {}

    /**
     * A file's text, by its path within the page; empty for any other name. {@code views.css} is followed by every
     * style sheet under {@code views/}.
     */
    public static Optional<String> find(String name) {
        Optional<String> text =
                NAME.matcher(name).matches() ? resource(LIBRARIES.getOrDefault(name, FOLDER + name)) : Optional.empty();
        return name.equals(VIEW_STYLES) ? text.map(shared -> shared + stylesOfViews()) : text;
    }

    public static String contentType(String name) {
        String type = switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "html" -> "text/html";
            case "js" -> "text/javascript";
            case "css" -> "text/css";
            default -> "image/svg+xml";
        };
        return type + "; charset=utf-8";
    }

    static String read(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("the page has no file " + name));
    }

    /** The paths of the page's own files that end so, in order. */
    static List<String> names(String ending) {
        URL page = Objects.requireNonNull(PageFiles.class.getResource(FOLDER + "index.html"));
        try {
            if (page.openConnection() instanceof JarURLConnection jar) {
                try (FileSystem files =
                        FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))) {
                    return namesUnder(files.getPath(FOLDER), ending);
                }
            }
            return namesUnder(Objects.requireNonNull(Path.of(page.toURI()).getParent()), ending);
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the page's files cannot be listed from " + page, e);
        }
    }

    private static List<String> namesUnder(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static String stylesOfViews() {
        return names(".css").stream()
                .filter(name -> name.startsWith("views/"))
                .map(PageFiles::read)
                .collect(Collectors.joining());
    }

    /** A WebJar's folder is named for its version, which is thus stated in the pom alone. */
    private static String webJar(String artifact, String file) {
        Properties pom = new Properties();
        try {
            pom.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/" + artifact + "/pom.properties")
                    .orElseThrow()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "/META-INF/resources/webjars/" + artifact + "/" + pom.getProperty("version") + "/dist/" + file;
    }

    private static Optional<String> resource(String path) {
        try (InputStream in = PageFiles.class.getResourceAsStream(path)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

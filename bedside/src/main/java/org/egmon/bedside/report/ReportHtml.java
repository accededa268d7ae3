package org.egmon.bedside.report;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bedside.live.Json;

/**
 * Puts the page's styles, libraries and modules into one file with a study's results. The modules go in as they are
 * written; {@code report-loader.js} parses and links them in the browser.
 */
final class ReportHtml {
    private static final Pattern PLACE = Pattern.compile("\\{\\{([a-z0-9./-]+)\\}\\}");

    private ReportHtml() {}

    /** @param signalsJson is told how long the rest of the file is */
    static String of(String study, String resultsJson, String provenanceJson, IntFunction<String> signalsJson) {
        String[] around = PageFiles.read("report.html").split(Pattern.quote("{{signals}}"), 2);
        String head = fill(around[0], study, resultsJson, provenanceJson);
        String tail = fill(around[1], study, resultsJson, provenanceJson);
        return head + inScript(signalsJson.apply(head.length() + tail.length())) + tail;
    }

    /** The template is filled in one pass, so that no user's text is ever taken for a placeholder. */
    private static String fill(String template, String study, String resultsJson, String provenanceJson) {
        return PLACE.matcher(template)
                .replaceAll(place -> Matcher.quoteReplacement(
                        switch (place.group(1)) {
                            case "study" ->
                                study.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
                            case "results" -> inScript(resultsJson);
                            case "provenance" -> inScript(provenanceJson);
                            case "modules" -> inScript(Json.write(modules()));
                            default -> PageFiles.read(place.group(1));
                        }));
    }

    /** Only "<" can end a script element, and in JSON it occurs only within strings. */
    private static String inScript(String json) {
        return json.replace("<", "\\u003c");
    }

    private static Map<String, String> modules() {
        Map<String, String> sources = new TreeMap<>();
        PageFiles.names(".js").forEach(name -> sources.put(name, PageFiles.read(name)));
        return sources;
    }
}

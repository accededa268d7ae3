package org.egmon.cli.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.egmon.testkit.Project;

/** Every query of the dashboards' panels, annotations and selectors, to be put to a Prometheus as Grafana would. */
final class DashboardQueries {
    private static final int RANGE_S = 300;

    private final Set<String> unanswered = new LinkedHashSet<>();
    private final String prometheusUrl;

    DashboardQueries(String prometheusUrl) throws IOException {
        this.prometheusUrl = prometheusUrl;
        try (Stream<Path> files = Files.list(Project.root().resolve("grafana/dashboards"))) {
            for (Path file : files.toList()) {
                JsonNode dashboard = Compose.JSON.readTree(file.toFile());
                unanswered.addAll(dashboard.findValuesAsText("expr"));
                for (String selector : dashboard.findValuesAsText("query")) {
                    unanswered.add(selector.replaceAll("label_values\\((.*), (\\w+)\\)", "count by ($2) ($1)"));
                }
            }
        }
    }

    /** Asks again, and returns the queries that have not yet given a number for any of these studies. */
    Set<String> unanswered(List<String> studies) throws IOException {
        for (String query : List.copyOf(unanswered)) {
            for (String study : studies) {
                if (unanswered.contains(query) && givesNumber(query.replace("${study:raw}", study))) {
                    unanswered.remove(query);
                }
            }
        }
        return unanswered;
    }

    private boolean givesNumber(String query) throws IOException {
        String filled = query.replace("${channel:regex}", "(U001|U002)").replace("$__rate_interval", "20s");
        long nowS = Instant.now().getEpochSecond();
        URI address = URI.create(prometheusUrl + "/api/v1/query_range?step=1&start=" + (nowS - RANGE_S) + "&end=" + nowS
                + "&query=" + URLEncoder.encode(filled, StandardCharsets.UTF_8));
        try (InputStream answer = address.toURL().openStream()) {
            for (JsonNode series : Compose.JSON.readTree(answer).at("/data/result")) {
                for (JsonNode sample : series.get("values")) {
                    if (sample.get(1).asText().matches("-?\\d.*")) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}

package org.egmon.cli.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.cli.Egmon;
import org.egmon.cli.config.ConfigFile;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.monitor.MonitorOptions;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.stream.metrics.Metrics;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A program that asks a build of egmon for the names that users' scripts rely on, one fact to a line. It is run on each
 * release's jars and on today's, so it may use only what the first release had. Its argument is an empty folder.
 */
final class Names {
    static final String FILE = "names.txt";

    private static final Pattern SERIES = Pattern.compile("(?m)^(egmon_\\w+)(\\{.*})? ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    private final Set<String> facts = new TreeSet<>();
    private final Path folder;

    private Names(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        Names names = new Names(Path.of(arguments[0]));
        names.commands("egmon", Egmon.commandLine());
        names.files();
        names.studyMetrics();
        names.configuration();
        names.monitor();
        Files.write(names.folder.resolve(FILE), names.facts);
        // Spares the monitor's orderly end, which takes longer than all the rest.
        Runtime.getRuntime().halt(0);
    }

    private void commands(String path, CommandLine command) {
        facts.add("command " + path);
        for (ArgSpec argument : command.getCommandSpec().args()) {
            List<String> names = argument instanceof OptionSpec option
                    ? List.of(option.names())
                    : List.of("#"
                            + command.getCommandSpec().positionalParameters().indexOf(argument));
            for (String name : names) {
                String fact = "flag " + path + " " + name;
                facts.add(fact + (argument.arity().max() == 0 ? " alone" : " with a value"));
                if (argument.isMultiValue()) {
                    facts.add(fact + " many times");
                }
                if (argument.required()) {
                    facts.add("required " + path + ": " + name);
                }
                if (argument.completionCandidates() != null) {
                    argument.completionCandidates().forEach(choice -> facts.add(fact + " takes " + choice));
                }
            }
        }
        command.getSubcommands().forEach((name, below) -> commands(path + " " + name, below));
    }

    /** Columns keep their places too, for scripts that count them. */
    private void files() throws IOException {
        Path study = folder.resolve("study");
        run("simulate", "steady", "--channels=2", "--rate=500", "--beats=12", "--out=" + study);
        run("analyze", study.toString(), "--out=" + folder.resolve("results"));
        run("analyze", study + "/steady.hea", "--out=" + study, "--openmetrics-start=2024-03-01 09:30+01:00");
        series("backfill", Files.readString(study.resolve("metrics.om")));
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                String[] columns = Files.readAllLines(file).get(0).split(",", -1);
                for (int place = 0; place < columns.length; place++) {
                    facts.add("column " + folder.relativize(file) + " " + (place + 1) + " " + columns[place]);
                }
            }
        }
    }

    private void studyMetrics() {
        ScenarioOptions tiny = ScenarioOptions.defaults().withChannels(2).withBeats(12);
        List<Result> results =
                Pipeline.run(Scenarios.named("steady").simulate(tiny).recording(), ConfigFile.defaults());
        results.get(1).setMarkers(List.of(new Marker(0.0, "drug", false)));
        results.get(1).setEvents(List.of(new AlarmEvent()));
        results.get(1).getEvents().get(0).setRule("gap");
        results.get(1).getEvents().get(0).setEvent("raised");
        Metrics metrics = new Metrics(1000, () -> 0);
        results.forEach(result -> metrics.result(result, 0));
        series("metric", metrics.scrape());
        for (Measure measure : Measures.ALL) {
            facts.add("metric " + measure.studyMetric() + " [study]");
            if (measure.perChannel()) {
                facts.add("metric " + measure.channelMetric() + " [channel, study]");
            }
        }
    }

    /** A series keeps just its labels: a further one would split it, and break queries that match on them. */
    private void series(String kind, String text) {
        for (Matcher found = SERIES.matcher(text); found.find(); ) {
            List<String> labels = LABEL.matcher(String.valueOf(found.group(2)))
                    .results()
                    .map(label -> label.group(1))
                    .sorted()
                    .toList();
            String name = found.group(1);
            // Which measures have a value in so short a study is the methods' affair.
            if (Measures.ALL.stream().noneMatch(each -> !each.name().equals("ari") && isOf(each, name))) {
                facts.add(kind + " " + name + " " + labels);
            }
        }
    }

    private static boolean isOf(Measure measure, String metric) {
        return metric.equals(measure.studyMetric()) || metric.equals(measure.channelMetric());
    }

    private void configuration() throws IOException {
        List<String> path = new ArrayList<>();
        Matcher keys = Pattern.compile("(?m)^( *)(\\w+):").matcher(ConfigFile.defaultText());
        while (keys.find()) {
            path.subList(keys.group(1).length() / 2, path.size()).clear();
            path.add(keys.group(2));
            // A default rule may come to do without one of its keys. That the key is still taken is tested apart.
            if (path.size() < 3) {
                facts.add("key " + String.join(".", path));
            }
        }
        Files.writeString(folder.resolve("default.yaml"), ConfigFile.defaultText());
        Measures.watchable().forEach(measure -> facts.add("key measure: " + measure.name() + " " + measure.unit()));
        Scenarios.all().forEach(scenario -> facts.add("command egmon simulate " + scenario.name()));
    }

    private void monitor() throws IOException {
        Monitor monitor = new Monitor(new MonitorOptions(
                new MonitorOptions.Disk(folder.resolve("data"), 0),
                new MonitorOptions.Kafka(null, 0, Map.of(), 1, 1),
                new MonitorOptions.Web("127.0.0.1", 0, null, Duration.ofHours(1), 1000),
                ConfigFile.defaults()));
        monitor.start((result, publishedEpochMs) -> {});
        series("metric", monitor.metrics());
        try (InputStream in =
                URI.create(monitor.url() + "api/openapi.json").toURL().openStream()) {
            JsonNode document = new ObjectMapper().readTree(in);
            document.get("paths")
                    .properties()
                    .forEach(route -> describe(document, "route " + route.getKey(), route.getValue()));
        }
    }

    /** Follows references, so that a type of the document may be renamed while no field of an answer can. */
    private void describe(JsonNode document, String path, JsonNode node) {
        if (node.has("$ref")) {
            describe(document, path, document.at(node.get("$ref").asText().substring(1)));
        } else if (node.isArray()) {
            node.forEach(item -> describe(
                    document, item.has("in") ? path + " " + item.get("name").asText() : path, item));
        } else if (node.isValueNode()) {
            facts.add(path + " = " + node.asText());
        } else {
            facts.add(path);
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                String key = member.getKey();
                if (key.equals("properties")) {
                    member.getValue()
                            .properties()
                            .forEach(field -> describe(document, path + " ." + field.getKey(), field.getValue()));
                } else if (key.matches("(any|one|all)Of|schema|content")) {
                    describe(document, path, member.getValue());
                } else if (!key.matches(
                        "description|summary|title|examples?|required|tags|operationId|m..imum|default")) {
                    describe(document, path + " " + key, member.getValue());
                }
            }
        }
    }

    private static void run(String... arguments) {
        if (Egmon.commandLine().execute(arguments) != 0) {
            throw new IllegalStateException(String.join(" ", arguments) + " failed");
        }
    }
}

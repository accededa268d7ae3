package org.egmon.cli.config;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.egmon.bridge.text.SpreadsheetText;
import org.egmon.schemas.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML into entries. It builds no objects, so a file can make nothing happen. */
final class YamlText {
    /** A rule's list of measures lies four deep, and the parser recurses. */
    private static final int MAX_DEPTH = 16;

    private static final LoadSettings SETTINGS = LoadSettings.builder().build();

    private YamlText() {}

    /** The keys at the top of the file. */
    static Map<String, Entry> parse(String file, String text) {
        // Text pasted from a web page or a word processor has spaces that YAML would take for letters.
        List<String> lines = SpreadsheetText.narrow(text)
                .replaceAll("[\\p{Zs}]", " ")
                .replaceAll("[\\uFEFF\\u200B\\x1A]", "")
                .lines()
                .map(line -> line.stripTrailing().replaceAll("(?<=\\S) *\\t", " "))
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
                throw new InputException(file + ", line " + (i + 1) + ": this is not text; save it as plain UTF-8");
            }
        }
        String clean = lines.stream()
                .map(line -> line.stripLeading().startsWith("#") || line.startsWith("```") ? "" : line)
                .collect(Collectors.joining("\n", "", "\n"));
        try {
            checkDepth(file, clean);
            return new Compose(SETTINGS)
                    .composeString(clean)
                    .map(root -> new Entry(file, line(root.getStartMark().orElseThrow()), "the file", root).children())
                    .orElse(Map.of());
        } catch (MarkedYamlEngineException e) {
            int at = e.getProblemMark().map(YamlText::line).orElse(1);
            boolean unfinished = e.getProblem().contains("could not find expected") || at > lines.size();
            at = unfinished ? e.getContextMark().map(YamlText::line).orElse(at) : at;
            String fix = fix(e.getProblem(), at <= lines.size() ? lines.get(at - 1) : "");
            throw new InputException(file + ", line " + at + ": " + fix, e);
        } catch (YamlEngineException e) {
            throw new InputException(file + ": this is not YAML: " + e.getMessage(), e);
        }
    }

    private static void checkDepth(String file, String text) {
        int depth = 0;
        for (Event event : new Parse(SETTINGS).parseString(text)) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                throw new InputException(file + ", line "
                        + line(event.getStartMark().orElseThrow()) + ": nested more than " + MAX_DEPTH + " deep");
            }
        }
    }

    private static String fix(String problem, String line) {
        if (line.matches(" *\\t.*")) {
            return "YAML allows no tabs here; indent with spaces";
        }
        if (problem.contains("another document")) {
            return "a second document begins here; remove the ---";
        }
        return "this is not YAML (" + problem + "). Each line is 'name: value', with a space after the colon, and"
                + " is indented exactly like its neighbours; check this line and the one before";
    }

    private static int line(Mark mark) {
        return mark.getLine() + 1;
    }
}

package org.egmon.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.analysis.study.Setting;
import org.egmon.analysis.study.Settings;
import org.egmon.cli.InProcess;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.HoldUnit;
import org.egmon.schemas.avro.LimitSide;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;
import org.egmon.testkit.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
    private static final String OWN = """
            # Schwellen für das Labor
            causality:
              window_beats: 90
            rules:
              rising_variability:
                above: 2 x baseline
                latch: true
              alternans:
                enabled: false
              short_ari:
                measure: ari
                below: 150 ms
                share: 25 %
                hold: 0.5 min
            """;

    private final Path file;

    ConfigFileTest(@TempDir Path folder) {
        file = folder.resolve("lab.yaml");
    }

    private Settings read(String text) throws IOException {
        return read(text, StandardCharsets.UTF_8);
    }

    private Settings read(String text, Charset charset) throws IOException {
        return ConfigFile.read(Files.writeString(file, text, charset));
    }

    private static AlarmRule rule(Settings settings, String name) {
        return settings.rules().stream()
                .filter(rule -> rule.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Setting<?> setting(String key) {
        return Settings.known().stream()
                .filter(known -> known.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void shouldKeepAUsersOwnRuleThatIsNamedLikeOneOnTheRhythm() throws IOException {
        Files.writeString(file, "rules:\n  asystole:\n    measure: cycle\n    above: 3000 ms\n    hold: 2 beats\n");

        assertThat(ConfigFile.read(file).rules())
                .filteredOn(rule -> rule.getName().equals("asystole"))
                .singleElement()
                .satisfies(rule -> assertThat(rule.getMeasure()).isEqualTo("cycle"));
    }

    @Test
    void shouldChangeOnlyWhatTheFileNames() throws IOException {
        Settings settings = read(OWN);

        assertThat(settings.get(setting("causality.window_beats"))).isEqualTo(90);
        assertThat(settings.rules())
                .extracting(AlarmRule::getName)
                .contains("no_frames")
                .doesNotContain("alternans");
        assertThat(rule(settings, "rising_variability"))
                .returns(2.0, AlarmRule::getLimit)
                .returns(1.5, AlarmRule::getClearLimit)
                .returns(0.12, AlarmRule::getShare)
                .returns(true, AlarmRule::getLatch);
        assertThat(rule(settings, "short_ari"))
                .returns(LimitSide.BELOW, AlarmRule::getSide)
                .returns(false, AlarmRule::getRelative)
                .returns(165.0, AlarmRule::getClearLimit)
                .returns(0.25, AlarmRule::getShare)
                .returns(HoldUnit.SECONDS, AlarmRule::getUnit)
                .returns(30.0, AlarmRule::getHold);
    }

    @Test
    void shouldReadThePrintedFileAndAnEmptyOneAsTheDefaults() throws IOException {
        for (String text :
                List.of(InProcess.run("config", "print").succeeded().out(), "", "# none\n", "---\nrules:\n")) {
            Settings settings = read(text);

            assertThat(settings.rules()).isEqualTo(ConfigFile.defaults().rules());
            for (Setting<?> setting : Settings.known()) {
                assertThat(settings.get(setting)).isEqualTo(Settings.defaults().get(setting));
            }
        }
    }

    @Test
    void shouldReadAFileAsEditorsReallySaveIt() throws IOException {
        List<AlarmRule> clean = read(OWN).rules();

        assertThat(List.of(
                        read("\uFEFF" + OWN.replace("\n", "\r\n")),
                        read("\uFEFF" + OWN, StandardCharsets.UTF_16LE),
                        read(OWN, Charset.forName("windows-1252")),
                        read(OWN.replace("\n", " \t\n").strip()),
                        read(OWN.replace(' ', '\u00a0')),
                        read("```yaml\n" + OWN.replace('2', '\uff12').replace(':', '\uff1a') + "```\n"),
                        read(OWN.replace(": ", ":\t").replace("2 x baseline", "\"2× Baseline\""))))
                .allSatisfy(settings -> assertThat(settings.rules()).isEqualTo(clean));
    }

    @Test
    void shouldLetARuleWatchEveryMeasure() throws IOException {
        for (Measure measure : Measures.watchable()) {
            Settings settings = read("rules: {own: {measure: " + measure.name() + ", above: 1}}");

            assertThat(rule(settings, "own").getMeasure()).isEqualTo(measure.name());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            causality:            | casuality:              | 2  | Did you mean causality?
            window_beats: 90      | window_beat: 90         | 3  | Did you mean causality.window_beats?
            window_beats: 90      | window_beats: 9         | 3  | from 30 to 1000
            window_beats: 90      | window_beats:90         | 2  | a space after the colon
            rising_variability:   | rising_variabilty:      | 5  | Did you mean rising_variability?
            above: 2 x baseline   | abov: 2 x baseline      | 6  | Did you mean above?
            above: 2 x baseline   | above: 1,8 x baseline   | 6  | with a point
            above: 2 x baseline   | above: 0.8 x baseline   | 6  | use a multiple above 1
            latch: true           | above: 3 ms             | 7  | already set in line 6
            latch: true           | clear_at: 3 x baseline  | 7  | at most that
            latch: true           | clear_at: 1 ms          | 7  | written like the limit
            latch: true           | hold: 10 s              | 7  | set few_hold, clear_hold, learn in s too
            latch: true           | latch: maybe            | 7  | true or false
            latch: true           | priority: hihg          | 7  | Did you mean high?
            "    latch: true"     | "\tlatch: true"         | 7  | indent with spaces
            "    latch: true"     | "   latch: true"        | 7  | indented exactly like its neighbours
            "    latch: true"     | "  latch: true"         | 7  | indent it further
            measure: ari          | measure: arri           | 11 | Did you mean ari?
            measure: ari          | measure: [ari, stv]     | 11 | a rule for each
            measure: ari          | latch: true             | 10 | needs a measure
            below: 150 ms         | below: 0.15 s           | 12 | a number in ms
            below: 150 ms         | below:                  | 12 | has no value
            below: 150 ms         | below: 150 ms 20        | 12 | takes a number
            share: 25 %           | share: 25               | 13 | such as '12 %' or 0.12
            share: 25 %           | above: 300 ms           | 13 | exactly one of
            hold: 0.5 min         | hold: -3 beats          | 14 | cannot be negative
            short_ari:            | short ari:              | 10 | letters, digits and underscores
            """)
    void shouldNameTheLineAndTheLikelyFix(String right, String wrong, int line, String fix) {
        assertThatThrownBy(() -> read(OWN.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + ", line " + line + ": ")
                .hasMessageContaining(fix);
    }

    @Test
    void shouldRefuseWhatIsTooLargeOrTooDeep() {
        assertThatThrownBy(() -> read("#".repeat(300_000))).hasMessageContaining("larger than 256 KiB");
        assertThatThrownBy(() -> read("rules: " + "[".repeat(100_000))).hasMessageContaining("nested more than 16");
    }

    @Test
    void shouldCheckAFileFromTheCommandLine() throws IOException {
        Child.Outcome good = InProcess.run("config", "check", Files.writeString(file, OWN));
        Child.Outcome bad = InProcess.run("config", "check", Files.writeString(file, "rule:\n"));

        assertThat(good.succeeded().out()).contains("ari below 150 ms on 25 % of channels for 30 s");
        assertThat(bad.status()).isEqualTo(2);
        assertThat(bad.err()).contains("line 1", "Did you mean rules?");
    }
}

package org.egmon.bridge.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.LimitSide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsFileTest {
    private static final String HEADINGS = "action,channel,from_s,to_s,value\n";
    private static final List<Channel> CHANNELS = List.of(
            new Channel("V1", ChannelKind.SURFACE, null),
            new Channel("007", ChannelKind.UNIPOLAR, null),
            new Channel("CS 1-2", ChannelKind.BIPOLAR, null));
    private static final List<Edit> MEANT = List.of(
            new Edit(EditAction.EXCLUDE, "007", 1.5, 1200.25, "", null, null),
            new Edit(EditAction.ACTIVATION, "V1", 12.125, null, "-40.5", null, null),
            new Edit(EditAction.MARKER, "", 30.0, null, "=dose 1,5 µM", null, null),
            new Edit(EditAction.LIMIT, "rising_variability", 0.0, null, "2.5", null, null));

    @TempDir
    Path folder;

    @Test
    void shouldReadWhatItWrote() throws IOException {
        Path file = folder.resolve("edits.csv");
        EditsFile.write(file, MEANT);

        assertThat(Files.readString(file)).contains("'=dose").contains(",-40.5,");
        assertThat(EditsFile.read(file, CHANNELS, rules())).isEqualTo(MEANT);
    }

    @Test
    void shouldReadWhatAEuropeanSpreadsheetSaves() throws IOException {
        String saved = String.join(
                "\r\n",
                "Heart 3;;;;;",
                "Channel;Action;From (s);To (s);Value;Note",
                "7;Exclude;1,5;1.200,25;;loose",
                ";;;;;",
                "v1;activation;12,125;;-40,5;",
                ";marker;30;;'=dose 1,5 µM;",
                "rising_variability;limit;;;2,5;",
                ";;;;;");

        assertThat(read(saved, Charset.forName("windows-1252"))).isEqualTo(MEANT);
        assertThat(read("\ufeff" + saved.replace(';', '\t'), StandardCharsets.UTF_16LE))
                .isEqualTo(MEANT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exlude,V1,0,,                    | "exlude" is not an action
            exclude,V9,0,,                   | no channel "V9"
            exclude,V1,20,10,                | to_s must lie after from_s
            exclude,V1,soon,,                | from_s is "soon"
            exclude,V1,-3,,                  | from_s must be in seconds
            exclude,V1,1,5,20,5,             | more cells than there are headings
            recovery,V1,3,,                  | a mark needs its time
            recovery,V1,,,300                | from_s is blank
            recovery,V1,3,,38000             | not at 38000
            recovery,CS 1-2,3,,300           | recovery does not apply
            marker,,3,,                      | must be a text
            limit,rising,3,,2                | The rules are rising_variability
            limit,rising_variability,3,,0.5  | must be above 1
            """)
    void shouldNameTheLineAndTheCauseOfAFault(String row, String cause) {
        assertThatThrownBy(() -> read(HEADINGS + "exclude,V1,0,1,\n" + row, StandardCharsets.UTF_8))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("mine.csv, line 3: ")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldRefuseAFileThatLacksAColumn() {
        assertThatThrownBy(() -> read("action,channel,from_s,until,value\nexclude,V1,0,5,", StandardCharsets.UTF_8))
                .hasMessageContaining("line 1: there is no column to_s");
    }

    private List<Edit> read(String text, Charset charset) throws IOException {
        return EditsFile.read(Files.writeString(folder.resolve("mine.csv"), text, charset), CHANNELS, rules());
    }

    private static List<AlarmRule> rules() {
        AlarmRule rule = new AlarmRule();
        rule.setName("rising_variability");
        rule.setSubject(AlarmSubject.MEASURE);
        rule.setSide(LimitSide.ABOVE);
        rule.setRelative(true);
        return List.of(rule);
    }
}

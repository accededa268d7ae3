package org.egmon.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three leads at 1 kHz, as the programs of laboratories write them as text. Rebuilt from descriptions and other readers. */
final class TextExports {
    static final Signals SIGNALS = Signals.made(400);

    private static final String MV = "0.0005";
    private static final String BIOPAC = "run.acq\n1 msec/sample\n3 channels\nI\nVolts\nII\nVolts\nV1\nVolts\n";
    private static final String VOLTS = "0.0000005";

    private TextExports() {}

    static String labChartHeader(String clock) {
        return "Interval=\t0.001 s\nExcelDateTime=\t4.4000416666666664e+004\t18/06/2020 " + clock
                + "\nTimeFormat=\tStartOfBlock\nDateFormat=\t\nChannelTitle=\tI\tII\tV1\nRange=\t2.000 mV\t2.000 mV\t2.000 mV\n";
    }

    static String labChart() {
        return labChartHeader("10:00:00.000000") + SIGNALS.timedRows("0.001", "\t", MV);
    }

    static String biopac() {
        return BIOPAC + "milliSec\tCH1\tCH2\tCH40\t\n\t400\t400\t400\t\n"
                + SIGNALS.timedRows("1", "\t", VOLTS).replace("\n", "\t\n");
    }

    static String spike2() {
        StringBuilder text = new StringBuilder("\"INFORMATION\"\n\"run.smr\"\n\"\"\n\n\"SUMMARY\"\n");
        for (int c = 0; c < 3; c++) {
            text.append("\"%d\"\t\"Waveform\"\t\"%s\"\t\"uV\"\t1000\t1000\t1\t0\n"
                    .formatted(c + 1, SIGNALS.labels().get(c)));
        }
        for (int c = 0; c < 3; c++) {
            text.append("\n\"CHANNEL\"\t\"%d\"\n\"Waveform\"\n\"\"\n\"%s\"\n\"uV\"\t1000\n\"START\"\t0.00000\t0.00100\n"
                    .formatted(c + 1, SIGNALS.labels().get(c)));
            Arrays.stream(SIGNALS.steps()[c])
                    .forEach(step -> text.append(step / 2.0).append('\n'));
        }
        return text.toString();
    }

    /** Two sweeps of 200 ms. */
    static String atf(String startsMs) {
        List<String> rows = SIGNALS.rows("\t", MV).lines().toList();
        return "ATF\t1.0\n3\t7\n\"AcquisitionMode=Episodic Stimulation\"\n\"SweepStartTimesMS=" + startsMs
                + "\"\n\"Signals=\""
                + "\t\"I\"\t\"II\"\t\"V1\"".repeat(2) + "\n\"Time (ms)\"" + "\t\"Trace #1 (mV)\"".repeat(3)
                + "\t\"Trace #2 (mV)\"".repeat(3) + "\n"
                + IntStream.range(0, 200)
                        .mapToObj(i -> i + "\t" + rows.get(i) + "\t" + rows.get(200 + i) + "\n")
                        .collect(Collectors.joining());
    }

    static String enSite() {
        return "Export File Version: 5.2\nExport Data Element: ECG_Waveforms_Filtered\nt_dws,t_secs,t_usecs,t_ref,"
                + "I_c0,I_c0_ds,I_c0_ps,II_c1,II_c1_ds,II_c1_ps,V1_c2,V1_c2_ds,V1_c2_ps\n"
                + SIGNALS.timedRows("0.001", ",", MV)
                        .replaceAll("(?m)^(.*),(.*),(.*),(.*)$", " 10:00:0$1,1600000000,324,$1,$2,0,0,$3,0,0,$4,0,0")
                + "EOF\n";
    }

    static String openSignals() {
        return "# OpenSignals Text File Format\n# {\"20:16\": {\"device\": \"bitalino_rev\", \"sensor\": [\"ECG\"], \"sampling rate\": 100,"
                + " \"column\": [\"nSeq\", \"I1\", \"A2\"], \"resolution\": [4, 1, 10]}}\n# EndOfHeader\n"
                + IntStream.range(0, 100)
                        .mapToObj(i -> i % 16 + "\t0\t" + (i == 3 ? 768 : 512) + "\t\n")
                        .collect(Collectors.joining());
    }

    static Stream<String> all() {
        String rows = SIGNALS.rows("\t", MV);
        String microvolts = SIGNALS.rows(",", "0.5");
        return Stream.of(
                labChart(),
                labChart().replace('.', ','),
                labChartHeader("10:00:00").replace("0.001 s", "1 ms") + SIGNALS.timedRows("1", "\t", MV),
                labChartHeader("10:00:00") + rows,
                labChartHeader("10:00:00").replace("mV", "V") + "UnitName=\tuV\tuV\tuV\n"
                        + SIGNALS.timedRows("0.001", "\t", "0.5"),
                labChart()
                        .replace("StartOfBlock", "TimeOfDay")
                        .replaceAll("(?m)^0\\.(\\d{3})\t", "10:00:00.$1\t6/18/2020\t"),
                biopac(),
                biopac().replace('\t', ',').replace(",400,400,400,", ",400 samples,400 samples,400 samples,"),
                BIOPAC + "CH1\tCH2\tCH3\t\n400\t400\t400\t\n" + SIGNALS.rows("\t", VOLTS),
                BIOPAC + "CH1\tCH2\tCH3\n" + SIGNALS.rows("\t", VOLTS),
                spike2(),
                spike2().replace('\t', ','),
                atf("0.000,200.000"),
                enSite(),
                "ATF\t1.0\n1\t4\n\"Signals=\"\t\"I\"\t\"II\"\t\"V1\"\n\"Time (s)\"\t\"Trace #1 (mV)\"\t\"Trace #2 (mV)\"\t\"Trace #3 (mV)\"\n"
                        + SIGNALS.timedRows("0.001", "\t", MV),
                "# Sampling Rate (Hz):= 1000.00\n# Units:= uV\n# Labels:= I II V1\n" + microvolts,
                "fs=1000\nall values in \u00b5V\nI,II,V1\n" + microvolts,
                "Sample interval: 1 ms\nUnit,uV\nI,II,V1\n" + microvolts,
                "Sampled at 1,000 Hz; 0.5 uV/LSB\nI,II,V1\n" + SIGNALS.rows(",", "1"),
                "Sample Rate,1000 hertz\nuV,uV,uV\nI,II,V1\n400,400,400\n" + microvolts,
                "Time,I,II,V1\nUnits,uV,uV,uV\n" + SIGNALS.timedRows("0.001", ",", "0.5"),
                "Time,I,II,V1\n" + SIGNALS.timedRows("1", " ms,", "0.5").replaceAll("(,[-\\d.]+)( ms)?", "$1 uV"),
                "Phone timestamp;sensor timestamp [ns];I [uV];II [uV];V1 [uV]\n"
                        + SIGNALS.timedRows("1000000", ";", "0.5")
                                .replaceAll("(?m)^(?=\\d)", "2024-05-01T10:31:02.500;"));
    }
}

package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.OrganizationTrials.errors;
import static org.egmon.benchmarks.validation.OrganizationTrials.innerNodes;
import static org.egmon.benchmarks.validation.OrganizationTrials.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.benchmarks.validation.OrganizationTrials.Errors;
import org.egmon.benchmarks.validation.OrganizationTrials.Trial;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Organization;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.sheet.Sheet;
import org.egmon.simulator.sheet.SheetPattern;
import org.egmon.simulator.sheet.SheetTruth;
import org.egmon.testkit.SharedData;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;

/** Organization and dominant frequency against the simulated tissue, the printed method and real recordings. */
final class OrganizationSection implements Section {
    /** Long enough to fill the window in the slowest pattern. */
    private static final ScenarioOptions OPTIONS = ScenarioOptions.defaults().withDurationS(17);

    private static final int SHEET_ACROSS = 11;
    private static final double SHEET_PITCH_MM = 4;

    /** A deflection has a slope of at least this share of the lead's 99th percentile, and ends a pause this long. */
    private static final double DEFLECTION_SHARE = 0.4;

    private static final int REFRACTORY_MS = 100;

    /** A pattern with the paper's index. */
    private record Case(SheetPattern pattern, String published) {}

    private static final List<Case> CASES = List.of(
            new Case(SheetPattern.FOCUS, "0.99 ± 0.09"),
            new Case(SheetPattern.ROTOR, "0.98 ± 0.05"),
            new Case(SheetPattern.NON_UNIFORM_ROTOR, "0.87 ± 0.17"),
            new Case(SheetPattern.RANDOM_FOCI, "0.45 ± 0.16"),
            new Case(SheetPattern.NOISE, "0.11 ± 0.04"),
            new Case(SheetPattern.PLANE_WAVE, "–"));

    /** One bipolar lead: its median dominant frequency, the share of updates with one, and its counted rate. */
    record AtrialLead(String label, double medianHz, double measuredShare, double countedHz) {}

    @Override
    public String markdown() {
        MarkdownTable patterns = new MarkdownTable(
                "Pattern", "Index", "Rodrigo et al.", "Index of the true fronts", "Chance", "Arrow error");
        MarkdownTable methods =
                new MarkdownTable("Pattern", "Index", "Index as printed", "Arrow error", "Arrow error as printed");
        for (Case each : CASES) {
            Sheet sheet = new Sheet(each.pattern(), OPTIONS);
            Organization map = OrganizationTrials.finalUpdate(sheet.recording());
            addPattern(patterns, each, map, sheet.truth());
            addMethods(methods, each.pattern(), map, sheet.truth());
        }
        return """
                ## Organization and dominant frequency

                The [method](methods/organization.md) on the simulated sheet: 121 unipolar electrodes, 30 dB, 17 s. \
                Indices are the mean ± SD over the inner nodes. Angles are the median and the 90th percentile. \
                The true fronts come from the tissue's voltage. The paper's tissue is another model: its non-uniform \
                rotor has an irregular border zone, where this one has steady 2:1 block.

                %s
                egmon departs from the printed method for speed and for irregular layouts. Here both see the same \
                signal at 16 inner nodes. The printed method uses every sample, 100 phase surrogates and segments \
                that overlap by half, which also lowers its index on noise. Errors are against the true fronts.

                %s
                Other cycles, a curved layout and real signals. The real sock beat is repeated, so only its arrows are evidence.

                %s
                Dominant frequency in atrial fibrillation (`iafdb/iaf1_afw`), beside the rate from the median \
                interval between deflections, which a plain threshold finds. CS12 and CS34 hold little but noise, so \
                their count means little and many updates are blank.

                %s
                Rotors, foci and fibrillation on a grid have met only simulated data.
                """.formatted(patterns, methods, otherSignals(), atrialTable());
    }

    private static void addPattern(MarkdownTable table, Case each, Organization map, List<SheetTruth> truth) {
        double[] indices = innerNodes(map).mapToDouble(map.getIndex()::get).toArray();
        Errors errors = errors(map, innerNodes(map), node -> direction(truth.get(node)));
        table.row(
                each.pattern().scenarioName(),
                fixed(map.getMeanIndex(), 2) + " ± " + fixed(Math.sqrt(StatUtils.variance(indices)), 2),
                each.published(),
                fixed(
                        innerNodes(map)
                                .mapToDouble(node -> truth.get(node).index())
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN),
                        2),
                fixed(map.getMeanChance(), 2),
                angles(errors));
    }

    private static void addMethods(
            MarkdownTable table, SheetPattern pattern, Organization map, List<SheetTruth> truth) {
        float[][] samples = OrganizationTrials.samples(new Sheet(pattern, OPTIONS).recording());
        int length = Math.round(map.getSegmentMs());
        PublishedCausalMap printed = new PublishedCausalMap(samples, SHEET_PITCH_MM, length);
        // Every second node of the rows and columns 3 to 9; the printed method is slow.
        int[] nodes = IntStream.range(0, 16)
                .map(i -> (2 + 2 * (i / 4)) * SHEET_ACROSS + 2 + 2 * (i % 4))
                .toArray();
        Map<Integer, RealVector> arrows = IntStream.of(nodes)
                .boxed()
                .collect(Collectors.toMap(
                        node -> node,
                        node -> vector(printed.meanDirection(node, length * map.getSegments()))
                                .append(0)));
        table.row(
                pattern.scenarioName(),
                fixed(
                        IntStream.of(nodes)
                                .mapToDouble(map.getIndex()::get)
                                .average()
                                .orElseThrow(),
                        2),
                fixed(
                        arrows.values().stream()
                                .mapToDouble(RealVector::getNorm)
                                .average()
                                .orElseThrow(),
                        2),
                angles(errors(map, IntStream.of(nodes), node -> direction(truth.get(node)))),
                angles(errors(
                        IntStream.of(nodes),
                        node -> arrows.getOrDefault(node, vector(0, 0, 0)),
                        node -> direction(truth.get(node)))));
    }

    private static RealVector direction(SheetTruth truth) {
        return vector(truth.directionX(), truth.directionY(), 0);
    }

    private static MarkdownTable otherSignals() {
        MarkdownTable table = new MarkdownTable("Signal", "Truth", "Index", "Chance", "Arrow error");
        for (int cycleMs : new int[] {100, 600, 1000}) {
            addTrial(
                    table,
                    "Plane wave, cycle " + cycleMs + " ms",
                    "planted",
                    OrganizationTrials.planeWave(200, cycleMs));
        }
        addTrial(table, "Focus on the 490-lead sock's positions", "planted", OrganizationTrials.curvedWave());
        addTrial(
                table,
                "Real beat of the 490-lead sock",
                "its stored activation times",
                OrganizationTrials.repeatedSockBeat());
        addTrial(
                table,
                "Real movie `controlV`, 1 s",
                "its activation map",
                OrganizationTrials.pacedMovie(SourceOptions.DEFAULTS.withSpacingMm(0.22)));
        return table;
    }

    private static void addTrial(MarkdownTable table, String signal, String truth, Trial trial) {
        table.row(
                signal,
                truth,
                fixed(trial.map().getMeanIndex(), 2),
                fixed(trial.map().getMeanChance(), 2),
                angles(trial.errors()));
    }

    private static String angles(Errors errors) {
        return Double.isNaN(errors.medianDegrees())
                ? "–"
                : fixed(errors.medianDegrees(), 0) + "°, " + fixed(errors.highDegrees(), 0) + "°";
    }

    private static MarkdownTable atrialTable() {
        MarkdownTable table = new MarkdownTable("Lead", "Median, Hz", "Updates measured, %", "Counted, Hz");
        atrialLeads()
                .forEach(lead -> table.row(
                        lead.label(),
                        fixed(lead.medianHz(), 2),
                        fixed(100 * lead.measuredShare(), 0),
                        fixed(lead.countedHz(), 2)));
        return table;
    }

    static List<AtrialLead> atrialLeads() {
        Path header = SharedData.path("iafdb/iaf1_afw.hea");
        float[][] samples = OrganizationTrials.samples(Recordings.open(header));
        Recording recording = Recordings.open(header);
        List<Organization> updates = OrganizationTrials.updates(recording);
        List<AtrialLead> leads = new ArrayList<>();
        for (int c = 0; c < samples.length; c++) {
            int lead = c;
            var channel = recording.info().channels().get(c).channel();
            if (channel.getKind() == ChannelKind.BIPOLAR) {
                double[] hz = updates.stream()
                        .mapToDouble(update -> update.getFrequencyHz().get(lead))
                        .filter(Double::isFinite)
                        .toArray();
                leads.add(new AtrialLead(
                        channel.getLabel(),
                        StatUtils.percentile(hz, 50),
                        (double) hz.length / updates.size(),
                        countedHz(samples[c])));
            }
        }
        return leads;
    }

    private static double countedHz(float[] samples) {
        double[] slopes = IntStream.range(2, samples.length)
                .mapToDouble(i -> Math.abs(samples[i] - samples[i - 2]))
                .toArray();
        double threshold = DEFLECTION_SHARE * StatUtils.percentile(slopes, 99);
        List<Integer> intervalsMs = new ArrayList<>();
        int lastMs = 0;
        for (int ms = 0; ms < slopes.length; ms++) {
            if (slopes[ms] > threshold && ms - lastMs > REFRACTORY_MS) {
                intervalsMs.add(ms - lastMs);
                lastMs = ms;
            }
        }
        return 1000
                / StatUtils.percentile(
                        intervalsMs.stream().mapToDouble(ms -> ms).toArray(), 50);
    }
}

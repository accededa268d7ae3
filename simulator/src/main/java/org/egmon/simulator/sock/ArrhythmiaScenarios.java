package org.egmon.simulator.sock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.egmon.simulator.Scenario;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Simulation;
import org.egmon.simulator.Truth;
import org.egmon.simulator.sock.PlannedBeat.Origin;

/** Hearts in the sock that go into fibrillation and out of it. A table {@code rhythm} holds the true episodes. */
public final class ArrhythmiaScenarios {
    public static final List<Scenario> ALL = List.of(
            new Scenario(
                    "fibrillation",
                    "From sinus rhythm through rising variability and ectopy to 20 s of fibrillation, and back.",
                    options -> spontaneous(options).record("fibrillation")),
            new Scenario(
                    "induction",
                    "S1S2 trains at 400 ms, in which S2 at 210 ms induces 14 s of fibrillation.",
                    options -> induced(options).record("induction")));

    private static final int CHANNELS = 48;
    private static final double SINUS_CYCLE_MS = 600;
    private static final double SINUS_SWING_SHARE = 0.01;
    private static final int RISE_FROM_BEAT = 200;
    private static final int RISE_BEATS = 60;
    private static final double RISE = 3;
    private static final int ECTOPY_FROM_BEAT = 320;
    private static final int LAST_BEAT = 420;
    private static final double DRIVE_MS = 400;
    private static final int DRIVE_BEATS = 8;
    private static final double PAUSE_MS = 1200;

    /** Waves come about seven times a second, each from a new place, and reach a node a little early or late. */
    private static final double WAVE_CYCLE_MS = 150;

    private static final double WAVE_SCATTER_MS = 30;
    private static final double NODE_SCATTER_MS = 8;
    private static final double WAVE_DURATION_MS = 85;

    private ArrhythmiaScenarios() {}

    private static Course spontaneous(ScenarioOptions options) {
        Course course = new Course(options);
        double stvMs = options.variabilityMs().orElse(1);
        BeatScript script = course.sinus()
                .stvMs((node, beat) -> stvMs
                        * (1 + (RISE - 1) * Math.max(0, Math.min(1, (beat - RISE_FROM_BEAT) / (double) RISE_BEATS))))
                .premature(beat -> beat >= ECTOPY_FROM_BEAT && beat % 4 == 3);
        course.play(script, LAST_BEAT);
        double ectopyS = course.plan.get(ECTOPY_FROM_BEAT).timeMs() / 1000;
        course.episodes.add(List.of(0, ectopyS, "regular"));
        course.episodes.add(List.of(ectopyS, (course.lastMs() + WAVE_CYCLE_MS) / 1000, "frequent_ectopy"));
        return course.fibrillate(20).recover(100);
    }

    private static Course induced(ScenarioOptions options) {
        Course course = new Course(options);
        course.play(course.sinus(), 30);
        double pacedS = (course.lastMs() + PAUSE_MS) / 1000;
        for (int couplingMs = 290; couplingMs >= 210; couplingMs -= 20) {
            double s2Ms = couplingMs;
            course.play(course.script().cycleMs(beat -> beat < DRIVE_BEATS ? DRIVE_MS : s2Ms), DRIVE_BEATS + 1);
        }
        course.episodes.add(List.of(0, pacedS, "regular"));
        course.episodes.add(List.of(pacedS, (course.lastMs() + WAVE_CYCLE_MS) / 1000, "paced"));
        return course.fibrillate(14).recover(40);
    }

    /** A plan that grows stretch by stretch. */
    private static final class Course {
        private final ScenarioOptions options;
        private final SockHeart heart;
        private final List<PlannedBeat> plan = new ArrayList<>();
        private final List<List<Object>> episodes = new ArrayList<>();

        Course(ScenarioOptions options) {
            this.options = options;
            heart = SockHeart.withChannels(options.channels().orElse(CHANNELS));
        }

        BeatScript script() {
            return new BeatScript(heart, options.seed() + plan.size())
                    .stvMs((node, beat) -> options.variabilityMs().orElse(1));
        }

        BeatScript sinus() {
            return script().cycleMs(beat -> SINUS_CYCLE_MS).sinus(SINUS_SWING_SHARE);
        }

        double lastMs() {
            return plan.get(plan.size() - 1).timeMs();
        }

        /** Adds a script's first beats, after a pause. */
        void play(BeatScript script, int beats) {
            double shiftMs = plan.isEmpty() ? 0 : lastMs() + PAUSE_MS - BeatScript.FIRST_BEAT_MS;
            int end = plan.size() + beats;
            for (PlannedBeat beat : script) {
                if (plan.size() == end) {
                    break;
                }
                double[] activationMs = new double[heart.nodes()];
                double[] recoveryMs = new double[heart.nodes()];
                Arrays.setAll(activationMs, beat::activationMs);
                Arrays.setAll(recoveryMs, beat::recoveryMs);
                plan.add(new PlannedBeat(beat.timeMs() + shiftMs, beat.origin(), activationMs, recoveryMs));
            }
        }

        Course fibrillate(double seconds) {
            SplittableRandom random = new SplittableRandom(options.seed());
            double fromMs = lastMs() + WAVE_CYCLE_MS;
            for (double ms = fromMs;
                    ms < fromMs + 1000 * seconds;
                    ms += WAVE_CYCLE_MS + random.nextDouble(-WAVE_SCATTER_MS, WAVE_SCATTER_MS)) {
                double[] activationMs = heart.activationFromMs(heart.positionMm(random.nextInt(heart.nodes())));
                double[] recoveryMs = new double[heart.nodes()];
                for (int node = 0; node < recoveryMs.length; node++) {
                    activationMs[node] += random.nextDouble(-NODE_SCATTER_MS, NODE_SCATTER_MS);
                    recoveryMs[node] = activationMs[node]
                            + WAVE_DURATION_MS
                            + random.nextDouble(-NODE_SCATTER_MS, NODE_SCATTER_MS);
                }
                plan.add(new PlannedBeat(ms, Origin.FIBRILLATION, activationMs, recoveryMs));
            }
            episodes.add(List.of(fromMs / 1000, fromMs / 1000 + seconds, "fibrillation"));
            return this;
        }

        Course recover(int beats) {
            Object fromS = episodes.get(episodes.size() - 1).get(1);
            play(sinus(), beats);
            episodes.add(List.of(fromS, lastMs() / 1000, "regular"));
            return this;
        }

        Simulation record(String name) {
            return Sock.simulate(
                    name,
                    heart,
                    plan,
                    options,
                    new Truth("rhythm", List.of("from_s", "to_s", "rhythm"), episodes::stream));
        }
    }
}

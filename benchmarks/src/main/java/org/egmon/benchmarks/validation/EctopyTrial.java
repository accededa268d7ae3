package org.egmon.benchmarks.validation;

import java.util.ArrayList;
import java.util.List;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.sock.BeatScript;
import org.egmon.simulator.sock.Sock;
import org.egmon.simulator.sock.SockHeart;

/**
 * A heart in the sock in which premature beats come in a pattern, and the STV may rise. From samples.
 *
 * @param every one beat in so many is premature
 * @param ectopyFromBeat the first beat of the pattern
 * @param rise the factor on the STV from {@link #ONSET_BEAT} on
 */
record EctopyTrial(int channels, boolean paced, int every, int ectopyFromBeat, double rise, long seed) {
    static final int ONSET_BEAT = 240;
    static final int FOLLOWED_BEATS = 150;

    private static final double CYCLE_S = 0.6;
    private static final double SINUS_SWING_SHARE = 0.02;

    /** Beats from the onset to the first alarm on variability or alternans; negative if early, infinite if none. */
    double delayBeats() {
        SockHeart heart = SockHeart.withChannels(channels);
        BeatScript script = new BeatScript(heart, seed)
                .sinus(paced ? 0 : SINUS_SWING_SHARE)
                .breathingMs(0.5)
                .stvMs((node, beat) -> beat < ONSET_BEAT ? 1 : rise)
                .premature(beat -> beat >= ectopyFromBeat && beat % every == every - 1);
        ScenarioOptions options = ScenarioOptions.defaults()
                .withSeed(seed)
                .withBeats(ONSET_BEAT + FOLLOWED_BEATS)
                .withPositions(false);
        List<AlarmEvent> events = new ArrayList<>();
        Pipeline.run(
                Sock.simulate("ectopy", heart, script, options).recording(),
                ConfigFile.defaults(),
                result -> events.addAll(result.getEvents()));
        // By time, since a premature beat between two stimuli gets no number.
        return events.stream()
                .filter(AlarmRecord::isOfRepolarization)
                .mapToDouble(event -> event.getTimeS() / CYCLE_S - ONSET_BEAT)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}

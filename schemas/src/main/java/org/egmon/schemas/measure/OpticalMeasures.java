package org.egmon.schemas.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Transients;

/** The course of optical signals. Voltage and calcium have measures of their own, so that no median mixes them. */
final class OpticalMeasures {
    static final List<Measure> ALL = all();

    private OpticalMeasures() {}

    private static List<Measure> all() {
        List<Measure> all = new ArrayList<>();
        for (boolean calcium : new boolean[] {false, true}) {
            all.add(duration(calcium, 30, Transients::getDuration30Ms));
            all.add(duration(calcium, 50, Transients::getDuration50Ms));
            all.add(duration(calcium, 80, Transients::getDuration80Ms));
            all.add(duration(calcium, 90, Transients::getDuration90Ms));
            all.add(measure(
                    calcium ? "calcium_rise_time" : "rise_time",
                    calcium ? "Calcium rise time" : "Rise time",
                    "Time from 10 % to 90 % of the upstroke of the " + subject(calcium) + ".",
                    calcium,
                    Transients::getRiseMs));
        }
        return List.copyOf(all);
    }

    private static Measure duration(boolean calcium, int percent, Function<Transients, List<Float>> column) {
        return measure(
                (calcium ? "cad" : "apd") + percent,
                (calcium ? "CaD" : "APD") + percent,
                "Time from activation until the " + subject(calcium) + " has come " + percent + " % of the way back.",
                calcium,
                column);
    }

    private static String subject(boolean calcium) {
        return calcium ? "calcium transient" : "optical action potential";
    }

    private static Measure measure(
            String name, String title, String meaning, boolean calcium, Function<Transients, List<Float>> column) {
        return Measure.ofChannels(name, title, Unit.MILLISECONDS, meaning, Result::getTransients, beat -> {
            List<Float> all = column.apply(beat);
            List<Integer> ofCalcium = beat.getCalciumChannels();
            if (ofCalcium.isEmpty() || ofCalcium.size() == all.size()) {
                return ofCalcium.isEmpty() == calcium ? List.of() : all;
            }
            float[] values = Columns.floats(all);
            float[] own = values.clone();
            if (calcium) {
                Arrays.fill(own, Float.NaN);
            }
            ofCalcium.forEach(channel -> own[channel] = calcium ? values[channel] : Float.NaN);
            return Columns.of(own);
        });
    }
}

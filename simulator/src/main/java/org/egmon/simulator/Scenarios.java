package org.egmon.simulator;

import java.util.List;
import java.util.stream.Stream;
import org.egmon.schemas.InputException;
import org.egmon.simulator.array.ArrayScenarios;
import org.egmon.simulator.paced.PacedScenarios;
import org.egmon.simulator.sheet.SheetScenarios;
import org.egmon.simulator.sock.ArrhythmiaScenarios;
import org.egmon.simulator.sock.SockScenarios;
import org.egmon.simulator.torso.TorsoScenarios;

/** Every scenario, by name. */
public final class Scenarios {
    private Scenarios() {}

    public static List<Scenario> all() {
        return Stream.of(
                        SockScenarios.ALL,
                        ArrhythmiaScenarios.ALL,
                        PacedScenarios.ALL,
                        SheetScenarios.ALL,
                        TorsoScenarios.ALL,
                        ArrayScenarios.ALL)
                .flatMap(List::stream)
                .toList();
    }

    /** Throws an {@link InputException} that lists the names if there is no such scenario. */
    public static Scenario named(String name) {
        return all().stream()
                .filter(scenario -> scenario.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no scenario " + name + "; choose one of "
                        + String.join(", ", all().stream().map(Scenario::name).toList())));
    }
}

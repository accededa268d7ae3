package org.egmon.bridge.csv;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.egmon.bridge.source.Units;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;

/** OpenSignals' text, whose header is a line of JSON with an entry for each device. */
final class OpenSignalsText implements Dialect {
    /** The span of the ECG sensors: the supply over the gain. */
    private static final double BITALINO_SPAN_MV = 3300.0 / 1100;

    private static final double BIOSIGNALSPLUX_SPAN_MV = 3000.0 / 1019;

    @Override
    public boolean adapt(List<String> title, TablePlan plan) {
        if (title.size() < 2 || !title.get(0).startsWith("# OpenSignals")) {
            return false;
        }
        plan.format = "OpenSignals text";
        plan.signals.clear();
        plan.doubts.clear();
        plan.time = -1;
        int column = 0;
        for (JsonNode device : header(title.get(1), plan)) {
            plan.statedHz = device.path("sampling rate").asDouble(Double.NaN);
            plan.certainRate = !Double.isNaN(plan.statedHz);
            for (int own = 0; own < device.path("column").size(); own++) {
                add(device, own, column++, plan);
            }
        }
        if (column != plan.shape.width()) {
            throw new InputException("%s: the header lists %d columns, but the rows have %d"
                    .formatted(plan.file.getFileName(), column, plan.shape.width()));
        }
        return true;
    }

    private static JsonNode header(String line, TablePlan plan) {
        try {
            return new ObjectMapper().readTree(line.substring(line.indexOf('#') + 1));
        } catch (JsonProcessingException e) {
            throw new InputException(plan.file.getFileName() + ", line 2: OpenSignals' header is damaged", e);
        }
    }

    private static void add(JsonNode device, int own, int column, TablePlan plan) {
        String name = device.path("column").path(own).asText();
        int sensors = device.path("sensor").size();
        int sensor = own - (device.path("column").size() - sensors);
        if (name.equals("nSeq")) {
            plan.counter = plan.counter < 0 && plan.counts(column) ? column : plan.counter;
            return;
        }
        if (sensor < 0) {
            plan.signals.add(new TablePlan.Signal(column, name, "", ChannelKind.IGNORE, 1, 0));
            return;
        }
        String type = device.path("sensor").path(sensor).asText();
        String model = device.path("device").asText();
        JsonNode resolutions = device.path("resolution");
        int bits = resolutions.path(resolutions.size() - sensors + sensor).asInt();
        double spanMv = model.startsWith("bitalino")
                ? BITALINO_SPAN_MV
                : model.startsWith("biosignalsplux") ? BIOSIGNALSPLUX_SPAN_MV : 0;
        String label = type.matches("RAW|CUSTOM.*|") ? name : type.replaceFirst("BIT(REV)?$", "");
        boolean converted = device.path("convertedValues").asInt() != 0;
        if (label.equals("ECG") && !converted && spanMv > 0 && bits > 0) {
            plan.signals.add(
                    new TablePlan.Signal(column, label, Units.MILLIVOLT, null, Math.scalb(spanMv, -bits), -spanMv / 2));
        } else {
            plan.signals.add(
                    new TablePlan.Signal(column, label, label.equals("ECG") && converted ? Units.MILLIVOLT : ""));
        }
    }
}

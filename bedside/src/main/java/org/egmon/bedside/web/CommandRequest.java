package org.egmon.bedside.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.BadRequestResponse;
import java.util.Objects;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.edit.EditCheck;
import org.jspecify.annotations.Nullable;

/** The body of a request that changes a study. */
record CommandRequest(
        @Nullable String action,
        @Nullable String rule,
        @Nullable Double seconds,
        @Nullable String text,
        boolean newCurve,
        @Nullable EditRequest edit) {
    private static final ObjectMapper READER = new ObjectMapper();
    private static final double LONGEST_SILENCE_S = 3_600;

    static CommandRequest parse(String body) {
        try {
            CommandRequest request = READER.readValue(body, CommandRequest.class);
            if (request != null) {
                return request;
            }
        } catch (JsonProcessingException ignored) {
            // The parser's own words name Java classes; the ones below say what to send.
        }
        throw new BadRequestResponse(
                "send a JSON object with action, and as needed rule, seconds, text, newCurve and edit");
    }

    Command toCommand(String study, EditCheck check) {
        CommandKind kind = switch (Objects.requireNonNullElse(action, "")) {
            case "acknowledge" -> CommandKind.ACKNOWLEDGE;
            case "silence" -> CommandKind.SILENCE;
            case "baseline" -> CommandKind.RELEARN_BASELINE;
            case "marker" -> CommandKind.MARK;
            case "edit" -> CommandKind.EDIT;
            case "undo" -> CommandKind.UNDO;
            default ->
                throw new BadRequestResponse("action must be acknowledge, silence, baseline, marker, edit or undo");
        };
        String name = Objects.requireNonNullElse(text, "").strip();
        if (kind == CommandKind.SILENCE && !(seconds != null && seconds >= 0 && seconds <= LONGEST_SILENCE_S)) {
            throw new BadRequestResponse("seconds must be from 0, which ends a silence, to 3600");
        }
        if (kind == CommandKind.MARK && (name.isEmpty() || name.length() > FrameLimits.MAX_NAME_CHARS)) {
            throw new BadRequestResponse("a marker needs a text of 1 to " + FrameLimits.MAX_NAME_CHARS + " characters");
        }
        Command command = new Command(study, kind, rule, Objects.requireNonNullElse(seconds, 0.0), name, newCurve);
        if (kind == CommandKind.EDIT || kind == CommandKind.UNDO) {
            if (edit == null) {
                throw new BadRequestResponse("send the edit as an object with action, channel, fromS, toS and value");
            }
            command.setEdit(check.checked(edit.toEdit()));
        }
        return command;
    }
}

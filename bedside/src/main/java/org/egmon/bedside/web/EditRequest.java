package org.egmon.bedside.web;

import io.javalin.http.BadRequestResponse;
import java.util.Objects;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;

/** An edit in a request. The last two fields are ignored, so that an edit can be sent back as the timeline lists it. */
record EditRequest(
        @Nullable String action,
        @Nullable String channel,
        @Nullable Double fromS,
        @Nullable Double toS,
        @Nullable String value,
        @Nullable Double madeAtS,
        @Nullable Double undoneAtS) {

    Edit toEdit() {
        if (fromS == null) {
            throw new BadRequestResponse("an edit needs fromS, in seconds from the study's first sample");
        }
        return new Edit(
                Edits.action(Objects.requireNonNullElse(action, "")),
                Objects.requireNonNullElse(channel, ""),
                fromS,
                toS,
                Objects.requireNonNullElse(value, ""),
                null,
                null);
    }
}

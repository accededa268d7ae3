package org.egmon.bedside.web;

import com.fasterxml.jackson.databind.node.NullNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.egmon.bedside.MonitorPort;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bedside.live.Bed;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.Ward;
import org.egmon.bedside.report.PageFiles;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;

/** Every route of the monitor. {@link OpenApi} describes them, and a test holds the two together. */
public final class Routes implements AutoCloseable {
    private static final int DEFAULT_POINTS = 1_000;
    private static final int MOST_POINTS = 10_000;

    private final Ward ward;
    private final MonitorPort monitor;
    private final Past past;
    private final Access access;
    private final EventStream events;
    private final Downloads downloads;

    /** Throws an {@link InputException} for a host off loopback without a token. */
    public Routes(Ward ward, MonitorPort monitor, String host, @Nullable String token) {
        this.ward = ward;
        this.monitor = monitor;
        this.access = new Access(host, token);
        this.past = new Past(ward, monitor);
        this.events = new EventStream(ward, past, monitor);
        this.downloads = new Downloads(past);
    }

    public void addTo(RoutesConfig routes) {
        routes.before(access::check);
        routes.get("/", request -> page(request, "index.html"));
        routes.get("/page/<file>", request -> page(request, request.pathParam("file")));
        routes.get(
                "/metrics",
                request -> request.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(monitor.metrics()));
        routes.get("/health/ready", this::ready);
        routes.get("/api/openapi.json", json(request -> OpenApi.document()));
        routes.get("/api/events", events::serve);
        routes.get("/api/monitor", json(request -> monitor.status()));
        routes.get("/api/archive", json(request -> past.runs()));
        routes.get("/api/studies", json(request -> ward.summaries()));
        routes.get("/api/studies/{study}", json(request -> bed(request).description()));
        routes.get("/api/studies/{study}/now", json(this::now));
        routes.get("/api/studies/{study}/trends", json(this::trends));
        routes.get("/api/studies/{study}/timeline", json(request -> bed(request).timeline()));
        routes.get("/api/studies/{study}/traces", json(past::traces));
        routes.get(
                "/api/studies/{study}/conditions", json(request -> bed(request).conditions()));
        routes.get("/api/studies/{study}/surface", json(this::surface));
        routes.get("/api/studies/{study}/files", json(this::files));
        routes.get(
                "/api/studies/{study}/files/{name}",
                request -> downloads.serve(request, bed(request), request.pathParam("name")));
        routes.get("/api/studies/{study}/signal.zip", request -> downloads.serveWithSignal(request, bed(request)));
        routes.post("/api/studies/{study}/commands", json(this::command));
        routes.exception(HttpResponseException.class, (e, request) -> refuse(request, e.getStatus(), e));
        routes.exception(InputException.class, (e, request) -> refuse(request, HttpStatus.BAD_REQUEST.getCode(), e));
        routes.exception(
                Exception.class, (e, request) -> refuse(request, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), e));
    }

    /** Ends the event streams. */
    @Override
    public void close() {
        events.close();
    }

    private static Handler json(Function<Context, Object> answer) {
        return request -> request.result(Json.write(answer.apply(request))).contentType("application/json");
    }

    private static void refuse(Context request, int status, Exception cause) {
        String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        request.status(status).contentType("application/json").result(Json.write(Map.of("error", message)));
    }

    private static void page(Context request, String name) {
        String text = PageFiles.find(name).orElseThrow(() -> new NotFoundResponse("no such file"));
        request.contentType(PageFiles.contentType(name)).result(text);
    }

    private void ready(Context request) {
        boolean ready = monitor.ready();
        request.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .result(ready ? "ready\n" : "not ready\n");
    }

    private Bed bed(Context request) {
        return past.bed(request);
    }

    private Object now(Context request) {
        Bed bed = bed(request);
        int channel = new Query(request).whole("channel", -1);
        int channels = bed.description().channels().size();
        if (channel >= channels) {
            throw new BadRequestResponse("channel: the study has channels 0 to " + (channels - 1));
        }
        return past.now(request, bed, channel);
    }

    private Object trends(Context request) {
        Query query = new Query(request);
        int points = query.whole("points", DEFAULT_POINTS);
        double fromS = query.seconds("from", Double.NEGATIVE_INFINITY);
        double toS = query.seconds("to", Double.POSITIVE_INFINITY);
        if (points < 1 || points > MOST_POINTS || fromS >= toS) {
            throw new BadRequestResponse("ask for 1 to " + MOST_POINTS + " points, with from before to");
        }
        return bed(request).trends(fromS, toS, query.words("measures"), points);
    }

    private Object surface(Context request) {
        return bed(request).surfaceReview().map(Object.class::cast).orElse(NullNode.getInstance());
    }

    private List<String> files(Context request) {
        bed(request);
        return ResultFiles.fileNames();
    }

    private Object command(Context request) {
        Bed bed = bed(request);
        Command command = CommandRequest.parse(request.body())
                .toCommand(bed.study(), bed.description().editCheck());
        if (command.getKind() == CommandKind.UNDO) {
            Edits.indexOf(bed.timeline().edits(), Edits.of(command, 0));
        }
        past.requireOpen(bed, command);
        List<String> rules = bed.description().ruleNames();
        if (command.getRule() != null && !rules.contains(command.getRule())) {
            throw new BadRequestResponse("rule: this study has " + String.join(", ", rules));
        }
        try {
            monitor.send(command);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new ServiceUnavailableResponse("the broker did not take the command: " + e.getMessage());
        }
        request.status(HttpStatus.ACCEPTED);
        return Map.of("accepted", true);
    }
}

package org.egmon.bedside.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** Decides who may ask. Runs before every request, and throws to refuse it. */
final class Access {
    private static final String BEARER = "Bearer ";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1\\])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self';"
                    + " frame-ancestors 'none'; object-src 'none'";

    private final @Nullable String token;

    /** Throws an {@link InputException} for a host off loopback without a token. */
    Access(String host, @Nullable String token) {
        this.token = token == null || token.isBlank() ? null : token.strip();
        if (!isLoopback(host) && this.token == null) {
            throw new InputException("listening on " + host + " would open the studies to the network; give a token,"
                    + " or listen on 127.0.0.1");
        }
    }

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        // Container health checks carry no secret, and the answer holds none.
        if (request.path().startsWith("/health/")) {
            return;
        }
        if (token == null) {
            requireLoopbackName(request);
        } else {
            requireToken(request, token);
        }
        if (!request.method().equals(HandlerType.GET) && !request.method().equals(HandlerType.HEAD)) {
            requireOwnPage(request);
        }
    }

    private static boolean isLoopback(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new InputException("cannot listen on " + host + ": no such host", e);
        }
    }

    /** Another site can point its own name at 127.0.0.1 and so read the monitor, unless that name is refused. */
    private static void requireLoopbackName(Context request) {
        String host = request.header("Host");
        if (host != null && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new ForbiddenResponse("without a token the monitor answers only to localhost and 127.0.0.1");
        }
    }

    private static void requireToken(Context request, String token) {
        // Cookies ignore ports, so two monitors on one machine need a name each.
        String name = "egmon_" + request.port();
        String cookie = Base64.getUrlEncoder().withoutPadding().encodeToString(token.getBytes(StandardCharsets.UTF_8));
        if (request.path().equals("/") && matches(request.queryParam("token"), token)) {
            request.header("Set-Cookie", name + "=" + cookie + "; Path=/; HttpOnly; SameSite=Lax")
                    .redirect("./", HttpStatus.SEE_OTHER);
            request.skipRemainingHandlers();
            return;
        }
        String header = request.header("Authorization");
        boolean bearer = header != null
                && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && matches(header.substring(BEARER.length()).strip(), token);
        if (!bearer && !matches(request.cookie(name), cookie)) {
            request.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse(
                    "this monitor needs its token: open /?token=TOKEN, or send 'Authorization: Bearer TOKEN'");
        }
    }

    private static boolean matches(@Nullable String given, String secret) {
        return given != null
                && MessageDigest.isEqual(
                        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }

    /** A form on another site cannot send JSON, and a script there that does is given away by its browser. */
    private static void requireOwnPage(Context request) {
        String site = request.header("Sec-Fetch-Site");
        String origin = request.header("Origin");
        boolean own = site == null
                ? origin == null || origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.header("Host"))
                : site.equals("same-origin");
        if (!own) {
            throw new ForbiddenResponse("a page on another site may not change anything here");
        }
        String type = request.contentType();
        if (type == null || !type.toLowerCase(Locale.ROOT).startsWith("application/json")) {
            throw new UnsupportedMediaTypeResponse("send the command with 'Content-Type: application/json'");
        }
    }
}

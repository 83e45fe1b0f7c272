package dev.lanelight.internal.serve;

import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.worker.Outcome;
import org.eclipse.jetty.http.HttpStatus;

/** Ends a request with an HTTP status and a message for the client. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The status that proxies log for a client that hung up. */
    static final int CLIENT_HUNG_UP = 499;

    final int status;

    /** Whether the same request may well succeed in a moment. */
    final boolean invitesRetry;

    Refusal(int status, String message) {
        this(
                status,
                message,
                status == HttpStatus.TOO_MANY_REQUESTS_429 || status == HttpStatus.SERVICE_UNAVAILABLE_503);
    }

    private Refusal(int status, String message, boolean invitesRetry) {
        super(message, null, false, false);
        this.status = status;
        this.invitesRetry = invitesRetry;
    }

    static Refusal of(RuntimeException failure) {
        return switch (failure) {
            case Refusal refusal -> refusal;
            case SystemFault fault ->
                of(Outcome.failure(Outcome.Status.SYSTEM_FAULT, String.valueOf(fault.getMessage())));
            default -> new Refusal(HttpStatus.BAD_REQUEST_400, String.valueOf(failure.getMessage()));
        };
    }

    /** Returns the answer to a failed job, and logs the cause if that is the server's. A system's fault may name its folders, so the client is not told it. */
    static Refusal of(Outcome failure) {
        if (failure.status() == Outcome.Status.SYSTEM_FAULT
                || failure.status() == Outcome.Status.BUG
                || failure.status() == Outcome.Status.CRASHED) {
            System.err.println("lanelight: a request failed: " + Console.printable(failure.error()));
        }
        return switch (failure.status()) {
            case BAD_INPUT, CRASHED -> new Refusal(HttpStatus.UNPROCESSABLE_ENTITY_422, failure.error());
            case CODE_REFUSED -> new Refusal(HttpStatus.FORBIDDEN_403, failure.error());
            case TOO_MANY_SAMPLES, OUT_OF_MEMORY -> new Refusal(HttpStatus.PAYLOAD_TOO_LARGE_413, failure.error());
            case TIMEOUT ->
                new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE_503,
                        failure.error() + "; it would take as long again, so ask for less",
                        false);
            case SYSTEM_FAULT ->
                new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE_503,
                        "the server had a fault of its own, which it has logged; the request may be fine, so try it again");
            case CANCELLED -> new Refusal(CLIENT_HUNG_UP, failure.error());
            case OK, BUG -> new Refusal(HttpStatus.INTERNAL_SERVER_ERROR_500, failure.error());
        };
    }
}

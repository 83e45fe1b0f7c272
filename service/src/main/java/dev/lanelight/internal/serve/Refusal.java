package dev.lanelight.internal.serve;

import dev.lanelight.internal.worker.Outcome;
import org.eclipse.jetty.http.HttpStatus;

/** Ends a request with an HTTP status and a message for the client. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The status that proxies log for a client that hung up. */
    static final int CLIENT_HUNG_UP = 499;

    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static Refusal of(Outcome failure) {
        int status =
                switch (failure.status()) {
                    case BAD_INPUT, CRASHED -> HttpStatus.UNPROCESSABLE_ENTITY_422;
                    case CODE_REFUSED -> HttpStatus.FORBIDDEN_403;
                    case TOO_MANY_SAMPLES, OUT_OF_MEMORY -> HttpStatus.PAYLOAD_TOO_LARGE_413;
                    case TIMEOUT -> HttpStatus.SERVICE_UNAVAILABLE_503;
                    case CANCELLED -> CLIENT_HUNG_UP;
                    case OK, BUG -> HttpStatus.INTERNAL_SERVER_ERROR_500;
                };
        return new Refusal(status, failure.error());
    }
}

package onebit.gateway.dashboard;

import com.google.gson.JsonObject;
import onebit.cli.Commands;
import org.jspecify.annotations.Nullable;

/** An answer to a request. */
record Reply(int status, String type, String body) {
    static Reply json(JsonObject value) {
        return new Reply(200, "application/json", Commands.json(value));
    }

    static Reply error(int status, @Nullable String message) {
        JsonObject error = new JsonObject();
        error.addProperty("error", message);
        return new Reply(status, "application/json", Commands.json(error));
    }
}

package onebit.internal.fleet;

import com.google.gson.JsonObject;

/**
 * Where a stopped gateway leaves a tracking fleet.
 *
 * @param json as one object
 * @param text as lines for a terminal
 */
public record GatewayStop(JsonObject json, String text) {}

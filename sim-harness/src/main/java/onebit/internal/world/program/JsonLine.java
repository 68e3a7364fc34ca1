package onebit.internal.world.program;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import onebit.config.Printable;

/** Reads a world's line as strict JSON. */
final class JsonLine {
    private JsonLine() {}

    static JsonObject object(String line) throws Nonsense {
        JsonReader reader = new JsonReader(new StringReader(line));
        reader.setStrictness(Strictness.STRICT);
        try {
            if (JsonParser.parseReader(reader) instanceof JsonObject object
                    && reader.peek() == JsonToken.END_DOCUMENT) {
                return object;
            }
        } catch (JsonParseException | IOException e) {
            throw new Nonsense(noObject(line), e);
        }
        throw new Nonsense(noObject(line));
    }

    static boolean isText(JsonElement value) {
        return value.isJsonPrimitive() && value.getAsJsonPrimitive().isString();
    }

    static boolean isFinite(JsonElement value) {
        return value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber() && Double.isFinite(value.getAsDouble());
    }

    private static String noObject(String line) {
        return "is no JSON object: " + Printable.quoted(line) + ". "
                + (line.contains("NaN") || line.contains("Infinity")
                        ? "JSON has no NaN or Infinity: write null for a failed reading."
                        : "Write one object a line, and all else to standard error.");
    }
}

package onebit.internal.broker;

import java.nio.ByteBuffer;

/**
 * A message on its way through the broker. All who get it share its bytes.
 *
 * @param topic its topic
 * @param properties MQTT 5's, which are passed on as they came
 * @param payload its content
 * @param retain whether its sender wants it kept
 */
record Publication(String topic, ByteBuffer properties, ByteBuffer payload, boolean retain) {
    /** Returns whether a subscription's filter takes in a topic. */
    static boolean matches(String filter, String topic) {
        if (topic.startsWith("$") && !filter.startsWith("$")) {
            return false;
        }
        int at = 0;
        for (int i = 0; i < filter.length(); i++) {
            char wanted = filter.charAt(i);
            if (wanted == '#' || (at == topic.length() && filter.startsWith("/#", i))) {
                return true;
            }
            if (wanted == '+') {
                int slash = topic.indexOf('/', at);
                at = slash < 0 ? topic.length() : slash;
            } else if (at == topic.length() || topic.charAt(at++) != wanted) {
                return false;
            }
        }
        return at == topic.length();
    }

    static boolean isFilter(String filter) {
        String[] levels = filter.split("/", -1);
        for (int i = 0; i < levels.length; i++) {
            boolean wild = levels[i].equals("+") || (levels[i].equals("#") && i == levels.length - 1);
            if (!wild && hasWildcard(levels[i])) {
                return false;
            }
        }
        return !filter.isEmpty();
    }

    static boolean hasWildcard(String text) {
        return text.indexOf('+') >= 0 || text.indexOf('#') >= 0;
    }

    long size() {
        return 200L + topic.length() + properties.remaining() + payload.remaining();
    }
}

package onebit.protocol;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Keeps a fault that repeats from filling the log: each subject is raised at most once a minute. */
public final class Warnings {
    private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();
    private static final int MAX_SUBJECTS = 256;

    private final Notices notices;
    private final Map<String, Long> raised = new HashMap<>();

    public Warnings(Notices notices) {
        this.notices = notices;
    }

    public void raise(String subject, long now, String text) {
        raised.values().removeIf(time -> now - time >= QUIET_NANOS);
        if (raised.size() < MAX_SUBJECTS && raised.putIfAbsent(subject, now) == null) {
            notices.warn(text);
        }
    }
}

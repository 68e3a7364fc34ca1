package onebit.agent.check;

import java.io.IOException;
import onebit.hardware.Actuator;
import org.tinylog.Logger;

/** An actuator that goes back to its safe action when it is closed, or when Ctrl-C ends the process first. */
final class SafeAtEnd implements Actuator {
    private final Actuator actuator;
    private final int safe;
    private final Thread hook;
    private boolean away;
    private boolean closed;

    SafeAtEnd(Actuator actuator, int safe) {
        this.actuator = actuator;
        this.safe = safe;
        hook = new Thread(this::release);
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public synchronized void apply(int action) throws IOException {
        if (closed) {
            throw new IOException("the check was stopped");
        }
        away = true;
        actuator.apply(action);
        away = action != safe;
    }

    @Override
    public void close() {
        release();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            Logger.debug(e, "the process is ending already");
        }
    }

    private synchronized void release() {
        if (!closed) {
            closed = true;
            try (actuator) {
                if (away) {
                    actuator.apply(safe);
                }
            } catch (IOException e) {
                Logger.warn("could not take the safe action: {}", e.getMessage());
            }
        }
    }
}

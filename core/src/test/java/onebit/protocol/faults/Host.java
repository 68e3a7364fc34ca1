package onebit.protocol.faults;

import java.util.function.LongConsumer;

/** A simulated computer. Each life has a clock of its own, and it can be off, frozen, or cut off from the broker. */
abstract class Host {
    final Timeline time;
    private boolean alive;
    private long origin;
    private long frozenUntil;
    private long cutOffUntil;
    private long wakeAt = Long.MAX_VALUE;
    private long life;

    Host(Timeline time) {
        this.time = time;
    }

    abstract void boot(long now);

    abstract void tick(long now);

    abstract long due();

    abstract void reconnected();

    final boolean alive() {
        return alive;
    }

    final boolean awake() {
        return alive && time.now() > frozenUntil;
    }

    final boolean reachable() {
        return alive && time.now() >= cutOffUntil;
    }

    final void start() {
        alive = true;
        life++;
        frozenUntil = 0;
        origin = time.now() - 1;
        wakeAt = Long.MAX_VALUE;
        run(this::boot);
    }

    final void kill() {
        alive = false;
    }

    /** Stalls it, as a suspended machine or a swapping one: its clock then leaps forward. */
    final void freeze(long nanos) {
        frozenUntil = Math.max(frozenUntil, time.now() + nanos);
    }

    final void cutOff(long nanos) {
        cutOffUntil = Math.max(cutOffUntil, time.now() + nanos);
        time.after(nanos, () -> run(now -> reconnected()));
    }

    /** Runs work on its loop, with the time by its own clock. */
    final void run(LongConsumer work) {
        long thisLife = life;
        if (alive && time.now() < frozenUntil) {
            time.after(frozenUntil - time.now(), () -> {
                if (life == thisLife) {
                    run(work);
                }
            });
        } else if (alive) {
            work.accept(time.now() - origin);
            long due = due();
            if (due < wakeAt) {
                wakeAt = due;
                time.after(due + origin - time.now(), () -> {
                    if (life == thisLife && wakeAt == due) {
                        wakeAt = Long.MAX_VALUE;
                        run(this::tick);
                    }
                });
            }
        }
    }
}

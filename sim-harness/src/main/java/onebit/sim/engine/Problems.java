package onebit.sim.engine;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import onebit.learn.Algorithm;
import onebit.sim.game.Problem;
import onebit.sim.theory.Landscape;
import org.jspecify.annotations.Nullable;

/** The problem of each seed. What is worked out from one that is the same for all is worked out once. Thread-safe. */
public final class Problems {
    private final LongFunction<Problem> maker;
    private final @Nullable Problem fixed;
    private final Map<Boolean, Landscape> landscapes = new ConcurrentHashMap<>();
    private @Nullable OptionalDouble optimum;

    private Problems(LongFunction<Problem> maker, @Nullable Problem fixed) {
        this.maker = maker;
        this.fixed = fixed;
    }

    public static Problems fixed(Problem problem) {
        return new Problems(seed -> problem, problem);
    }

    /** Returns problems that differ from seed to seed in their payoffs alone. */
    public static Problems varying(LongFunction<Problem> maker) {
        return new Problems(maker, null);
    }

    public boolean varies() {
        return fixed == null;
    }

    public Problem problem(long seed) {
        return maker.apply(seed);
    }

    /** Returns {@link Landscape#of(Problem, Algorithm)} for one of these problems. */
    public Landscape landscape(Problem problem, Algorithm algorithm) {
        return varies()
                ? Landscape.of(problem, algorithm)
                : landscapes.computeIfAbsent(algorithm.needsPayoffs(), kind -> Landscape.of(problem, algorithm));
    }

    /** Returns {@link Problem#optimum} of one of these problems. */
    public OptionalDouble optimum(Problem problem) {
        if (varies()) {
            return problem.optimum();
        }
        synchronized (this) {
            if (optimum == null) {
                optimum = problem.optimum();
            }
            return optimum;
        }
    }
}

package onebit.learn;

/** How much of a round's bits the gateway announces. */
public enum Feedback {
    /** Only whether all were 1. A round that was not unanimous may be left unheard: it changes no learner. */
    AND,
    /** How many were 1. */
    COUNT,
    /** Each agent's bit. */
    VECTOR
}

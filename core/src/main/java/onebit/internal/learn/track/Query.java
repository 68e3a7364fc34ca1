package onebit.internal.learn.track;

/** What one round asks. Nobody changes its arrays, which are empty where its topic needs none. */
final class Query {
    static final int[] NO_SETTING = {};
    static final float[] NO_CUTS = {};

    final Topic topic;
    final int stamp;
    final int detail;
    final int[] reference;
    final int[] candidate;

    /** For each seat, in shares of the largest span of weighted utility. */
    final float[] cuts;

    Query(Topic topic, int stamp, int detail, int[] reference, int[] candidate, float[] cuts) {
        this.topic = topic;
        this.stamp = stamp;
        this.detail = detail;
        this.reference = reference;
        this.candidate = candidate;
        this.cuts = cuts;
    }

    static Query of(Topic topic) {
        return of(topic, 0, 0);
    }

    static Query of(Topic topic, int stamp, int detail) {
        return new Query(topic, stamp, detail, NO_SETTING, NO_SETTING, NO_CUTS);
    }
}

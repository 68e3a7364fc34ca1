package onebit.internal.learn.track;

/** The latest values of something, with their times. */
final class Series {
    private final long[] times;
    private final double[] values;
    private int next;
    private int size;

    Series(int capacity) {
        times = new long[capacity];
        values = new double[capacity];
    }

    void add(long millis, double value) {
        times[next] = millis;
        values[next] = value;
        next = (next + 1) % values.length;
        size = Math.min(size + 1, values.length);
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    /** Returns a value by its age: 0 is the latest. */
    double value(int age) {
        return values[index(age)];
    }

    long time(int age) {
        return times[index(age)];
    }

    /** Returns how many values are later than a time. */
    int since(long millis) {
        int count = 0;
        while (count < size && time(count) > millis) {
            count++;
        }
        return count;
    }

    /** Returns the median of the latest values. */
    double median(int most) {
        double[] latest = new double[Math.min(most, size)];
        for (int age = 0; age < latest.length; age++) {
            latest[age] = value(age);
        }
        return Robust.median(latest, latest.length);
    }

    /** Returns the median size of the changes over a lag, among the latest values. */
    double typicalChange(int lag, int most) {
        double[] changes = new double[Math.max(0, Math.min(most, size) - lag)];
        for (int age = 0; age < changes.length; age++) {
            changes[age] = Math.abs(value(age) - value(age + lag));
        }
        return Robust.median(changes, changes.length);
    }

    private int index(int age) {
        return Math.floorMod(next - 1 - age, values.length);
    }
}

package onebit.sim.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import onebit.sim.game.ChannelsGame;
import onebit.sim.game.Game;

/** Radios strewn on a torus at one density, so that a fleet of any size looks the same from each of them. */
record SparseRadios(List<ChannelsGame.Link> links) {
    private static final int[] CHANNELS = {15, 20, 25, 26};
    private static final int HEARD_BY = 8;
    private static final double NOISE_DBM = -95;
    private static final double DBM_AT_UNIT_DISTANCE = -70;
    private static final double DB_PER_DECADE = 30;
    private static final double FADING_DB = 4;

    /** Returns radios that are each heard by their eight nearest, on four channels. */
    static SparseRadios of(int count) {
        SplittableRandom random = new SplittableRandom(count);
        double side = Math.sqrt(count);
        double[] x = random.doubles(count, 0, side).toArray();
        double[] y = random.doubles(count, 0, side).toArray();
        String[] names =
                IntStream.range(0, count).mapToObj(radio -> "r" + radio).toArray(String[]::new);
        List<ChannelsGame.Link> links = new ArrayList<>();
        for (int radio = 0; radio < count; radio++) {
            int sender = radio;
            double[] distance = new double[count];
            Arrays.setAll(distance, to -> Math.hypot(apart(x[sender], x[to], side), apart(y[sender], y[to], side)));
            List<Integer> nearest = IntStream.range(0, count)
                    .filter(to -> to != sender)
                    .boxed()
                    .sorted(Comparator.comparingDouble(to -> distance[to]))
                    .limit(HEARD_BY)
                    .toList();
            for (int receiver : nearest) {
                double mean = DBM_AT_UNIT_DISTANCE - DB_PER_DECADE * Math.log10(Math.max(0.1, distance[receiver]));
                for (int channel : CHANNELS) {
                    double dbm = mean + FADING_DB * random.nextGaussian();
                    links.add(new ChannelsGame.Link(names[sender], names[receiver], channel, dbm));
                }
            }
        }
        return new SparseRadios(links);
    }

    Game game() {
        return new ChannelsGame(links, CHANNELS, NOISE_DBM);
    }

    private static double apart(double one, double other, double side) {
        double direct = Math.abs(one - other);
        return Math.min(direct, side - direct);
    }
}

package onebit.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests what a misspelt word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** Returns a sentence that names the nearest known word, or lists them all if none is near. */
    public static String advice(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(one -> Math.abs(one.length() - typed.length()) <= 2)
                .filter(one -> distance(typed, one) <= (one.length() > 3 ? 2 : 1))
                .min(Comparator.comparingInt(one -> distance(typed, one)))
                .map(one -> "Did you mean '" + one + "'?")
                .orElse("Expected one of: " + String.join(", ", known) + ".");
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}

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

    // Two swapped letters are one slip, or 'stauts' would be as near to 'start' as to 'status'.
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][];
        edits[0] = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] row = new int[b.length() + 1];
            edits[i] = row;
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(edits[i - 1][j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}

package onebit.internal.forecast;

import onebit.learn.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LearnerRequest} comes to for one fleet.
 *
 * @param settings the learner that plays, and its budget
 * @param reason a sentence for the user on what was chosen and why, or null if there was nothing to choose
 */
public record Resolution(Settings settings, @Nullable String reason) {}

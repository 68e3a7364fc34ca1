package onebit.internal.rehearsal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a rehearsal's result is set beside, by the fleet's own utilities. What is unknown is NaN.
 *
 * @param readings each node's raw reading at the last request, without the noise that the rehearsal adds
 * @param utilities what each of those is worth
 * @param safeWelfare the welfare of the safe setting: in a game at the end, and in a program as read at the start
 * @param safeMean its mean over the run, in a game
 * @param optimumAtEnd the optimum under the daylight of the last request, if the room has daylight and it is known
 * @param daylit whether the world is such a room
 */
public record Yardsticks(
        List<Double> readings,
        List<Double> utilities,
        double safeWelfare,
        double safeMean,
        OptionalDouble optimumAtEnd,
        boolean daylit) {}

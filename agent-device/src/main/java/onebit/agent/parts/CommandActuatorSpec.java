package onebit.agent.parts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import onebit.config.Section;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.internal.agent.DeviceOrders;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/** The actuator {@code command}: a program that is run with the action's value among its arguments. */
final class CommandActuatorSpec implements ActuatorSpec, PartClaim.Claimant {
    static final List<String> KEYS = List.of("command", "timeout", "values", "expect", "break_off");

    /** Programs that drive nothing, so that any number of nodes may use one in place of a device. */
    private static final List<String> STAND_INS = List.of("true", "false", "echo", "printf", "sleep");

    private final Program program;
    private final List<String> values;
    private final @Nullable String expect;
    private final boolean breakOff;

    CommandActuatorSpec(Section table) {
        program = new Program(table);
        values = ActionValues.read(table);
        if (program.words().stream().noneMatch(word -> word.contains(ActionValues.SLOT))) {
            throw table.error("command", "command must hold " + ActionValues.SLOT + " where the action's value goes.");
        }
        breakOff = table.flag("break_off", false);
        expect = table.has("expect") ? table.text("expect") : null;
        if (expect != null) {
            try {
                if (expected(expect, 0).matcher("").find()
                        && expected(expect, 0).matcher("\0").find()) {
                    throw table.error(
                            "expect", "expect is found in any output. Give what success prints, as in '^OK'.");
                }
            } catch (PatternSyntaxException e) {
                throw table.error("expect", "expect is not a regular expression: " + e.getDescription() + ".");
            }
        }
    }

    @Override
    public String name() {
        return program.name();
    }

    @Override
    public Duration timeLimit() {
        return program.timeout();
    }

    @Override
    public List<String> actions() {
        return values;
    }

    @Override
    public Actuator open(Board board, Topics topics, int initialAction) throws IOException {
        return new CommandActuator(this, initialAction);
    }

    @Override
    public List<PartClaim> claims() {
        String first = program.words().get(0);
        if (STAND_INS.contains(first.substring(first.lastIndexOf('/') + 1))) {
            return List.of();
        }
        // In another folder, the same words may name another script or file.
        String key = program.folder().normalize() + "\0" + String.join("\0", program.words());
        return List.of(new PartClaim(
                key,
                "the " + name() + " with the same arguments",
                PartClaim.Reach.MACHINE,
                null,
                new DeviceOrders(values)));
    }

    boolean expects() {
        return expect != null;
    }

    /** Runs the program for an action, and returns what is wrong with its output, if anything. */
    Optional<String> perform(int action) throws IOException {
        List<String> words = program.words().stream()
                .map(word -> word.replace(ActionValues.SLOT, values.get(action)))
                .toList();
        String output = new String(program.perform(words, expect != null, breakOff), StandardCharsets.UTF_8);
        try {
            if (expect == null || expected(expect, action).matcher(output).find()) {
                return Optional.empty();
            }
        } catch (StackOverflowError e) {
            return Optional.of("the output of the " + name() + " is too long for expect. Simplify the expression.");
        }
        return Optional.of(
                "the " + name() + " did not confirm " + NumberInText.excerpt(values.get(action))
                        + ": it printed "
                        + (output.isBlank() ? "nothing on standard output" : NumberInText.excerpt(output))
                        + ", in which expect is not found. Try it by hand, and remove from values what the device cannot take.");
    }

    private Pattern expected(String expression, int action) {
        return Expectation.of(expression, values.get(action));
    }
}

package onebit.sim.game;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.sim.game.CsvText.Row;

/** Reads a table with a row for each joint action: the agents' actions, then their payoffs. */
final class PayoffTable {
    private static final class Action {
        final int index;
        final long firstLine;
        int rows;

        Action(int index, long firstLine) {
            this.index = index;
            this.firstLine = firstLine;
        }
    }

    private final CsvTable table;
    private final int first;
    private final int agents;
    private final List<Map<String, Action>> actions = new ArrayList<>();
    private final int[] shape;
    private final CsvTable.Numbers numbers;
    private long lastLine;

    private PayoffTable(CsvTable table) {
        this.table = table;
        Row header = table.header();
        // Data-frame libraries write their row numbers in a first column without a heading.
        first = header.width() % 2 == 1 && header.cell(0).isEmpty() ? 1 : 0;
        agents = header.width() / 2;
        if (first + 2 * agents != header.width()) {
            throw table.error(
                    header.line(),
                    "the header has " + header.width()
                            + " columns. It needs one for each agent's action, then one for each agent's payoff."
                            + " A column of remarks is ignored if it is headed 'Remarks' and holds words.");
        }
        if (agents > GameLimits.AGENTS) {
            throw table.error(header.line(), GameLimits.passed(GameLimits.AGENTS, "agents"));
        }
        shape = new int[agents];
        numbers = table.numbers(first + agents, first + 2 * agents);
        for (int agent = 0; agent < agents; agent++) {
            actions.add(new LinkedHashMap<>());
        }
    }

    static Game read(CsvTable table) {
        table.ignoreRemarks(remarks(table));
        return new PayoffTable(table).game();
    }

    // Actions are words too, so remarks are told by standing after the payoffs or else by their heading. A column is
    // given up only if the rest then pair up.
    private static BitSet remarks(CsvTable table) {
        Row header = table.header();
        int width = header.width();
        boolean endsInNumbers = table.firstRows().stream().anyMatch(row -> Numerals.isCell(row.cell(width - 1)));
        Remarks remarks = new Remarks(table, endsInNumbers ? width : 1);
        int end = remarks.likely().previousClearBit(width - 1) + 1;
        BitSet trailing = new BitSet();
        trailing.set(end, width);
        if (mayBeActions(table, end, remarks.headed())) {
            return new BitSet();
        }
        BitSet all = remarks.headed();
        if (mayBeActionsAfterPayoffs(table, end) && !all.get(end)) {
            return new BitSet();
        }
        all.or(trailing);
        return Stream.of(trailing, all)
                .filter(columns -> {
                    int left = width - columns.cardinality();
                    return left >= 2
                            && (left % 2 == 0
                                    || header.cell(columns.nextClearBit(0)).isEmpty());
                })
                .findFirst()
                .orElseGet(BitSet::new);
    }

    // With the payoffs in front, the actions would pass for remarks, and the payoffs for a game of half the agents.
    private static boolean mayBeActions(CsvTable table, int from, BitSet headed) {
        Row header = table.header();
        List<String> before =
                header.cells().stream().limit(from).map(CsvTable::folded).toList();
        List<String> after = IntStream.range(from, header.width())
                .filter(column -> !headed.get(column))
                .mapToObj(column -> CsvTable.folded(header.cell(column)))
                .toList();
        boolean onlyNumbers = table.firstRows().stream()
                .allMatch(row -> row.cells().stream().limit(from).noneMatch(Remarks::isWords));
        boolean namesAPayoff = after.stream()
                .anyMatch(name -> !name.isEmpty() && before.stream().anyMatch(heading -> heading.contains(name)));
        return onlyNumbers && ((after.size() >= from - 1 && after.size() > 1) || namesAPayoff);
    }

    // Without the words, the payoffs of 2n agents would pass for the actions and payoffs of n.
    private static boolean mayBeActionsAfterPayoffs(CsvTable table, int firstOfWords) {
        int agents = firstOfWords / 2 * 2;
        return firstOfWords + agents <= table.header().width()
                && table.firstRows().stream()
                        .allMatch(row -> IntStream.range(0, firstOfWords + agents)
                                .allMatch(column -> column < firstOfWords
                                        ? Numerals.isCell(row.cell(column))
                                        : !row.cell(column).isEmpty()));
    }

    private Game game() {
        List<String> names = agentNames();
        table.forEachRow(this::numberActions);
        if (shape[0] == 0) {
            throw table.error(table.header().line(), "there are no rows under the header.");
        }
        List<List<String>> actionNames =
                actions.stream().map(named -> List.copyOf(named.keySet())).toList();
        refuseGaps(names, actionNames);
        double[] payoffs = new double[(int) JointActions.count(shape) * agents];
        table.forEachRow(row -> {
            int start = place(row) * agents;
            for (int agent = 0; agent < agents; agent++) {
                payoffs[start + agent] = numbers.at(row, first + agents + agent);
            }
        });
        return new TableGame(shape, payoffs, names, actionNames);
    }

    private List<String> agentNames() {
        Row header = table.header();
        List<String> names = header.cells().subList(first, first + agents);
        List<String> payoffs = header.cells().subList(first + agents, header.width());
        if (payoffs.stream().allMatch(Numerals::isCell) && !payoffs.equals(names)) {
            throw table.error(
                    header.line(), "the header is missing. Add a first row that names the agents, then their payoffs.");
        }
        Set<String> seen = new HashSet<>();
        for (int agent = 0; agent < agents; agent++) {
            if (!seen.add(table.text(header, first + agent))) {
                throw table.error(
                        header.line(),
                        "two agents are called " + Printable.quoted(names.get(agent))
                                + ". Put all the actions first, then all the payoffs.");
            }
        }
        refuseSwappedPayoffs(names, payoffs);
        return names;
    }

    // Columns count by their place. Headings that say otherwise would silently give an agent another's payoffs.
    private void refuseSwappedPayoffs(List<String> names, List<String> payoffs) {
        List<String> stems = stems(payoffs);
        List<String> expected = stems(names);
        if (!stems.equals(expected) && new HashSet<>(stems).equals(new HashSet<>(expected))) {
            throw table.error(
                    table.header().line(),
                    "the payoff columns are in another order than the agents. Use one order for both.");
        }
    }

    // What is left of each heading without the start and end that all share: "u_a" and "u_b" leave "a" and "b".
    private static List<String> stems(List<String> headings) {
        List<String> folded = headings.stream().map(CsvTable::folded).toList();
        String one = folded.get(0);
        int start = 0;
        while (start < one.length() && allMatch(folded, one, start, false)) {
            start++;
        }
        int from = start;
        List<String> rests =
                folded.stream().map(heading -> heading.substring(from)).toList();
        int end = 0;
        while (end < rests.get(0).length() && allMatch(rests, rests.get(0), end, true)) {
            end++;
        }
        int cut = end;
        return rests.stream()
                .map(rest -> rest.substring(0, rest.length() - cut))
                .toList();
    }

    private static boolean allMatch(List<String> texts, String one, int offset, boolean fromEnd) {
        char c = one.charAt(fromEnd ? one.length() - 1 - offset : offset);
        return texts.stream()
                .allMatch(text ->
                        offset < text.length() && text.charAt(fromEnd ? text.length() - 1 - offset : offset) == c);
    }

    private void numberActions(Row row) {
        boolean grown = false;
        for (int agent = 0; agent < agents; agent++) {
            Map<String, Action> known = actions.get(agent);
            known.computeIfAbsent(table.text(row, first + agent), name -> new Action(known.size(), row.line())).rows++;
            grown |= known.size() > shape[agent];
            shape[agent] = known.size();
            if (shape[agent] > GameLimits.ACTIONS) {
                throw table.error(row.line(), GameLimits.passed(GameLimits.ACTIONS, "actions for an agent"));
            }
        }
        lastLine = row.line();
        if (!grown) {
            return;
        }
        // A row of units or a repeated header should be named as that, before its new actions leave gaps.
        for (int agent = 0; agent < agents; agent++) {
            numbers.at(row, first + agents + agent);
        }
        if (!GameLimits.fitsTable(shape)) {
            throw table.error(
                    row.line(),
                    "the actions named up to here need " + GameLimits.passed(TableGame.MAX_PAYOFFS, "payoffs"));
        }
    }

    private void refuseGaps(List<String> names, List<List<String>> actionNames) {
        BitSet given = new BitSet();
        table.forEachRow(row -> {
            int place = place(row);
            if (given.get(place)) {
                throw repeated(row, place, actionNames);
            }
            given.set(place);
        });
        long joints = JointActions.count(shape);
        if (given.cardinality() == joints) {
            return;
        }
        String gap = "the row for " + describe(given.nextClearBit(0), actionNames) + " is missing: the table has "
                + given.cardinality() + " of " + joints + " joint actions. Add the rest";
        // A slip of the keyboard makes an action with one row, and leaves more gaps than a lost row does.
        for (int agent = 0; agent < agents && joints - given.cardinality() > 1; agent++) {
            Optional<Map.Entry<String, Action>> lone = loneAction(agent);
            if (lone.isPresent()) {
                throw table.error(
                        lone.get().getValue().firstLine,
                        gap + ", or check " + Printable.quoted(lone.get().getKey()) + " under "
                                + Printable.quoted(names.get(agent)) + ", which no other row has.");
            }
        }
        throw table.error(lastLine, gap + ".");
    }

    private Optional<Map.Entry<String, Action>> loneAction(int agent) {
        return actions.get(agent).entrySet().stream()
                .filter(action -> action.getValue().rows == 1)
                .findFirst();
    }

    private BadInputException repeated(Row row, int place, List<List<String>> actionNames) {
        long[] earliest = {row.line()};
        table.forEachRow(
                other -> earliest[0] = place(other) == place ? Math.min(earliest[0], other.line()) : earliest[0]);
        return table.error(
                row.line(),
                "the joint action " + describe(place, actionNames) + " is already on line " + earliest[0]
                        + ". Keep one of the two.");
    }

    private int place(Row row) {
        int place = 0;
        for (int agent = agents - 1; agent >= 0; agent--) {
            place = place * shape[agent]
                    + Objects.requireNonNull(actions.get(agent).get(row.cell(first + agent))).index;
        }
        return place;
    }

    private String describe(int place, List<List<String>> actionNames) {
        int[] joint = JointActions.at(shape, place);
        return IntStream.range(0, agents)
                .mapToObj(agent -> Printable.quoted(actionNames.get(agent).get(joint[agent])))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}

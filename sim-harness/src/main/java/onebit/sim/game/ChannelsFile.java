package onebit.sim.game;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.sim.game.ChannelsGame.Link;
import onebit.sim.game.CsvText.Row;
import org.tinylog.Logger;

/** Reads {@code model = "channels"} and its table of links. */
final class ChannelsFile {
    private static final String POWER_RANGE = "from -" + GameLimits.DBM + " to " + GameLimits.DBM + " dBm";

    private static final Pattern WHOLE = Pattern.compile("0{0,20}(\\d++)(?:[.,]0++)?");
    private static final Pattern SPACES_OR_STOP = Pattern.compile("\\s|\\.$");

    private record LinkOnChannel(String sender, String receiver, int channel) {}

    private final CsvTable table;
    private final int sender;
    private final int receiver;
    private final int channel;
    private final int rssi;
    private final CsvTable.Numbers channels;
    private final CsvTable.Numbers powers;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> senders = new HashSet<>();
    private final Map<LinkOnChannel, Long> lines = new HashMap<>();

    private ChannelsFile(CsvTable table) {
        this.table = table;
        sender = column("src");
        receiver = column("dst");
        channel = column("channel");
        rssi = column("rssi_dbm");
        channels = table.numbers(channel, channel + 1);
        powers = table.numbers(rssi, rssi + 1);
    }

    static Game read(Section top) {
        top.allow("version", "model", "links", "channels", "noise_dbm");
        int[] channels = top.integers("channels", 0, Integer.MAX_VALUE);
        if (channels.length == 0 || Arrays.stream(channels).distinct().count() < channels.length) {
            throw top.error("channels", "channels needs at least one channel, and none of them twice.");
        }
        if (channels.length > GameLimits.CHANNELS) {
            throw top.error("channels", GameLimits.passed(GameLimits.CHANNELS, "channels"));
        }
        double noise = top.number("noise_dbm");
        if (Math.abs(noise) > GameLimits.DBM) {
            throw top.error("noise_dbm", "noise_dbm must be " + POWER_RANGE + ".");
        }
        List<Link> links =
                CsvTable.read(top.path("links"), top.textOfFile("links", GameLimits.FILE_BYTES), ChannelsFile::links);
        Set<Integer> measured = links.stream().map(Link::channel).collect(Collectors.toSet());
        int[] silent =
                Arrays.stream(channels).filter(one -> !measured.contains(one)).toArray();
        if (silent.length == channels.length) {
            throw top.error("channels", "no link is on any of these channels. Choose among those of the links table.");
        }
        if (silent.length > 0) {
            Logger.warn(
                    "{}: the channels {} have no link, so they are worth 0 to all.",
                    top.place("channels"),
                    Arrays.toString(silent));
        }
        return new ChannelsGame(links, channels, noise);
    }

    private int column(String name) {
        Row header = table.header();
        int[] found = IntStream.range(0, header.width())
                .filter(column -> CsvTable.folded(header.cell(column)).equals(CsvTable.folded(name)))
                .toArray();
        if (found.length != 1) {
            throw table.error(
                    header.line(),
                    "the column '" + name + "' is " + (found.length == 0 ? "missing" : "there twice")
                            + ". The header needs src, dst, channel and rssi_dbm, in any order.");
        }
        return found[0];
    }

    static List<Link> links(CsvTable table) {
        BitSet remarks = new Remarks(table, table.header().width()).headed();
        table.ignoreRemarks(remarks);
        return new ChannelsFile(table).everyLink();
    }

    private List<Link> everyLink() {
        List<Link> links = new ArrayList<>();
        table.forEachRow(row -> links.add(link(row)));
        if (links.isEmpty()) {
            throw table.error(table.header().line(), "there are no links under the header.");
        }
        return links;
    }

    private Link link(Row row) {
        double number = channels.at(row, channel);
        if (number < 0 || number != (int) number) {
            throw table.error(
                    row.line(),
                    "the channel " + Printable.quoted(row.cell(channel)) + " is not a whole number from 0 up.");
        }
        Link link = new Link(node(row, sender), node(row, receiver), (int) number, powers.at(row, rssi));
        if (Math.abs(link.rssiDbm()) > GameLimits.DBM) {
            throw table.error(row.line(), "rssi_dbm must be " + POWER_RANGE + ". Leave out a link that is not heard.");
        }
        if (link.sender().equals(link.receiver())) {
            throw table.error(row.line(), Printable.quoted(link.sender()) + " sends to itself. Remove the row.");
        }
        Long earlier = lines.putIfAbsent(new LinkOnChannel(link.sender(), link.receiver(), link.channel()), row.line());
        if (earlier != null) {
            throw table.error(
                    row.line(),
                    "this link and channel are already on line " + earlier + ". Keep one row, or their mean.");
        }
        if (senders.add(link.sender()) && senders.size() > GameLimits.AGENTS) {
            throw table.error(row.line(), GameLimits.passed(GameLimits.AGENTS, "agents"));
        }
        if (lines.size() > GameLimits.LINKS) {
            throw table.error(row.line(), GameLimits.passed(GameLimits.LINKS, "links"));
        }
        return link;
    }

    // A name spelt two ways would silently become two nodes, each with half of the links.
    private String node(Row row, int column) {
        String name = table.text(row, column);
        String known = names.get(name);
        if (known != null) {
            return known;
        }
        String alike = spellings.putIfAbsent(looks(name), name);
        if (alike != null) {
            throw table.error(
                    row.line(),
                    Printable.quoted(name) + " looks like " + Printable.quoted(alike)
                            + " above. Spell one node one way, or give two nodes names that differ more.");
        }
        names.put(name, name);
        return name;
    }

    private static String looks(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher whole = WHOLE.matcher(plain);
        return whole.matches() ? whole.group(1) : SPACES_OR_STOP.matcher(plain).replaceAll("");
    }
}

package onebit.sim.game;

import static onebit.sim.game.Games.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import onebit.internal.config.CodePages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Remarks, totals, fences, workbooks and code pages, in each kind of table. A slash stands for a line's end. */
class UntidyTablesTest {
    private static final Path FILE = Path.of("t.csv");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,ua,ub,Remarks/x,x,1,2,checked/y,x,3,4,checked",
                "a,b,ua,ub,who said so/x,x,1,2,/y,x,3,4,Ann",
                "a,b,ua,ub,Notes/x,x,1,2,2024/y,x,3,4,total guess",
                "a,b,ua,ub,Comment/x,x,1,2/y,x,3,4",
                "a,b,ua,ub,why/0,0,1,2,dim/1,0,3,4,bright",
                "a,b,ua,ub,why,who/x,x,1,2,dim,Ann/y,x,3,4,bright,Bo",
                "Notes,a,b,ua,ub/old,x,x,1,2/new,y,x,3,4",
                "a,b,Notes,ua,ub/x,x,old,1,2/y,x,,3,4",
                ",a,b,ua,ub,Notes/0,x,x,1,2,old/1,y,x,3,4,new",
                "a,b,ua,ub/x,x,1,2/y,x,3,4,the best, I think"
            })
    void remarksBesidePayoffsAreIgnoredWithAWord(String table) {
        assertThat(Games.payoffs(read(table, PayoffTable::read))).containsExactly(1, 2, 3, 4);
        assertThat(warnings).isNotEmpty().allMatch(text -> text.matches("t.csv:\\d: .*remarks.* ignored."));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor,a,b,Remarks/a,9,1,by the window/b,2,8,",
                "a,b,where/9,1,window/2,8,door",
                "sensor,room,a,b/a,north,9,1/b,south,2,8",
                "Notes,sensor,a,b/old,a,9,1/new,b,2,8",
                "Notes,a,b,where/a,9,1,window/b,2,8,door",
                "9,1,window/2,8,door",
                "sensor,a,b/a,9,1/b,2,8,moved"
            })
    void remarksBesideGainsAreIgnoredWithAWord(String table) {
        assertThat(read(table, reader("gains"))).isEqualTo(new double[][] {{9, 1}, {2, 8}});
        assertThat(warnings).isNotEmpty().allMatch(text -> text.matches("t.csv:\\d: .*remarks.* ignored."));
    }

    @Test
    void remarksBesideLinksAreIgnoredWithAWord() {
        assertThat(read("src,dst,channel,rssi_dbm,Notes/a,hub,11,-50,weak, at night", ChannelsFile::links))
                .containsExactly(new ChannelsGame.Link("a", "hub", 11, -50));
        assertThat(warnings).contains("t.csv:1: column 5 ('Notes') holds remarks, and is ignored.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "payoffs | a,b,ua,ub/x,x,1,2/y,x,3,4O | :3: '4O' in column 4",
                "payoffs | p,q,a,b/1,2,x,x/3,4,y,x | :2: 'x' in column 3",
                "payoffs | u fan,u lid,fan/1,2,x/3,4,y | the header has 3 columns",
                "payoffs | a,b,ua,ub/x,x,1,high/y,x,3,low | :2: 'high' in column 4",
                "payoffs | a,b,ua,ub,uc/x,x,1,2,O.5/y,x,3,4,0.6 | the header has 5 columns",
                "payoffs | a,b,ua,ub,uc/x,x,1,2,5 lx/y,x,3,4,6 lx | the header has 5 columns",
                "payoffs | Notes,a,b,ua,ub/old,x,x,1,2/new,y,x,3,four | :3: 'four' in column 5",
                "payoffs | a,b,ua,ub/x,x,1,2/y,x,3,4,5O | :3: this row has cells outside",
                "payoffs | ua,ub,a,b/1,2,x,x/3,4,x,y/5,6,y,x/7,8,y,y | :2: 'x' in column 3",
                "payoffs | ,ua,ub,a,b/0,1,2,x,x/1,3,4,x,y | :2: 'x' in column 4",
                "payoffs | a,ua/x,1/y,oops/mean,3 | :3: 'oops' in column 2",
                "gains | Description,a,b/b,2,8/a,9,1 | :2: the sensor 'b' stands where",
                "gains | sensor,a,b,c/a,9,1,1O/b,2,8,3 | :2: '1O' in column 4",
                "gains | sensor,a,b/a,9,dead/b,2,dead | :2: 'dead' in column 3",
                "links | channel,rssi_dbm,src,dst/11,-50,a,hub, east | :2: this row has cells outside"
            })
    void aColumnOfNumbersIsNeverTakenForRemarks(String kind, String table, String message) {
        assertRefused(() -> read(table, reader(kind)), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "payoffs | a,b,ua,ub/x,x,1,2/y,x,3,4/Total,,4,6 | 4",
                "payoffs | a,b,ua,ub/x,x,1,2/y,x,3,4/TOTAL,x,4,6 | 4",
                "payoffs | a,b,ua,ub/x,x,1,2/y,x,3,4/,,4,6 | 4",
                "payoffs | a,b,ua,ub/x,x,1,2/x Total,,1,2/y,x,3,4/y Total,,3,4 | 3",
                "payoffs | a,ua/x,1/y,3/Summe,4 | 4",
                "payoffs | a,b,ua,ub/x,x,1,2/x,y,1,2/y,x,3,4/y,y,3,4/Average,all,2,3 | 6",
                "payoffs | a,ua/Total,4/x,1/y,3 | 2",
                "gains | sensor,a,b/a,9,1/b,2,8/Total,11,9 | 4",
                "gains | sensor,a,b,Notes/a,9,1,old/b,2,8,new/Total,11,9 | 4",
                "gains | sensor,a,b,c/a,9,1,0/b,2,8,1/Sum,11,9,1 | 4",
                "gains | sensor,a,b,c/a,9,1,0/b,2,8,1/,11,9,1 | 4",
                "gains | sensor,a,b,Total/a,9,1,10/b,2,8,10/Total,11,9,20 | 4",
                "gains | 9,1/2,8/11,9 | 3",
                "links | src,dst,channel,rssi_dbm/a,hub,11,-50/b,hub,11,-70/Total,,,-120 | 4"
            })
    void aTotalsRowIsNamedAndNeverRead(String kind, String table, int line) {
        assertRefused(() -> read(table, reader(kind)), "t.csv:" + line + ": this looks like a totals row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "payoffs | a,ua/low,1/mean,2/high,3",
                "payoffs | a,ua/x,1/y,2/z,3",
                "payoffs | a,b,ua,ub/none,x,1,2/none,y,1,2/total,x,3,4/total,y,5,8",
                "payoffs | Notes,b,ua,ub/x,x,1,2/y,x,3,4",
                "gains | sensor,summer,note/summer,9,1/note,2,8",
                "gains | Description,a,b/a,9,1/b,2,8",
                "links | src,dst,channel,rssi_dbm/a,hub,11,-50/b,hub,11,-70/mean street,hub,11,-40"
            })
    void namesAndNumbersThatOnlyResembleThemAreRead(String kind, String table) {
        assertThat(read(table, reader(kind))).isNotNull();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "payoffs | shade,u/none,0.2/partial,0.5/total,0.9",
                "payoffs | shade,u/none,0/partial,1/total,1",
                "payoffs | a,ua/x,1/y,3/Average,2",
                "payoffs | a,b,ua,ub/none,1,1,2/part,1,3,4/total,1,5,1",
                "gains | sensor,Ann,Soma/Ann,9,1/Soma,2,8",
                "gains | sensor,a,b,Total/a,9,1,2/b,2,8,1/Total,1,2,7",
                "links | src,dst,channel,rssi_dbm/a,hub,11,-50/b,hub,11,-70/total,hub,11,-40"
            })
    void aLastRowWithOnlyTheNameOfATotalsRowIsReadWithAWarning(String kind, String table) {
        assertThat(read(table, reader(kind))).isNotNull();
        assertThat(warnings).singleElement().asString().contains("is read as a name", "totals row");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-16, false", "windows-1250, true"})
    void aNameThatFitsNoWesternAlphabetIsRightInUnicode(String encoding, boolean warned) throws IOException {
        String text = "a,ua\nTomáš,1";
        Path file = Files.writeString(folder.resolve("t.csv"), text, Charset.forName(encoding));

        assertThat(CodePages.warning(file, text).isPresent()).isEqualTo(warned);
    }

    @Test
    void aSquareOfGainsWhoseLastRowIsTheSumGetsAWarning() {
        read("9,1,0/2,8,1/11,9,1", reader("gains"));

        assertThat(warnings).singleElement().asString().contains("totals row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "g.csv | ```csv/a,ua/x,1/y,2/``` | 1",
                "g.csv | Here it is:/~~~/a,ua/x,1/~~~ | 2",
                "g.toml | model = 'lighting'/``` | 2",
                "g.nfg | ```/NFG 1 R \"\" { \"a\" } { 2 } 1 2/``` | 1"
            })
    void aCodeFenceIsNamed(String name, String text, int line) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text.replace('/', '\n'));

        assertRefused(() -> Games.open(file), name + ":" + line + ": this line is a Markdown code fence");
    }

    @ParameterizedTest
    @CsvSource({
        "g.xlsx, xl/workbook.xml, (.xlsx)",
        "g.ODS, content.xml, (.ods)",
        "g.csv, xl/workbook.xml, (.xlsx)",
        "g.csv, vnd.oasis.opendocument.spreadsheet, (.ods)"
    })
    void aWorkbookIsNamedWhateverItIsCalled(String name, String part, String kind) throws IOException {
        Path file = folder.resolve(name);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(part));
        }

        assertRefused(() -> Games.open(file), kind);
        assertRefused(() -> Games.open(file), "save the sheet as CSV");
    }

    @Test
    void anOldWorkbookIsNamedWhereAModelAsksForItsTable() throws IOException {
        Files.write(folder.resolve("gains.csv"), new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0});
        Path model = Files.writeString(folder.resolve("room.toml"), "model = 'lighting'\ngains = 'gains.csv'");

        assertRefused(() -> Games.open(model), "an Excel workbook (.xls)");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, вкл",
        "windows-1251, да",
        "KOI8-R, окно",
        "windows-1253, πόρτα",
        "windows-1255, חלון",
        "windows-1250, łazienka",
        "windows-1250, światło",
        "windows-1250, Łódź",
        "windows-1250, Příliš",
        "IBM850, Küche",
        "IBM850, Gerät",
        "GBK, 窗户",
        "Shift_JIS, ランプ",
        "EUC-KR, 창문",
        "UTF-8, Küche"
    })
    void aNameInAnotherCodePageGetsAWarning(String page, String name) {
        String misread = new String(name.getBytes(Charset.forName(page)), Charset.forName("windows-1252"))
                .replace('\uFFFD', '\u0081');

        read("a,ua/x,1/" + misread + ",2", PayoffTable::read);

        assertThat(warnings).singleElement().asString().contains("t.csv:3: ", "another code page", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Büro Süd Größe ÄÖÜ äöüß",
                "fenêtre créée à côté çà «été» Œuvre l’entrée",
                "¿Qué? ¡Sí! Niño 1º 2ª",
                "iluminação São João",
                "Þórður þú óþægilegur Øresund Ærø på å",
                "jäätelö yö pää Ångström",
                "città più Müller-García col·legi",
                "20°C m³ m³h m² µW ±5 £5 5€ ½ 3×4 „Tür“ “door”",
                "окно 窗户 światło Příliš Łódź ışık Győr"
            })
    void westernNamesAndThoseInUnicodeGetNone(String names) {
        assertThat(CodePages.warning(FILE, names)).isEmpty();
    }

    private <T> T read(String table, Function<CsvTable, T> reader) {
        return CsvTable.read(FILE, table.replace('/', '\n'), reader, warnings::add);
    }

    private static Function<CsvTable, Object> reader(String kind) {
        return switch (kind) {
            case "gains" -> table -> LightingFile.gains(table, new ArrayList<>());
            case "links" -> ChannelsFile::links;
            default -> PayoffTable::read;
        };
    }
}

package onebit.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import onebit.sim.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisuseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                              | give a command: demo, sim, hil,
            fleet                           | give a command: init, run,
            simm random:2x2                 | there is no command 'simm'. Did you mean 'sim'?
            fleet biuld                     | there is no command 'biuld'. Did you mean 'build'?
            agent chek a.toml               | there is no command 'chek'. Did you mean 'check'?
            gateway stauts t.toml           | there is no command 'stauts'. Did you mean 'status'?
            gateway halt t.toml             | there is no command 'halt'. Expected one of:
            gateway t.toml u.toml           | 'u.toml' was not expected.
            gateway t.toml status           | the file comes after the command: onebit gateway status t.toml
            gateway status                  | Missing required parameter: 'TRIAL.toml'
            sim random:2x2 --lerner race    | there is no option '--lerner'. Did you mean '--learner'?
            sim random:2x2 --round=5        | there is no option '--round'. Did you mean '--rounds'?
            sim random:2x2 --weights 1 2    | '2' was not expected. Write a list with commas
            sim random:2x2 --seed x         | 'x' is not a whole number
            report .                        | .: this is a folder. Name the journal's file.
            """)
    void aMistakeOnTheCommandLineGetsOneLineThatNamesIt(String arguments, String message) {
        Cli run = arguments.isEmpty() ? Cli.run() : Cli.run((Object[]) arguments.split(" ", -1));

        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }
}

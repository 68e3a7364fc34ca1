package onebit.internal.fleet;

import java.nio.file.Files;
import java.nio.file.Path;
import onebit.config.Section;
import onebit.gateway.TrialConfig;
import onebit.gateway.dashboard.ControlLine;
import onebit.protocol.NodeId;

/** Finds the journal that an operator means by a trial's file or a fleet file. */
public final class FleetJournal {
    private FleetJournal() {}

    /** A fleet file may have two: that of {@code fleet run}, and that of its built gateway. One in use comes first. */
    public static Path of(Path file) {
        Section top = Section.read(file);
        if (!FleetTables.isFleetFile(top)) {
            return TrialConfig.of(top).journal();
        }
        FleetTables tables = FleetTables.read(file);
        Path own = tables.trial().read(file, "trial", TrialConfig::of).journal();
        Path builtFile = BuiltLogin.folder(tables, NodeId.GATEWAY).resolve("trial.toml");
        if (!Files.exists(builtFile) || ControlLine.status(own).isPresent()) {
            return own;
        }
        Path built = TrialConfig.read(builtFile).journal();
        return ControlLine.status(built).isPresent() || (Files.notExists(own) && Files.exists(built)) ? built : own;
    }
}

package onebit.sim.cli;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "plan")
final class PlanCommand {}

package onebit.internal.world.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Starts a program so that it can be ended with all that it has started, also when the JVM is told to stop. A child whose
 * parent has died is nobody's descendant, so where there is {@code setsid} the program gets a session to find it by.
 */
final class ProcessFamily {
    private static final Path SETSID = Path.of("/usr/bin/setsid");
    private static final boolean SESSIONS = Files.isExecutable(SETSID);
    private static final Set<Process> LIVING = ConcurrentHashMap.newKeySet();

    /** One that is killed may just have started another. */
    private static final int MOST_SWEEPS = 20;

    private static volatile boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(ProcessFamily::endAll, "end worlds"));
    }

    private ProcessFamily() {}

    static synchronized Process start(List<String> command, Path folder, String variable, String value)
            throws IOException {
        if (stopping) {
            throw new IOException("onebit is stopping");
        }
        Stream<String> prefix = SESSIONS ? Stream.of(SETSID.toString(), "--") : Stream.empty();
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(prefix, command.stream()).toList()).directory(folder.toFile());
        builder.environment().put(variable, value);
        Process process = builder.start();
        LIVING.add(process);
        return process;
    }

    /** Returns whether the JVM is ending every program. */
    static boolean stopping() {
        return stopping;
    }

    /** Returns whether these last words are those of a program that never ran. */
    static boolean neverRan(String lastWords) {
        return SESSIONS && lastWords.startsWith("setsid: ");
    }

    /** Kills what is left of a program. */
    static void end(Process process) {
        if (!LIVING.contains(process)) {
            return;
        }
        List<ProcessHandle> descendants =
                process.isAlive() ? process.descendants().toList() : List.of();
        // Through the handle, since the process itself would also close the pipes, and wait for a blocked writer.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        for (int sweep = 0; SESSIONS && sweep < MOST_SWEEPS; sweep++) {
            List<ProcessHandle> left = ProcessHandle.allProcesses()
                    .filter(other -> runsInSession(other, process.pid()))
                    .toList();
            if (left.isEmpty()) {
                break;
            }
            left.forEach(ProcessHandle::destroyForcibly);
        }
        try {
            process.waitFor(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        LIVING.remove(process);
    }

    private static synchronized void endAll() {
        stopping = true;
        LIVING.forEach(ProcessFamily::end);
    }

    // After the name in brackets, proc(5) lists the state, the parent, the group and the session.
    private static boolean runsInSession(ProcessHandle process, long session) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
            return fields.length == 5 && !fields[0].equals("Z") && fields[3].equals(Long.toString(session));
        } catch (IOException gone) {
            return false;
        }
    }
}

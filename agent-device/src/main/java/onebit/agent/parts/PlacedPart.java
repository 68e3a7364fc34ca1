package onebit.agent.parts;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/** A part and its line in the node's file, with which all its failures begin. */
abstract class PlacedPart implements PartSpec, PartClaim.Claimant {
    private final String place;
    private final PartSpec part;

    PlacedPart(String place, PartSpec part) {
        this.place = place;
        this.part = part;
    }

    final PartSpec part() {
        return part;
    }

    final IOException placed(IOException failure) {
        return failure instanceof InterruptedIOException
                ? failure
                : new IOException(place + ": " + failure.getMessage(), failure);
    }

    @Override
    public final String name() {
        return part.name();
    }

    @Override
    public final List<String> bootLines() {
        return part.bootLines();
    }

    @Override
    public final List<String> kernelModules() {
        return part.kernelModules();
    }

    @Override
    public final List<String> topicsRead() {
        return part.topicsRead();
    }

    @Override
    public final List<String> topicsWritten() {
        return part.topicsWritten();
    }

    @Override
    public final List<PartClaim> claims() {
        return part instanceof PartClaim.Claimant claimant ? claimant.claims() : List.of();
    }

    @Override
    public final @Nullable String chip() {
        return part instanceof PartClaim.Claimant claimant ? claimant.chip() : null;
    }
}

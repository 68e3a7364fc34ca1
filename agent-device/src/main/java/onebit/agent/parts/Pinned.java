package onebit.agent.parts;

import java.util.List;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/** A part that takes pins of the header. */
interface Pinned extends PartClaim.Claimant {
    /** Returns their GPIO numbers. */
    List<Integer> pins();

    @Override
    default List<PartClaim> claims() {
        return pinClaims(null);
    }

    /** Returns the claims to its pins, which others may share if they are those of a bus. */
    default List<PartClaim> pinClaims(@Nullable String bus) {
        return pins().stream()
                .map(pin -> PartClaim.hardware("GPIO " + pin, bus))
                .toList();
    }
}

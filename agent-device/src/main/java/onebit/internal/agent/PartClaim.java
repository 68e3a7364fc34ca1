package onebit.internal.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a part takes, and on which terms a part of another node may have it too.
 *
 * @param key what tells it from everything else of its reach
 * @param name what to call it in a message
 * @param reach where the key means one thing
 * @param sharedAs a use in which several may have it, or null
 * @param orders what is sent to it, by which it may turn out to have several outputs, or null
 */
public record PartClaim(
        String key,
        String name,
        Reach reach,
        @Nullable String sharedAs,
        @Nullable DeviceOrders orders) {

    /** Where a key means one thing. */
    public enum Reach {
        MACHINE,
        BROKER
    }

    /** A part that can say what it takes. */
    public interface Claimant {
        List<PartClaim> claims();

        /** Returns the address of a chip that other nodes may use too, one at a time, or null. */
        default @Nullable String chip() {
            return null;
        }
    }

    /** Returns the claim to a piece of this machine's hardware. */
    public static PartClaim hardware(String name, @Nullable String sharedAs) {
        return new PartClaim(name, name, Reach.MACHINE, sharedAs, null);
    }

    /** Returns whether two claims to one key can both be met. */
    public boolean goesWith(PartClaim other) {
        return (sharedAs != null && sharedAs.equals(other.sharedAs))
                || (orders != null && other.orders != null && orders.apartFrom(other.orders));
    }
}

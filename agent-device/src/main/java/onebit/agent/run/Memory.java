package onebit.agent.run;

import java.io.IOException;
import java.security.SecureRandom;
import onebit.internal.protocol.StoredModel;
import onebit.protocol.node.Commitment;
import org.jspecify.annotations.Nullable;

/** What a node keeps across a restart. This form lasts as long as the process; {@link StateFile} outlasts it. */
public class Memory {
    private final long secret;
    private volatile @Nullable Commitment commitment;
    private volatile @Nullable StoredModel model;

    public Memory() {
        this(new SecureRandom().nextLong(), null);
    }

    Memory(long secret, @Nullable Commitment commitment) {
        this.secret = secret;
        this.commitment = commitment;
    }

    final long secret() {
        return secret;
    }

    public final @Nullable Commitment commitment() {
        return commitment;
    }

    void remember(@Nullable Commitment next) throws IOException {
        commitment = next;
    }

    @Nullable
    StoredModel model() {
        return model;
    }

    void storeModel(@Nullable StoredModel next) throws IOException {
        model = next;
    }
}

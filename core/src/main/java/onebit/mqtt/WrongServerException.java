package onebit.mqtt;

import java.io.IOException;

/** A server answered, but not as its URL says that it would. The message gives the cause and the cure. */
final class WrongServerException extends IOException {
    private static final long serialVersionUID = 1;

    /** Whether trying again is unlikely to help. */
    final boolean lasting;

    WrongServerException(String message, boolean lasting) {
        super(message);
        this.lasting = lasting;
    }
}

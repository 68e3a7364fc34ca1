package onebit.mqtt;

import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Why a connection failed, in words.
 *
 * @param text the cause and the cure
 * @param lasting whether trying again is unlikely to help
 */
record ConnectionFailure(String text, boolean lasting) {
    static ConnectionFailure of(ServerUrl broker, String clientId, MqttException failure) {
        int code = failure.getReasonCode();
        if (code == MqttException.REASON_CODE_INVALID_CLIENT_ID) {
            return new ConnectionFailure(
                    "the broker at " + broker + " refused the client id " + clientId
                            + ". Set client_id in [broker] to one that it admits; some take only 23 letters and digits.",
                    true);
        }
        if (refusesLogin(code)) {
            // Mosquitto gives the same code for a client id that it does not admit.
            return new ConnectionFailure(
                    "the broker at " + broker + " refused the login. Check username and the password, and whether it"
                            + " wants another client_id in [broker] than " + clientId + ".",
                    true);
        }
        Throwable cause = failure.getCause();
        if (cause instanceof SSLException) {
            boolean distrusted = cause.getCause() instanceof CertificateException
                    || cause.getCause() instanceof GeneralSecurityException;
            String cure = distrusted
                    ? "Check that ca signed its certificate, that this names the host in url, and the date."
                    : "Check that the port speaks TLS, and whether it wants a client certificate (cert and key).";
            return new ConnectionFailure(
                    "TLS with the broker at " + broker + " failed: " + cause.getMessage() + ". " + cure, distrusted);
        }
        String why;
        if (cause instanceof WrongServerException wrong) {
            return new ConnectionFailure(unreachable(broker) + wrong.getMessage(), wrong.lasting);
        } else if (cause instanceof UnknownHostException) {
            why = "its name is unknown. Check the url.";
        } else if (cause instanceof ConnectException) {
            why = "the connection was refused. Check that it runs, and listens on this address and port.";
        } else if (cause instanceof SocketTimeoutException || code == MqttException.REASON_CODE_CLIENT_TIMEOUT) {
            why = "it does not answer. Check the network, and the url: a port speaks either mqtt:// or ws://.";
        } else if (hungUp(code)) {
            why = "it hung up. Check whether the port speaks MQTT, and wants TLS, "
                    + (broker.web() ? "" : broker.secure() ? "WebSockets (wss://), " : "WebSockets (ws://), ")
                    + "a client certificate or another client_id in [broker].";
        } else {
            why = (cause == null ? failure.getMessage() : cause.getMessage()) + ".";
        }
        return new ConnectionFailure(unreachable(broker) + why, false);
    }

    static ConnectionFailure ofTopics(ServerUrl broker, String clientId, String topic) {
        return new ConnectionFailure(
                "the broker at " + broker + " takes the login of " + clientId
                        + ", but drops it when it uses its topics," + " such as " + topic
                        + ". Check the broker's ACL, and prefix in [broker].",
                false);
    }

    /** Returns the failure of a whole cluster, worded alike whichever server was tried first. */
    static ConnectionFailure ofAll(List<ConnectionFailure> each) {
        return new ConnectionFailure(
                each.stream().map(ConnectionFailure::text).sorted().collect(Collectors.joining(" Also, ")),
                each.stream().allMatch(ConnectionFailure::lasting));
    }

    /** Returns whether a server was reached and turned the client away, as it might for a retained message. */
    static boolean isRejection(MqttException failure) {
        Throwable cause = failure.getCause();
        int code = failure.getReasonCode();
        return refusesLogin(code)
                || code == MqttException.REASON_CODE_BROKER_UNAVAILABLE
                || (hungUp(code) && !(cause instanceof WrongServerException))
                || (cause != null && cause.getClass() == SocketException.class);
    }

    private static boolean refusesLogin(int code) {
        return code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED;
    }

    /** Paho's code depends on how far it had got with the loss. */
    private static boolean hungUp(int code) {
        return code == MqttException.REASON_CODE_CONNECTION_LOST
                || code == MqttException.REASON_CODE_CLIENT_NOT_CONNECTED
                || code == MqttException.REASON_CODE_CLIENT_DISCONNECTING;
    }

    private static String unreachable(ServerUrl broker) {
        return "cannot reach the broker at " + broker + ": ";
    }
}

package onebit.mqtt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;

/**
 * Shakes hands, and requires the server's certificate to name the host. The JDK neither sends nor matches a name with an
 * underscore, so for such a name it checks only the chain, and the name is checked here before anything is sent.
 */
final class TlsHandshake {
    private static final Integer DNS_NAME = 2;
    private static final Pattern COMMON_NAME = Pattern.compile("(?:^|(?<!\\\\),)CN=([^,]*)");

    private TlsHandshake() {}

    static void perform(SSLSocket socket, String host) throws IOException {
        boolean underscore = host.contains("_") && !host.contains(":");
        SSLParameters parameters = socket.getSSLParameters();
        if (underscore) {
            byte[] name = canonical(host).getBytes(StandardCharsets.US_ASCII);
            parameters.setServerNames(List.of(new SNIServerName(StandardConstants.SNI_HOST_NAME, name) {}));
        } else {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        }
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        if (underscore) {
            try {
                X509Certificate own = (X509Certificate) socket.getSession().getPeerCertificates()[0];
                if (names(own).stream().noneMatch(name -> covers(name, host))) {
                    throw new CertificateException("its certificate does not name " + host);
                }
            } catch (CertificateException e) {
                throw new SSLException(e.getMessage(), e);
            }
        }
    }

    /** Returns whether a certificate's name is this host's. A star stands for the whole first label, below a domain. */
    static boolean covers(String name, String host) {
        String pattern = canonical(name);
        String wanted = canonical(host);
        int dot = wanted.indexOf('.');
        return pattern.equals(wanted)
                || (dot > 0 && dot < wanted.lastIndexOf('.') && pattern.equals("*" + wanted.substring(dot)));
    }

    /** As in the JDK, the subject's common name counts only if the certificate lists no DNS name. */
    private static List<String> names(X509Certificate certificate) throws CertificateException {
        Collection<List<?>> others = certificate.getSubjectAlternativeNames();
        List<String> listed = others == null
                ? List.of()
                : others.stream()
                        .filter(other -> DNS_NAME.equals(other.get(0)))
                        .map(other -> String.valueOf(other.get(1)))
                        .toList();
        Matcher common =
                COMMON_NAME.matcher(certificate.getSubjectX500Principal().getName());
        return listed.isEmpty() && common.find() ? List.of(common.group(1)) : listed;
    }

    private static String canonical(String name) {
        return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name).toLowerCase(Locale.ROOT);
    }
}

package onebit.mqtt;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import onebit.config.Section;
import onebit.config.TextFile;

/** Sets up TLS from the PEM files that people have, so that nobody needs a Java key store. */
final class Pem {
    private static final int MAX_BYTES = 1 << 20;
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    private Pem() {}

    /** Trusts {@code ca}, or else the system's authorities, and presents {@code cert} and {@code key} if given. */
    static SSLSocketFactory socketFactory(Section table) {
        try {
            KeyStore authorities = null;
            if (table.has("ca")) {
                authorities = emptyStore();
                for (Certificate authority : certificates(table, "ca")) {
                    authorities.setCertificateEntry("ca" + authorities.size(), authority);
                }
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    table.has("cert") || table.has("key") ? identity(table) : null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw table.error("url", "cannot set up TLS: " + e.getMessage() + ".");
        }
    }

    private static KeyManager[] identity(Section table) throws GeneralSecurityException, IOException {
        Certificate[] chain = certificates(table, "cert").toArray(Certificate[]::new);
        KeyStore store = emptyStore();
        store.setKeyEntry("self", privateKey(table, chain[0].getPublicKey()), new char[0], chain);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        return keys.getKeyManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        // PKCS12 would spend a small Pi's seconds on deriving keys for a store that never leaves memory.
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static List<Certificate> certificates(Section table, String key) {
        List<Certificate> certificates = new ArrayList<>();
        try {
            for (byte[] der : blocks(TextFile.read(table.path(key), MAX_BYTES), "CERTIFICATE")) {
                certificates.add(
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw table.error(key, table.path(key) + " holds a damaged certificate.");
        }
        if (certificates.isEmpty()) {
            throw table.error(key, table.path(key) + " holds no PEM certificate (BEGIN CERTIFICATE).");
        }
        return certificates;
    }

    private static PrivateKey privateKey(Section table, PublicKey publicKey) {
        Path file = table.path("key");
        String text = TextFile.read(file, MAX_BYTES);
        if (text.contains("ENCRYPTED")) {
            throw table.error("key", file + " is encrypted. Decrypt it with: openssl pkey -in OLD -out NEW");
        }
        try {
            List<byte[]> keys = new ArrayList<>(blocks(text, "PRIVATE KEY"));
            for (String traditional : List.of("RSA PRIVATE KEY", "EC PRIVATE KEY")) {
                blocks(text, traditional).forEach(der -> keys.add(pkcs8(der, publicKey)));
            }
            if (keys.isEmpty()) {
                throw table.error("key", file + " holds no PEM private key (BEGIN PRIVATE KEY).");
            }
            return KeyFactory.getInstance(publicKey.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw table.error("key", file + " is damaged, or is not the key of cert.");
        }
    }

    /** Wraps a traditional key as PKCS #8, with the algorithm identifier that opens the certificate's public key. */
    private static byte[] pkcs8(byte[] key, PublicKey publicKey) {
        byte[] info = publicKey.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(new byte[] {2, 1, 0});
        body.writeBytes(algorithm);
        body.writeBytes(der(OCTET_STRING, key));
        return der(SEQUENCE, body.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >>> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }

    private static List<byte[]> blocks(String text, String label) {
        return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label + "-----")
                .matcher(text)
                .results()
                .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                .toList();
    }
}

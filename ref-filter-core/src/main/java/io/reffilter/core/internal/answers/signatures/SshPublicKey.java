package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.reffilter.core.internal.base.text.RawText;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.DSAPublicKeySpec;
import java.security.spec.ECFieldFp;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.InvalidParameterSpecException;
import java.security.spec.RSAPublicKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plain SSH key, which can verify signatures. The JDK does the cryptography.
 *
 * @param encoded the raw wire format, which is the same for equal keys
 * @param key null if the type is unknown, or if this Java lacks its algorithm
 * @param application what a key on a hardware token is bound to; null for any other key
 */
record SshPublicKey(
    String type, String encoded, @Nullable PublicKey key, @Nullable String application) {
  private static final Pattern TYPES =
      Pattern.compile(
          "ssh-(ed25519|rsa|dss)|ecdsa-sha2-nistp(256|384|521)|sk-(ssh-ed25519|ecdsa-sha2-nistp256)@openssh\\.com");

  /** What X.509 puts before the 32 bytes of an Ed25519 key (RFC 8410). */
  private static final String ED25519_PREFIX =
      RawText.of(HexFormat.of().parseHex("302a300506032b6570032100"));

  private static final int ED25519_BYTES = 32;
  private static final int MIN_RSA_BITS = 1024;

  static boolean isKnown(String type) {
    return TYPES.matcher(type).matches();
  }

  /** A key of a type that is not {@link #isKnown known}, which can be compared but not used. */
  static SshPublicKey opaque(String type, String encoded) {
    checkArgument(
        type.matches("\\p{Graph}+") && encoded.length() > SshWire.encode(type).length(),
        "its key is malformed");
    return new SshPublicKey(type, encoded, null, null);
  }

  /** Reads the fields after a known type. Invalid ones throw {@link IllegalArgumentException}. */
  static SshPublicKey read(String type, SshWire wire) {
    List<String> fields = new ArrayList<>(List.of(type));
    PublicKey key;
    try {
      key =
          type.contains("ed25519")
              ? readEd25519(wire, fields)
              : type.contains("ecdsa")
                  ? readEcdsa(type, wire, fields)
                  : readRsaOrDsa(type, wire, fields);
    } catch (NoSuchAlgorithmException | InvalidParameterSpecException notInThisJava) {
      // Each reader consumes all its fields before it calls the JDK, so parsing can go on.
      key = null;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("its key is invalid: " + e.getMessage(), e);
    }
    String application = type.startsWith("sk-") ? wire.string() : null;
    Optional.ofNullable(application).ifPresent(fields::add);
    return new SshPublicKey(type, SshWire.encode(fields.toArray(new String[0])), key, application);
  }

  private static PublicKey readEd25519(SshWire wire, List<String> fields)
      throws GeneralSecurityException {
    String point = wire.string();
    checkArgument(point.length() == ED25519_BYTES, "its key has the wrong length");
    fields.add(point);
    return KeyFactory.getInstance("Ed25519")
        .generatePublic(new X509EncodedKeySpec((ED25519_PREFIX + point).getBytes(ISO_8859_1)));
  }

  private static PublicKey readEcdsa(String type, SshWire wire, List<String> fields)
      throws GeneralSecurityException {
    int bits = curveBits(type);
    int width = (bits + 7) / 8;
    String curveName = wire.string();
    String point = wire.string();
    checkArgument(
        curveName.equals("nistp" + bits) && point.length() == 1 + 2 * width && point.charAt(0) == 4,
        "its key does not fit its curve");
    fields.addAll(List.of(curveName, point));
    AlgorithmParameters named = AlgorithmParameters.getInstance("EC");
    named.init(new ECGenParameterSpec("secp" + bits + "r1"));
    ECParameterSpec curve = named.getParameterSpec(ECParameterSpec.class);
    BigInteger x = new BigInteger(1, point.getBytes(ISO_8859_1), 1, width);
    BigInteger y = new BigInteger(1, point.getBytes(ISO_8859_1), 1 + width, width);
    // The JDK accepts points off the curve, so a mistyped key would pass as a different key.
    BigInteger offCurve =
        x.pow(3)
            .add(curve.getCurve().getA().multiply(x))
            .add(curve.getCurve().getB())
            .subtract(y.pow(2));
    checkArgument(
        offCurve.mod(((ECFieldFp) curve.getCurve().getField()).getP()).signum() == 0,
        "its key is not on its curve");
    return KeyFactory.getInstance("EC")
        .generatePublic(new ECPublicKeySpec(new ECPoint(x, y), curve));
  }

  private static int curveBits(String type) {
    return Integer.parseInt(type.replaceAll(".*nistp(\\d+).*", "$1"));
  }

  /**
   * DSA signatures are never checked, but DSA keys are read since they may be listed as revoked.
   */
  private static PublicKey readRsaOrDsa(String type, SshWire wire, List<String> fields)
      throws GeneralSecurityException {
    boolean rsa = type.equals("ssh-rsa");
    List<BigInteger> numbers = Stream.generate(wire::bigInteger).limit(rsa ? 2 : 4).toList();
    numbers.forEach(number -> fields.add(RawText.of(number.toByteArray())));
    return rsa
        ? KeyFactory.getInstance("RSA")
            .generatePublic(new RSAPublicKeySpec(numbers.get(1), numbers.get(0)))
        : KeyFactory.getInstance("DSA")
            .generatePublic(
                new DSAPublicKeySpec(
                    numbers.get(3), numbers.get(0), numbers.get(1), numbers.get(2)));
  }

  String fingerprint() {
    return "SHA256:"
        + Base64.getEncoder()
            .withoutPadding()
            .encodeToString(SshWire.digest("SHA-256", encoded).getBytes(ISO_8859_1));
  }

  /**
   * Throws {@link IllegalArgumentException} unless {@code signature}, in the wire format, was made
   * by this key over {@code message}. Only a certificate may be signed with SHA-1.
   */
  void verify(String signature, String message, boolean allowSha1) throws UncheckableException {
    if (key == null) {
      throw new UncheckableException(
          isKnown(type) ? lacking(type) : "the type of key " + type + " is unknown");
    }
    SshWire wire = new SshWire(signature);
    String algorithm = javaAlgorithm(wire.string(), allowSha1);
    String value = wire.string();
    // A hardware token also signs its flags and its counter.
    String signed =
        application == null
            ? message
            : SshWire.digest("SHA-256", application)
                + wire.bytes(1 + Integer.BYTES)
                + SshWire.digest("SHA-256", message);
    wire.requireEnd();
    try {
      Signature verifier = Signature.getInstance(algorithm);
      verifier.initVerify(key);
      verifier.update(signed.getBytes(ISO_8859_1));
      checkArgument(verifier.verify(inJavaFormat(value)), "incorrect signature");
    } catch (NoSuchAlgorithmException e) {
      throw new UncheckableException(lacking(algorithm));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("incorrect signature", e);
    }
  }

  private static String lacking(String algorithm) {
    return "this Java lacks "
        + algorithm
        + "; before Java 22, elliptic curves need the module jdk.crypto.ec";
  }

  private String javaAlgorithm(String named, boolean allowSha1) throws UncheckableException {
    if (key instanceof RSAPublicKey rsa) {
      checkArgument(rsa.getModulus().bitLength() >= MIN_RSA_BITS, "the key is too short");
      checkArgument(
          named.matches("rsa-sha2-(256|512)") || (allowSha1 && named.equals("ssh-rsa")),
          "its algorithm is not accepted");
      return (named.equals("ssh-rsa") ? "SHA1" : "SHA" + named.substring("rsa-sha2-".length()))
          + "withRSA";
    }
    if (type.equals("ssh-dss") || (application != null && named.equals("webauthn-" + type))) {
      throw new UncheckableException("signatures by DSA and by WebAuthn are not checked");
    }
    checkArgument(named.equals(type), "its algorithm is not accepted");
    return type.contains("ed25519")
        ? "Ed25519"
        : "SHA" + Math.min(curveBits(type), 512) + "withECDSAinP1363Format";
  }

  /**
   * Java wants each number of a signature at the full width of the key, where SSH may leave out
   * leading zeros.
   */
  private byte[] inJavaFormat(String value) {
    String padded = value;
    if (key instanceof RSAPublicKey rsa) {
      padded = Strings.padStart(value, (rsa.getModulus().bitLength() + 7) / 8, '\0');
    } else if (key instanceof ECKey curveKey) {
      SshWire numbers = new SshWire(value);
      BigInteger order = curveKey.getParams().getOrder();
      padded =
          atCurveWidth(numbers.bigInteger(), order) + atCurveWidth(numbers.bigInteger(), order);
      numbers.requireEnd();
    } else {
      checkArgument(value.length() == 2 * ED25519_BYTES, "incorrect signature");
    }
    return padded.getBytes(ISO_8859_1);
  }

  private static String atCurveWidth(BigInteger number, BigInteger order) {
    // Java up to 17.0.2 omits this check, and so accepts a signature that no key made
    // (CVE-2022-21449).
    checkArgument(number.signum() > 0 && number.compareTo(order) < 0, "incorrect signature");
    return Strings.padStart(
        CharMatcher.is('\0').trimLeadingFrom(RawText.of(number.toByteArray())),
        (order.bitLength() + 7) / 8,
        '\0');
  }
}

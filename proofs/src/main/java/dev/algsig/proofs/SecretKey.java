package dev.algsig.proofs;

import dev.algsig.backend.Execution;
import dev.algsig.proofs.curve.Bls;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Scalar;
import dev.algsig.proofs.curve.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** An owner's two secrets: one signs, and the other accumulates. Either lets its holder forge. Immutable and thread-safe. */
public final class SecretKey {
    /** The number of powers that {@link #generate()} gives a key. */
    public static final int DEFAULT_POWERS = 1024;

    /** The most powers, and enough for any pattern set: 1 GiB of patterns cannot hold so many suffixes of one. */
    public static final int MAX_POWERS = 65_536;

    private final Scalar signing;
    private final Scalar trapdoor;
    private final PublicKey publicKey;

    private SecretKey(Scalar signing, Scalar trapdoor, PublicKey publicKey) {
        this.signing = signing;
        this.trapdoor = trapdoor;
        this.publicKey = publicKey;
    }

    /** Makes a key from the system's secure random numbers, with {@link #DEFAULT_POWERS} powers. */
    public static SecretKey generate() {
        return generate(DEFAULT_POWERS, Execution.defaults());
    }

    /**
     * Makes a key with so many powers. Each adds 144 bytes to the keys and 288 to a dictionary. They limit the number of
     * patterns that may be suffixes of one pattern, but not the size of a result.
     */
    public static SecretKey generate(int powers, Execution execution) {
        if (powers < 1 || powers > MAX_POWERS) {
            throw new IllegalArgumentException("a key has from 1 to " + MAX_POWERS + " powers, not " + powers);
        }
        Scalar signing = Scalar.random();
        Scalar trapdoor = Scalar.random();
        List<Scalar> exponents =
                Stream.iterate(Scalar.ONE, trapdoor::times).limit(powers + 1L).toList();
        Workers workers = new Workers(execution.threads());
        return new SecretKey(
                signing,
                trapdoor,
                PublicKey.of(
                        Group.G2.generatorTimes(signing),
                        workers.map(exponents, Group.G1::generatorTimes),
                        workers.map(exponents, Group.G2::generatorTimes)));
    }

    /**
     * Reads what {@link #toBytes} returned, or the content of a key's file.
     *
     * @throws IllegalArgumentException if the bytes are no secret key, are damaged, or are of a newer format
     */
    public static SecretKey fromBytes(byte[] bytes) {
        return KeyFile.parse(bytes, Format.SECRET_KEY, SecretKey::decode);
    }

    /** Reads what {@link #write} wrote. Any other file gives an exception that names it and the cause. */
    public static SecretKey read(Path file) throws IOException {
        return KeyFile.read(file, Format.SECRET_KEY, SecretKey::decode);
    }

    private static SecretKey decode(Decoder input) {
        return new SecretKey(secret(input), secret(input), PublicKey.decode(input));
    }

    private static Scalar secret(Decoder input) {
        return Scalar.parse(input.bytes(Scalar.BYTES))
                .orElseThrow(() -> new MalformedException("a secret is out of range"));
    }

    /** Writes a new file that only its owner can read. It never replaces one. */
    public void write(Path file) throws IOException {
        NewFile.write(
                file,
                output -> output.write(toBytes()),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Returns the content of the key's file, with the secrets unencrypted. */
    public byte[] toBytes() {
        return KeyFile.frame(
                Format.SECRET_KEY,
                new Encoder()
                        .bytes(signing.toBytes())
                        .bytes(trapdoor.toBytes())
                        .bytes(publicKey.encoded())
                        .toBytes());
    }

    /** Returns the key that clients verify with. */
    public PublicKey publicKey() {
        return publicKey;
    }

    Point sign(byte[] message) {
        return Bls.sign(signing, message);
    }

    Point timesTrapdoor(Point point) {
        return point.times(trapdoor);
    }

    /** Returns s + H(element), by which an element multiplies an accumulator. */
    Scalar factor(byte[] element) {
        return trapdoor.plus(Accumulator.hash(element));
    }
}

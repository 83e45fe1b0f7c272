package dev.lanelight.internal.cache;

import dev.lanelight.internal.ir.Program;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * Keeps compiled programs in the {@link DiskCache}. A program has two entries. Its small signature, which is all that
 * planning a frame needs, lies under the key of its source. Its large body lies under the program's digest, and is read
 * only if a backend has to translate it.
 */
public final class ProgramCache {
    private static final Map<Program, String> DIGESTS = Collections.synchronizedMap(new WeakHashMap<>());

    private ProgramCache() {}

    /** Returns the program that {@code compile} makes. The key must hold all that decides it, besides this build. */
    public static Program get(String key, Supplier<Program> compile) {
        return DiskCache.get("signature " + key, in -> read(in, compile), compile, ProgramCache::write);
    }

    /** Returns a hash of everything in a program, under which a backend can keep its translation. */
    public static String digest(Program program) {
        String known = DIGESTS.get(program);
        return known != null ? known : digest(program, encodeBody(program));
    }

    private static String digest(Program program, EntryWriter body) {
        EntryWriter signature = new EntryWriter();
        SignatureCodec.write(program.signature(), signature);
        try {
            MessageDigest hash = MessageDigest.getInstance("SHA-256");
            hash.update(signature.toBytes());
            String digest = HexFormat.of().formatHex(hash.digest(body.toBytes()));
            DIGESTS.put(program, digest);
            return digest;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static EntryWriter encodeBody(Program program) {
        EntryWriter body = new EntryWriter();
        new BodyCodec(program.signature()).write(new Program.Body(program.registers(), program.body()), body);
        return body;
    }

    private static void write(Program program, EntryWriter out) {
        EntryWriter body = encodeBody(program);
        String digest = digest(program, body);
        DiskCache.write("body " + digest, body);
        SignatureCodec.write(program.signature(), out.text(digest));
    }

    private static Program read(EntryReader in, Supplier<Program> compile) {
        String digest = in.text();
        Program.Signature signature = SignatureCodec.read(in);
        Program program = new Program(
                signature,
                () -> DiskCache.get(
                        "body " + digest,
                        body -> new BodyCodec(signature).read(body),
                        () -> {
                            Program compiled = compile.get();
                            return new Program.Body(compiled.registers(), compiled.body());
                        },
                        (body, out) -> new BodyCodec(signature).write(body, out)));
        DIGESTS.put(program, digest);
        return program;
    }
}

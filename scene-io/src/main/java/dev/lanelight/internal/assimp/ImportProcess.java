package dev.lanelight.internal.assimp;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.codec.NativeCodecs;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.process.ChildJava;
import dev.lanelight.internal.process.ImportLimits;
import dev.lanelight.internal.support.NativeLibraries;
import dev.lanelight.internal.support.SystemFault;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link AssimpImporter} in a Java process of its own. Assimp is native code that parses untrusted files, so a crash, a hang or a
 * runaway allocation in it must cost only the one model. A process that has done well is kept for the next import.
 */
public final class ImportProcess {
    /** Assimp leaks a little, so a process is replaced after this many imports, or when it has grown to this size. */
    private static final int MAX_IMPORTS = 500;

    private static final long MAX_IDLE_MEGABYTES = 256;

    private static final Deque<ImportProcess> IDLE = new ConcurrentLinkedDeque<>();

    /** A model as GLB, and what that leaves out. Each note is a list of fields, the first of which is one of {@link ImportNotes}' keywords. */
    public record Result(byte[] glb, List<List<String>> notes) {}

    private final Process process;
    private final InputStream answers;
    private int imports;
    private volatile boolean hasStarted;

    private ImportProcess() {
        List<String> options = List.of(
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:+SuppressFatalErrorMessage",
                "-Xmx64m",
                "--enable-native-access=ALL-UNNAMED",
                "-D" + NativeLibraries.LWJGL_FOLDER + "=" + NativeCodecs.prepare());
        try {
            process = ChildJava.command(options, ChildJava.classPath(), AssimpImporter.class, List.of())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new SystemFault("the importer cannot start: " + InputFiles.reason(e), e);
        }
        answers = process.getInputStream();
    }

    /** Converts a model to GLB. Its errors do not name the file. */
    public static Result convert(byte[] model, String extension, boolean keepsAxes) {
        ImportProcess kept = IDLE.pollFirst();
        Result result = kept == null ? null : kept.run(model, extension, keepsAxes);
        return result != null ? result : requireNonNull(new ImportProcess().run(model, extension, keepsAxes));
    }

    /** Returns null if a process that had been kept has ended, for which an earlier file or its idleness may be to blame. */
    private @Nullable Result run(byte[] model, String extension, boolean keepsAxes) {
        FutureTask<Result> exchange = new FutureTask<>(() -> exchange(model, extension, keepsAxes));
        Thread.ofPlatform().daemon().name("importer").start(exchange);
        boolean keeps = false;
        try {
            Result result = ImportLimits.await(process, exchange);
            keeps = ++imports < MAX_IMPORTS && ImportLimits.residentMegabytes(process) < MAX_IDLE_MEGABYTES;
            return result;
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case RuntimeException fault -> throw fault;
                case Error error -> throw error;
                case null, default -> {}
            }
            if (imports > 0) {
                return null;
            }
            int exitCode = process.onExit()
                            .completeOnTimeout(process, 5, TimeUnit.SECONDS)
                            .join()
                            .isAlive()
                    ? -1
                    : process.exitValue();
            throw hasStarted
                    ? ImportLimits.failure(exitCode)
                    : new SystemFault("the importer did not start, and ended with exit code " + exitCode, e);
        } finally {
            if (keeps) {
                IDLE.addFirst(this);
            } else {
                process.destroyForcibly().onExit().join();
            }
        }
    }

    private Result exchange(byte[] model, String extension, boolean keepsAxes) throws IOException {
        if (!hasStarted) {
            String fault = nextAnswer().readUTF();
            if (!fault.isEmpty()) {
                throw new SystemFault(fault);
            }
            hasStarted = true;
        }
        // The pipe stays open, since the child takes its end to mean that this process has died.
        DataOutputStream request = new DataOutputStream(process.getOutputStream());
        request.writeUTF(extension);
        request.writeBoolean(keepsAxes);
        request.writeInt(model.length);
        request.write(model);
        request.flush();
        DataInputStream answer = nextAnswer();
        String fault = answer.readUTF();
        if (!fault.isEmpty()) {
            throw new LanelightException(fault.lines().findFirst().orElse(""));
        }
        List<List<String>> notes = new ArrayList<>();
        for (String note = answer.readUTF(); !note.isEmpty(); note = answer.readUTF()) {
            notes.add(List.of(note.split(ImportNotes.SEPARATOR, -1)));
        }
        byte[] glb = new byte[answer.readInt()];
        answer.readFully(glb);
        return new Result(glb, notes);
    }

    /** Skips whatever Java or Assimp has printed before the next answer. */
    private DataInputStream nextAnswer() throws IOException {
        DataInputStream in = new DataInputStream(answers);
        for (long last = 0; last != AssimpImporter.ANSWER_MARK; ) {
            last = last << 8 | in.readUnsignedByte();
        }
        return in;
    }
}

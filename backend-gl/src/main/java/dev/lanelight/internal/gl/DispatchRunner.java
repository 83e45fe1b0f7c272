package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL43;

/** Runs compute shaders on the driver. Buffers stay in its memory from the first dispatch of a list to the last. */
final class DispatchRunner {
    private record Linked(GlProgram program, List<Resource> storage, List<Location> loops, Set<Resource> written) {}

    private final Uploads uploads;
    private final Map<Program, Linked> programs = new WeakHashMap<>();

    DispatchRunner(Uploads uploads) {
        this.uploads = uploads;
    }

    void run(List<Dispatch> dispatches) {
        if (!GL.getCapabilities().OpenGL43) {
            throw new BackendUnavailableException("compute shaders need OpenGL 4.3, and this driver has only "
                    + GL43.glGetString(GL43.GL_VERSION) + "; use the simd backend");
        }
        uploads.sweep();
        IdentityHashMap<int[], Integer> buffers = new IdentityHashMap<>();
        Set<int[]> changed = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<Linked, int[]> endlessLoops = new LinkedHashMap<>();
        try {
            for (Dispatch dispatch : dispatches) {
                Linked linked = programs.computeIfAbsent(dispatch.shader().program(), _ -> link(dispatch.shader()));
                linked.program.use(dispatch.bindings());
                for (int i = 0; i <= linked.storage.size(); i++) {
                    int[] words = i < linked.storage.size()
                            ? dispatch.bindings().buffer(linked.storage.get(i))
                            : endlessLoops.computeIfAbsent(linked, _ -> new int[1]);
                    GL43.glBindBufferBase(
                            GL43.GL_SHADER_STORAGE_BUFFER, i, buffers.computeIfAbsent(words, DispatchRunner::upload));
                    GL43.glUniform1i(linked.program.location("length" + i), words.length);
                    if (words.length > 0
                            && (i == linked.storage.size() || linked.written.contains(linked.storage.get(i)))) {
                        changed.add(words);
                    }
                }
                GL43.glDispatchCompute(dispatch.groupsAcross(), dispatch.groupsDown(), dispatch.groupsDeep());
                GL43.glMemoryBarrier(GL43.GL_SHADER_STORAGE_BARRIER_BIT | GL43.GL_BUFFER_UPDATE_BARRIER_BIT);
            }
            for (int[] words : changed) {
                GL43.glBindBuffer(GL43.GL_SHADER_STORAGE_BUFFER, requireNonNull(buffers.get(words)));
                GL43.glGetBufferSubData(GL43.GL_SHADER_STORAGE_BUFFER, 0, words);
            }
            GlContext.checkErrors("running a compute shader");
        } finally {
            buffers.values().forEach(GL43::glDeleteBuffers);
        }
        endlessLoops.forEach((linked, loop) -> {
            if (loop[0] > 0) {
                throw Program.endlessLoop(linked.loops.get(loop[0] - 1), GlslWriter.MAX_ITERATIONS);
            }
        });
    }

    private static int upload(int[] words) {
        int buffer = GL43.glGenBuffers();
        GL43.glBindBuffer(GL43.GL_SHADER_STORAGE_BUFFER, buffer);
        GL43.glBufferData(GL43.GL_SHADER_STORAGE_BUFFER, words.length == 0 ? new int[1] : words, GL43.GL_DYNAMIC_COPY);
        return buffer;
    }

    private Linked link(ComputeProgram shader) {
        GlslCompute writer = new GlslCompute(shader);
        GlProgram program = new GlProgram(writer.text(), writer.resources, uploads);
        uploads.deleteWith(shader.program(), program::delete);
        return new Linked(program, writer.storage, writer.loops, shader.written());
    }
}

package dev.lanelight.internal.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL41C.GL_BGRA;
import static org.lwjgl.opengl.GL41C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL41C.GL_FLOAT;
import static org.lwjgl.opengl.GL41C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL41C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL41C.GL_RGBA;
import static org.lwjgl.opengl.GL41C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL41C.GL_TEXTURE_MAX_LEVEL;
import static org.lwjgl.opengl.GL41C.GL_UNSIGNED_INT_8_8_8_8_REV;
import static org.lwjgl.opengl.GL41C.glActiveTexture;
import static org.lwjgl.opengl.GL41C.glBindFramebuffer;
import static org.lwjgl.opengl.GL41C.glBindTexture;
import static org.lwjgl.opengl.GL41C.glCheckFramebufferStatus;
import static org.lwjgl.opengl.GL41C.glDeleteTextures;
import static org.lwjgl.opengl.GL41C.glDisable;
import static org.lwjgl.opengl.GL41C.glDrawBuffers;
import static org.lwjgl.opengl.GL41C.glEnable;
import static org.lwjgl.opengl.GL41C.glFramebufferTexture;
import static org.lwjgl.opengl.GL41C.glGenFramebuffers;
import static org.lwjgl.opengl.GL41C.glGenTextures;
import static org.lwjgl.opengl.GL41C.glReadBuffer;
import static org.lwjgl.opengl.GL41C.glReadPixels;
import static org.lwjgl.opengl.GL41C.glScissor;
import static org.lwjgl.opengl.GL41C.glTexImage2D;
import static org.lwjgl.opengl.GL41C.glTexParameteri;
import static org.lwjgl.opengl.GL41C.glViewport;

import dev.lanelight.BackendUnavailableException;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The textures that a plan draws into: those that its transfers name, and scratch textures of its region's size for its
 * other targets.
 */
final class RenderTargets {
    /** The depth buffer of {@link SampleAverager}. */
    static final Target SKIP_MASK = new Target("SKIP_MASK0", Target.Format.R32F);

    /** The two depth buffers between which {@link DepthPeeling} alternates. */
    static final List<Target> PEELED_LAYERS =
            List.of(new Target("PEELED_LAYER0", Target.Format.R32F), new Target("PEELED_LAYER1", Target.Format.R32F));

    private record Scratch(Target target, int width, int height) {}

    private final Uploads uploads;
    private final int framebuffer = glGenFramebuffers();
    private Map<Scratch, Integer> scratch = new HashMap<>();
    private Map<Scratch, Integer> earlier = new HashMap<>();
    private @Nullable FramePlan current;
    private int attached;

    RenderTargets(Uploads uploads) {
        this.uploads = uploads;
    }

    /** Deletes the scratch textures that were not used during a whole frame. */
    void sweep() {
        earlier.values().forEach(name -> glDeleteTextures(name));
        earlier = scratch;
        scratch = new HashMap<>();
    }

    void begin(FramePlan plan) {
        current = plan;
        Region region = plan.region();
        Transfers at = plan.transfers();
        glViewport(at.x() - region.x(), at.y() - region.y(), plan.width(), plan.height());
        glEnable(GL_SCISSOR_TEST);
        glScissor(at.x(), at.y(), region.width(), region.height());
        testAgainst(Target.DEPTH);
    }

    /** Attaches the scene's depth, {@link #SKIP_MASK} or one of {@link #PEELED_LAYERS} as the depth buffer. */
    void testAgainst(Target depth) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture(depth), 0);
    }

    void end() {
        glDisable(GL_SCISSOR_TEST);
        current = null;
    }

    /** Attaches some colour targets to the framebuffer. The depth buffer is always attached. */
    void drawTo(List<Target> colors) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        int[] buffers = new int[Math.max(colors.size(), 1)];
        for (int i = 0; i < Math.max(colors.size(), attached); i++) {
            boolean kept = i < colors.size() && !colors.get(i).equals(Target.UNUSED);
            glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, kept ? texture(colors.get(i)) : 0, 0);
            if (kept) {
                buffers[i] = GL_COLOR_ATTACHMENT0 + i;
            }
        }
        attached = colors.size();
        glDrawBuffers(buffers);
        glReadBuffer(buffers[0]);
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw new BackendUnavailableException("the OpenGL driver cannot make render targets of " + region().width()
                    + "x" + region().height() + "; render a smaller region");
        }
    }

    void sample(Target target, int unit) {
        int name = texture(target);
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, name);
    }

    /** Binds a texture that an earlier plan has rendered into. */
    void sample(TextureData rendered, int unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, uploads.textures.name(rendered));
    }

    void readBack(Readback readback) {
        readback.packed().forEach((target, argb) -> {
            if (select(target)) {
                glReadPixels(0, 0, region().width(), region().height(), GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, argb);
            }
        });
        readback.floats().forEach((target, rgba) -> {
            if (select(target)) {
                glReadPixels(0, 0, region().width(), region().height(), GL_RGBA, GL_FLOAT, rgba);
            }
        });
    }

    private boolean select(Target target) {
        boolean written = requireNonNull(current).writes(target);
        if (written) {
            drawTo(List.of(target));
        }
        return written;
    }

    private Region region() {
        return requireNonNull(current).region();
    }

    private int texture(Target target) {
        // Creating a texture binds it, so a spare unit is selected to avoid disturbing one that a program reads.
        glActiveTexture(GL_TEXTURE0 + GlProgram.SPARE_UNIT);
        TextureData named = requireNonNull(current).transfers().texture(target);
        return named != null
                ? uploads.textures.nameToRenderInto(named)
                : scratch.computeIfAbsent(
                        new Scratch(
                                target,
                                current.transfers().x() + region().width(),
                                current.transfers().y() + region().height()),
                        key -> Objects.requireNonNullElseGet(earlier.remove(key), () -> create(key)));
    }

    private static int create(Scratch key) {
        int name = glGenTextures();
        int[] format = TextureUploads.format(
                key.target().equals(SKIP_MASK) || PEELED_LAYERS.contains(key.target())
                        ? TexelFormat.DEPTH32F
                        : key.target().texels());
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, format[0], key.width(), key.height(), 0, format[1], format[2], 0L);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
        return name;
    }
}

package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_RENDERER;
import static org.lwjgl.opengl.GL41C.glGetString;

import dev.lanelight.internal.backend.BackendProvider;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL14;
import org.lwjgl.egl.EGL15;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/**
 * Opens headless OpenGL contexts through EGL. Some calls go through raw function pointers, because LWJGL's checks
 * refuse the null handles that they need.
 */
final class EglContexts {
    private static final int PLATFORM_DEVICE = 0x313F;
    private static final int PLATFORM_SURFACELESS = 0x31DD;
    private static final int MAX_DEVICES = 16;

    private EglContexts() {}

    /** Creates a context on the chosen device and makes it current, and returns the action that destroys it. */
    static Runnable open() {
        List<Long> displays = displays();
        String wanted = System.getProperty(BackendProvider.Gl.DEVICE_PROPERTY, "");
        if (!wanted.isEmpty() || displays.size() > 1) {
            List<String> names = names(displays);
            displays = List.of(displays.get(GlDevices.choose(names, wanted)));
        }
        return Stream.concat(displays.stream(), Stream.of(surfaceless()))
                .map(EglContexts::open)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no device offers a 4.1 core context"));
    }

    private static Optional<Runnable> open(long display) {
        long context = createContext(display);
        if (context == 0) {
            return Optional.empty();
        }
        if (GL.getFunctionProvider() == null) {
            GL.create(name -> JNI.callPP(MemoryUtil.memAddress(name), function("eglGetProcAddress")));
        }
        // The display is not terminated, because other renderers in the process share it.
        return Optional.of(() -> {
            EGL10.eglMakeCurrent(display, 0, 0, 0);
            EGL10.eglDestroyContext(display, context);
            EGL12.eglReleaseThread();
        });
    }

    /** Returns the renderer's name on each device. It must be called on a thread that has no context. */
    static List<String> names() {
        return names(displays());
    }

    private static List<String> names(List<Long> displays) {
        return displays.stream()
                .map(display -> open(display)
                        .map(destroy -> {
                            GL.createCapabilities();
                            String name = String.valueOf(glGetString(GL_RENDERER));
                            destroy.run();
                            return name;
                        })
                        .orElse(GlDevices.UNUSABLE))
                .toList();
    }

    /** Returns a display for each device, or the surfaceless one if EGL lists none. */
    private static List<Long> displays() {
        long getDisplay = function("eglGetPlatformDisplayEXT");
        long queryDevices = function("eglQueryDevicesEXT");
        List<Long> displays = new ArrayList<>();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer devices = stack.mallocPointer(MAX_DEVICES);
            IntBuffer count = stack.ints(0);
            if (getDisplay != 0 && queryDevices != 0) {
                JNI.callPPI(MAX_DEVICES, devices.address(), MemoryUtil.memAddress(count), queryDevices);
            }
            for (int i = 0; i < count.get(0); i++) {
                displays.add(JNI.callPPP(PLATFORM_DEVICE, devices.get(i), 0L, getDisplay));
            }
        }
        return displays.isEmpty() ? List.of(surfaceless()) : displays;
    }

    private static long surfaceless() {
        long getDisplay = function("eglGetPlatformDisplayEXT");
        return getDisplay == 0 ? EGL10.eglGetDisplay(0) : JNI.callPPP(PLATFORM_SURFACELESS, 0L, 0L, getDisplay);
    }

    private static long createContext(long display) {
        if (display == 0
                || !EGL10.eglInitialize(display, new int[1], new int[1])
                || !EGL12.eglBindAPI(EGL14.EGL_OPENGL_API)) {
            return 0;
        }
        // Only compute shaders need 4.3, and some drivers give no later version than the one that is asked for.
        long context = createContext(display, 3);
        return context != 0 ? context : createContext(display, 1);
    }

    private static long createContext(long display, int minorVersion) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer attributes = stack.ints(
                    EGL15.EGL_CONTEXT_MAJOR_VERSION,
                    4,
                    EGL15.EGL_CONTEXT_MINOR_VERSION,
                    minorVersion,
                    EGL15.EGL_CONTEXT_OPENGL_PROFILE_MASK,
                    EGL15.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                    EGL10.EGL_NONE);
            long context =
                    JNI.callPPPPP(display, 0L, 0L, MemoryUtil.memAddress(attributes), function("eglCreateContext"));
            return context != 0 && EGL10.eglMakeCurrent(display, 0, 0, context) ? context : 0;
        }
    }

    private static long function(String name) {
        return EGL.getFunctionProvider().getFunctionAddress(name);
    }
}

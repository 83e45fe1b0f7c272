package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.LegacyLights;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Reads the lights and cameras of a 3DS file, as they stand before any animation. Assimp places them wrongly. */
final class ThreeDsStage {
    private static final int HEADER_BYTES = 6;
    private static final int FILE = 0x4d4d;
    private static final int EDITOR = 0x3d3d;
    private static final int OBJECT = 0x4000;
    private static final int LIGHT = 0x4600;
    private static final int COLOR = 0x0010;
    private static final int SPOT = 0x4610;
    private static final int SWITCHED_OFF = 0x4620;
    private static final int MULTIPLIER = 0x465b;
    private static final int CAMERA = 0x4700;
    /** A camera's horizontal angle in degrees is this number divided by its focal length. */
    private static final double DEGREES_TIMES_FOCAL_LENGTH = 2400;

    private final SceneContent content;
    private final Matrix4dc toWorld;
    private final Consumer<String> warn;

    private ThreeDsStage(SceneContent content, Matrix4dc toWorld, Consumer<String> warn) {
        this.content = content;
        this.toWorld = toWorld;
        this.warn = warn;
    }

    /** {@code toWorld} applies the file's scale and its up axis. */
    static void add(byte[] bytes, SceneContent content, Matrix4dc toWorld, Consumer<String> warn) {
        chunks(ByteBuffer.wrap(bytes), FILE).stream()
                .flatMap(file -> chunks(file, EDITOR).stream())
                .flatMap(editor -> chunks(editor, OBJECT).stream())
                .forEach(new ThreeDsStage(content, toWorld, warn)::addObject);
    }

    /** Returns the contents of the chunks of one kind that follow a buffer's position. */
    private static List<ByteBuffer> chunks(ByteBuffer parent, int kind) {
        ByteBuffer data = parent.slice().order(ByteOrder.LITTLE_ENDIAN);
        List<ByteBuffer> found = new ArrayList<>();
        for (int at = 0; data.limit() - at >= HEADER_BYTES; ) {
            int length = Math.clamp(Integer.toUnsignedLong(data.getInt(at + 2)), HEADER_BYTES, data.limit() - at);
            if (data.getChar(at) == kind) {
                found.add(data.slice(at + HEADER_BYTES, length - HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN));
            }
            at += length;
        }
        return found;
    }

    private void addObject(ByteBuffer object) {
        StringBuilder letters = new StringBuilder();
        for (int letter; object.hasRemaining() && (letter = object.get() & 255) != 0; ) {
            letters.append((char) letter);
        }
        String name = letters.toString();
        try {
            chunks(object, LIGHT).forEach(light -> addLight(name, light));
            chunks(object, CAMERA).forEach(camera -> addCamera(name, camera));
        } catch (BufferUnderflowException | LanelightException e) {
            warn.accept("the light or camera '" + name + "' is damaged, and is not used");
        }
    }

    private static Vector3d vector(ByteBuffer data) {
        Vector3d vector = new Vector3d(data.getFloat(), data.getFloat(), data.getFloat());
        if (!vector.isFinite()) {
            throw new LanelightException("a vector is not finite");
        }
        return vector;
    }

    private void addLight(String name, ByteBuffer light) {
        Vector3d position = toWorld.transformPosition(vector(light));
        if (!chunks(light, SWITCHED_OFF).isEmpty()) {
            return;
        }
        Vector3d color = chunks(light, COLOR).stream()
                .findFirst()
                .map(ThreeDsStage::vector)
                .orElse(new Vector3d(1));
        chunks(light, MULTIPLIER).forEach(multiplier -> color.mul(multiplier.getFloat()));
        color.absolute()
                .mul(LegacyLights.intensity(
                        LightData.Type.POINT, LegacyLights.distanceTo(content.objects, position), 1));
        ByteBuffer spot = chunks(light, SPOT).stream().findFirst().orElse(null);
        LightData made = spot == null
                ? LegacyLights.light(name, LightData.Type.POINT, new Vector3d(0, -1, 0), color, 0, 90)
                : LegacyLights.light(
                        name,
                        LightData.Type.SPOT,
                        toWorld.transformPosition(vector(spot)).sub(position).normalize(),
                        color,
                        spot.getFloat(),
                        spot.getFloat());
        content.lights.add(made.under(new Matrix4d().translation(position)));
        warn.accept(LegacyLights.approximated(name));
    }

    private void addCamera(String name, ByteBuffer camera) {
        Vector3d eye = toWorld.transformPosition(vector(camera));
        Vector3d forward = toWorld.transformPosition(vector(camera)).sub(eye).normalize();
        double roll = Math.toRadians(camera.getFloat());
        double halfWidth = StrictMath.tan(Math.toRadians(DEGREES_TIMES_FOCAL_LENGTH / camera.getFloat()) / 2);
        Lens lens = Lens.perspective(2 * Math.toDegrees(StrictMath.atan(halfWidth * 3 / 4)))
                .withAspect(4.0 / 3);
        Viewpoint level = Viewpoint.along(eye, forward, toWorld.transformDirection(new Vector3d(0, 0, 1)), lens);
        content.addCamera(
                name,
                Viewpoint.along(
                        eye,
                        forward,
                        new Vector3d(level.up())
                                .mul(StrictMath.cos(roll))
                                .sub(new Vector3d(level.right()).mul(StrictMath.sin(roll))),
                        lens));
    }
}

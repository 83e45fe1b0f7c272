package dev.lanelight.internal.pipeline.cache;

import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.MaterialTraits;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Remembers what each place in the shadow atlas holds, so that a map is not drawn again while its light and its casters stay
 * as they were. A map is drawn relative to its light, so keeping it changes no bit of the picture.
 */
public final class DrawnShadows {
    /** One face of a shadow map at the texel (x, y) of an atlas. {@code atlas} is a key that identifies the atlas's textures. */
    public record Face(
            Object atlas, int x, int y, View view, Region region, SceneData scene, Predicate<SceneObject> casters) {
        private Stream<SceneObject> drawn() {
            return scene.objects().stream()
                    .filter(object -> casters.test(object)
                            && (object.mayStray()
                                    || object.mesh().has(MeshData.CORNER)
                                    || view.sees(object.bounds(), region)));
        }

        private boolean holdsTheSameAs(Face other) {
            return atlas.equals(other.atlas)
                    && region.equals(other.region)
                    && view.width() == other.view.width()
                    && view.camera().equals(other.view.camera())
                    && Arrays.equals(view.depthPlanes(), other.view.depthPlanes())
                    && scene.settings()
                            .get(Settings.POINT_SIZE)
                            .equals(other.scene.settings().get(Settings.POINT_SIZE))
                    && castAlike(drawn().toList(), other.drawn().toList())
                    && (scene.clock().now() == other.scene.clock().now() || drawn().noneMatch(SceneObject::readsTime));
        }
    }

    private static boolean castAlike(List<SceneObject> some, List<SceneObject> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(i -> castAlike(some.get(i), others.get(i)));
    }

    /**
     * Returns whether two objects cast the same shadow. The service reads a model again for each request, so rigid
     * objects are compared by their triangles and not by their identity.
     */
    private static boolean castAlike(SceneObject one, SceneObject other) {
        return one.equals(other)
                || (isPlain(one)
                        && isPlain(other)
                        && one.material().twoSided == other.material().twoSided
                        && one.placements().equals(other.placements())
                        && Arrays.equals(one.mesh().indices(), other.mesh().indices())
                        && Arrays.deepEquals(
                                one.mesh().attribute(MeshData.POSITION),
                                other.mesh().attribute(MeshData.POSITION)));
    }

    private static boolean isPlain(SceneObject object) {
        MaterialTraits traits = object.material().traits();
        return object.isRigidOccluder()
                && !traits.sets(MaterialInput.OPACITY_MASK)
                && !traits.movesVertices()
                && object.material().tessellation == 1;
    }

    /** Whether maps are kept from one frame to the next, and not only between the eyes, subframes and pieces of one. */
    public boolean lastsBetweenFrames;

    private List<Face> held = List.of();

    public void startFrame() {
        if (!lastsBetweenFrames) {
            forget();
        }
    }

    /** Forgets all faces, so that the scenes which they refer to can be garbage collected. */
    public void forget() {
        held = List.of();
    }

    /**
     * Takes a new layout of the atlas, and gives {@code draw} those of its faces that the atlas does not hold. Only faces of the previous
     * layout can be reused, because older ones may have been drawn over.
     */
    public void ensure(List<Face> faces, Consumer<List<Face>> draw) {
        List<Face> missing = faces.stream()
                .filter(face -> held.stream()
                        .noneMatch(old -> old.x() == face.x() && old.y() == face.y() && face.holdsTheSameAs(old)))
                .toList();
        // If drawing fails, nothing is known about the atlas.
        forget();
        draw.accept(missing);
        held = faces;
    }
}

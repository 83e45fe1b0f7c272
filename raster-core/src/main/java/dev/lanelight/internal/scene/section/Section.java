package dev.lanelight.internal.scene.section;

import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.PosedMesh;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.SectionPlane;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Cuts a scene's objects with a plane. The result is ordinary geometry, so shadows, edges and every buffer see the cut. */
public final class Section {
    /**
     * The plane is moved into the scene by this fraction of its radius. Designed parts often have vertices and whole faces exactly in
     * their middle plane, where rounding alone would decide their side.
     */
    private static final double NUDGE = 1e-5;

    /** Each of this many caps in a row lies one nudge deeper, so that those of overlapping parts do not fight in depth. */
    private static final int CAP_DEPTHS = 8;

    /** The copies of an instanced source are capped apart, by the index of their placement. */
    private record Part(int source, int placement) {}

    private record Cut(int object, Outline outline) {}

    private final Vector3dc normal;
    private final Vector3dc origin;
    private final double nudge;
    private final List<SceneObject> objects;
    private final Map<Part, Cut> cuts = new LinkedHashMap<>();

    private Section(SceneData scene, SectionPlane plane) {
        normal = plane.normal();
        nudge = NUDGE * scene.bounds().radius();
        origin = plane.pointIn(scene.bounds()).fma(-nudge, normal);
        objects = new ArrayList<>(scene.objects());
    }

    /** Returns the objects after the cut. Each keeps its place in the list, and new pieces are added at the end with their sources' numbers. */
    public static List<SceneObject> of(SceneData scene, SectionPlane plane, MaterialData capMaterial) {
        Section section = new Section(scene, plane);
        int[] sources = ObjectNumbers.of(scene.objects()).sources();
        for (int i = 0; i < sources.length; i++) {
            section.cut(i, sources[i]);
        }
        int count = 0;
        for (Cut cut : section.cuts.values()) {
            section.cap(cut, capMaterial, count++ % CAP_DEPTHS);
        }
        return List.copyOf(section.objects);
    }

    private void cut(int index, int source) {
        SceneObject object = objects.get(index);
        if (object.bounds().isEmpty() || object.bounds().span(origin, normal)[1] <= 0) {
            return;
        }
        MeshData mesh = PosedMesh.of(object);
        List<Matrix4dc> placements = object.placements();
        List<Matrix4dc> whole = new ArrayList<>();
        for (int i = 0; i < placements.size(); i++) {
            Matrix4dc placement = placements.get(i);
            double[] span = mesh.bounds().transformed(placement).span(origin, normal);
            if (span[1] <= 0) {
                whole.add(
                        object.instances().isEmpty()
                                ? new Matrix4d()
                                : object.instances().get(i));
            } else if (span[0] <= 0) {
                Outline outline = cuts.computeIfAbsent(
                                new Part(source, i), _ -> new Cut(index, new Outline(origin, normal)))
                        .outline();
                MeshData kept = new MeshClipper(mesh, placement, outline).clip();
                append(index, new SceneObject(kept, object.material(), placement), object.role());
            }
        }
        if (whole.size() < placements.size()) {
            SceneObject.Pose hidden = new SceneObject.Pose(
                    object.transform(), object.now().joints(), object.now().weights(), false);
            objects.set(
                    index,
                    whole.isEmpty()
                            ? object.posed(hidden, hidden)
                            : new SceneObject(
                                    object.mesh(),
                                    object.material(),
                                    object.now(),
                                    object.before(),
                                    whole,
                                    object.role()));
        }
    }

    private void cap(Cut cut, MaterialData material, int depth) {
        MeshData mesh = cut.outline().fill();
        append(
                cut.object(),
                new SceneObject(
                        mesh, material, new Matrix4d().translation(new Vector3d(origin).fma(-depth * nudge, normal))),
                SceneObject.Role.USUAL.with(objects.get(cut.object()).role().instance()));
    }

    private void append(int original, SceneObject piece, SceneObject.Role role) {
        if (piece.mesh().triangleCount() > 0) {
            int back = objects.size() - original;
            objects.add(piece.with(role.with(new SceneObject.Kinship(back, back))));
        }
    }
}

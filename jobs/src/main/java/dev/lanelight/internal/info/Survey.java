package dev.lanelight.internal.info;

import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.PosedMesh;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4dc;

/** The totals of a scene's geometry, in its rest pose. Each copy of an instanced mesh counts. */
final class Survey {
    private record Key(int source, Matrix4dc transform, List<Matrix4dc> instances) {}

    long triangles;
    long lines;
    long points;
    long openEdges;
    long nonManifoldEdges;
    long flippedFaces;
    long degenerateFaces;
    double area;
    double volume;
    Bounds bounds = Bounds.EMPTY;
    private boolean leaks;

    Survey(SceneData scene) {
        int[] sources = ObjectNumbers.of(scene.objects()).sources();
        Map<Key, List<SceneObject>> groups = new LinkedHashMap<>();
        for (int i = 0; i < sources.length; i++) {
            SceneObject object = scene.objects().get(i);
            if (object.now().visible() && object.mesh().has(MeshData.CORNER)) {
                addWires(object);
            } else if (object.now().visible()) {
                groups.computeIfAbsent(
                                new Key(sources[i], object.transform(), object.instances()), _ -> new ArrayList<>())
                        .add(object);
            }
        }
        Map<List<MeshData>, Solid> solids = new HashMap<>();
        for (List<SceneObject> group : groups.values()) {
            Solid solid =
                    solids.computeIfAbsent(group.stream().map(PosedMesh::of).toList(), Solid::new);
            group.getFirst().placements().forEach(placement -> add(solid, placement));
        }
    }

    /** Each line or point is stored as two triangles. */
    private void addWires(SceneObject object) {
        long count = (long) object.mesh().triangleCount() / 2 * object.instanceCount();
        points += object.mesh().has(MeshData.POINTS) ? count : 0;
        lines += object.mesh().has(MeshData.POINTS) ? 0 : count;
        bounds = bounds.union(object.bounds());
    }

    private void add(Solid solid, Matrix4dc placement) {
        Workers.stopIfInterrupted(Thread.currentThread());
        Solid.Measures measures = solid.measure(placement);
        triangles += solid.triangles();
        openEdges += solid.topology.openEdges;
        nonManifoldEdges += solid.topology.nonManifoldEdges;
        degenerateFaces += solid.topology.degenerateFaces;
        flippedFaces += solid.flippedFaces();
        leaks |= solid.topology.leaks;
        area += measures.area();
        volume += measures.volume();
        bounds = bounds.union(measures.bounds());
    }

    boolean isWatertight() {
        return triangles > degenerateFaces && !leaks;
    }
}

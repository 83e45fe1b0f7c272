package dev.lanelight.internal.load;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Camera;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.Repainter;
import dev.lanelight.internal.scene.RigInstance;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.Capture;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.BackedTriangles;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.TangentSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;

/** The objects, lights and cameras that have been read from a file or a group, in its own coordinate space. */
public final class SceneContent {
    public final List<SceneObject> objects = new ArrayList<>();
    public final List<LightData> lights = new ArrayList<>();
    public final List<Decal> decals = new ArrayList<>();
    public final List<Capture> captures = new ArrayList<>();
    public final List<RigInstance> rigs = new ArrayList<>();
    public final Map<String, Camera> cameras = new LinkedHashMap<>();

    /** Returns the content of a loaded scene, to be placed in another as one instance. */
    public static SceneContent of(SceneData scene) {
        SceneContent content = new SceneContent();
        scene.objects().forEach(object -> content.objects.add(object.in(SceneObject.Instance.FIRST)));
        content.lights.addAll(scene.lights());
        content.decals.addAll(scene.staticElements().decals());
        content.captures.addAll(scene.staticElements().captures());
        content.rigs.addAll(scene.rigs());
        return content;
    }

    /** Adds the objects, lights, decals and captures of other content under a transform. Its cameras are not added. */
    public void add(SceneContent other, Matrix4dc transform) {
        SceneData.checkCounts(
                objects.size() + other.objects.size(),
                lights.size() + other.lights.size(),
                decals.size() + other.decals.size(),
                captures.size() + other.captures.size());
        other.captures.forEach(capture -> captures.add(capture.under(transform)));
        other.decals.forEach(decal -> decals.add(decal.under(transform)));
        for (RigInstance instance : other.rigs) {
            rigs.add(instance.under(transform, objects.size(), lights.size()));
        }
        int instancesBefore = SceneObject.Instance.lastId(objects);
        for (SceneObject object : other.objects) {
            SceneObject.Instance own = object.role().instance();
            objects.add(object.under(transform).in(new SceneObject.Instance(instancesBefore + own.id(), own.name())));
        }
        for (LightData light : other.lights) {
            lights.add(light.under(transform));
        }
    }

    /** Returns this content, with its cameras, turned so that an axis points up. */
    public SceneContent upright(UpAxis up) {
        if (up == UpAxis.Y) {
            return this;
        }
        Matrix4dc rotation = UpAxes.toY(up);
        SceneContent turned = new SceneContent();
        turned.add(this, rotation);
        turned.rigs.clear();
        rigs.forEach(instance -> turned.rigs.add(instance.turned(rotation)));
        cameras.forEach((name, camera) -> turned.cameras.put(
                name,
                switch (camera) {
                    case Viewpoint fixed -> fixed.under(rotation);
                    case Framing framing -> framing.of(List.copyOf(turned.objects));
                    default -> camera;
                }));
        return turned;
    }

    /** Gives stored normals to the meshes that would leave them to the pixel shader, since the baker needs them. */
    public void storeFaceNormals() {
        Map<MeshData, MeshData> stored = new HashMap<>();
        objects.replaceAll(
                object -> object.mesh().has(MeshData.FACETED) && !object.mesh().has(MeshData.NORMAL)
                        ? object.with(stored.computeIfAbsent(object.mesh(), TangentSpace::withFlatNormals))
                        : object);
    }

    /** Finds the triangles that lie back to back, among each set of objects that have the same transform. */
    void markBackedTriangles() {
        Map<Matrix4dc, List<Integer>> groups = new HashMap<>();
        for (int i = 0; i < objects.size(); i++) {
            if (!objects.get(i).material().isBlended() && !objects.get(i).mesh().has(MeshData.CORNER)) {
                groups.computeIfAbsent(objects.get(i).transform(), _ -> new ArrayList<>())
                        .add(i);
            }
        }
        Map<List<MeshData>, List<MeshData>> known = new HashMap<>();
        for (List<Integer> group : groups.values()) {
            if (group.stream().anyMatch(i -> objects.get(i).material().twoSided)) {
                List<MeshData> distinct = group.stream()
                        .map(i -> objects.get(i).mesh())
                        .distinct()
                        .toList();
                List<MeshData> marked = known.computeIfAbsent(distinct, BackedTriangles::mark);
                Map<MeshData, MeshData> replacements = new HashMap<>();
                IntStream.range(0, distinct.size()).forEach(i -> replacements.put(distinct.get(i), marked.get(i)));
                group.forEach(i -> objects.set(
                        i,
                        objects.get(i)
                                .with(requireNonNull(
                                        replacements.get(objects.get(i).mesh())))));
            }
        }
    }

    public boolean isEmpty() {
        return objects.isEmpty() && lights.isEmpty() && decals.isEmpty() && captures.isEmpty();
    }

    /**
     * Replaces the material of every object. {@code warn} is called if a mesh lacks texture coordinates that the
     * material reads.
     */
    public void repaint(MaterialData material, Consumer<String> warn) {
        rigs.replaceAll(RigInstance::withoutMaterials);
        objects.replaceAll(new Repainter(material, warn)::repaint);
    }

    /** Adds a camera. If its name is taken, its position in the list is appended to the name. */
    public void addCamera(String name, Camera camera) {
        String unique = name;
        while (cameras.putIfAbsent(unique, camera) != null) {
            unique += "#" + cameras.size();
        }
    }
}

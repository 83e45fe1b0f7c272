package dev.lanelight.internal.materials;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.pipeline.FactoryBounds;
import dev.lanelight.internal.scene.FactoryCode;
import dev.lanelight.internal.scene.PlacedFactory;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialTraits;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.shading.CodeProbe;
import dev.lanelight.internal.shading.ShaderLibrary;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.usershader.UserShaders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.joml.Vector3d;

/** Reads the vertex factory that an object of a scene file names, and puts it on that object's meshes. */
public final class FactoryReader {
    private final Textures textures;

    public FactoryReader(Textures textures) {
        this.textures = textures;
    }

    /** Gives the factory to those objects that have none yet. {@code source} is a file name, an object with the keys of a factory, or absent. */
    public void assign(Json source, List<SceneObject> objects) {
        if (!source.isPresent()) {
            return;
        }
        Json name = source.isString() ? source : source.get("hlsl");
        Json keys = source.isString() ? Json.absent(source.file()) : source;
        keys.allowOnly(List.of("hlsl", "parameters", "textures", "buffers", "bounds"));
        Source text = name.explain(() -> UserShaders.read(textures.resolve(name)));
        try {
            FactoryCode code = compile(text, keys, source);
            objects.replaceAll(object ->
                    object.role().factory() == null ? place(code, object, keys.get("bounds"), source) : object);
        } catch (ShaderException e) {
            // An error in the shared shader means that one of the user's functions does not have the signature with
            // which that shader calls it.
            throw e.isIn(ShaderLibrary::contains)
                    ? new LanelightException(
                            text.name() + ": its functions do not have the signatures of a vertex factory: "
                                    + e.getMessage(),
                            e)
                    : new LanelightException(String.valueOf(e.getMessage()), e);
        }
    }

    private FactoryCode compile(Source text, Json keys, Json owner) {
        Includes includes = UserShaders.beside(text, textures.files(), textures.loading().shaderOptions);
        List<Source> read = new ArrayList<>(List.of(text));
        Includes recording = (path, from) -> {
            Source found = includes.find(path, from);
            if (found != null) {
                read.add(found);
            }
            return found;
        };
        CodeProbe probe = new CodeProbe(
                "VertexFactories/Probe.hlsl",
                text,
                recording.withDefines(includes.defines()),
                Set.copyOf(keys.get("parameters").members().keySet()));
        List<String> replaced = FactoryCode.INTERFACE.stream()
                .filter(name -> probe.defines(name) || probe.definesType(name))
                .toList();
        if (replaced.isEmpty()) {
            throw new LanelightException(
                    text.name()
                            + ": it defines no function of a vertex factory, such as FVertexFactoryIntermediates GetVertexFactoryIntermediates(FVertexFactoryInput Input)");
        }
        CodeValues values = new CodeValues(
                probe, keys.get("parameters"), keys.get("textures").members(), textures);
        Map<String, int[]> buffers = buffers(probe.resources(), keys.get("buffers"));
        probe.resources().forEach((name, resource) -> {
            boolean isBuffer = resource.shape() == Resource.Shape.STRUCTURED_BUFFER;
            if ((isBuffer || resource.shape().isTexture())
                    && !buffers.containsKey(name)
                    && !values.textures.containsKey(name)) {
                throw owner.error(text.name() + " declares '" + name + "'; "
                        + (isBuffer
                                ? "give its contents under \"buffers\""
                                : "give a Texture2D's file under \"textures\""));
            }
        });
        boolean readsTime = read.stream().anyMatch(file -> file.text().contains("GameTime"));
        MaterialTraits traits = new MaterialTraits(Set.of(), 0, 0, false, readsTime);
        return new FactoryCode(
                new UserCode(text, includes, values.numbers, values.textures, traits, true, null), buffers, replaced);
    }

    private Map<String, int[]> buffers(Map<String, Resource> resources, Json source) {
        Map<String, Resource> declared = new HashMap<>(resources);
        declared.values().removeIf(resource -> resource.shape() != Resource.Shape.STRUCTURED_BUFFER);
        Map<String, int[]> buffers = new HashMap<>();
        source.members().forEach((name, value) -> {
            Resource resource = declared.get(name);
            if (resource == null) {
                throw value.error("the code has no such buffer" + Names.suggestion(name, declared.keySet()));
            }
            buffers.put(name, BufferValues.read(value, resource.layout(), textures));
        });
        return buffers;
    }

    private static SceneObject place(FactoryCode code, SceneObject object, Json stated, Json owner) {
        Bounds measured = FactoryBounds.measure(object, code);
        if (measured.isEmpty() && object.mesh().vertexCount() > 0) {
            throw owner.error("none of the positions that it gives is finite");
        }
        PlacedFactory placed = new PlacedFactory(code, stated.isPresent() ? box(stated) : measured, stated.isPresent());
        return object.with(object.role().with(placed)).posed(object.now(), object.before());
    }

    private static Bounds box(Json source) {
        if (source.elements().size() != 2) {
            throw source.expected("two corners");
        }
        Bounds box = Bounds.EMPTY;
        for (Json element : source.elements()) {
            Vector3d corner = element.vector(0, 0, 0);
            box = box.with(corner.x, corner.y, corner.z);
        }
        return box;
    }
}

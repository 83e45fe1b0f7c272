package dev.lanelight.internal.threemf;

import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ZipArchive;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.support.SystemFault;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Reads a 3MF package, and places the objects of its build. */
public final class ThreeMfReader {
    private static final int MAX_NESTING = 100;

    private record MeshKey(ObjectMesh mesh, List<SlicerProject.Volume> volumes) {}

    private record MaterialKey(ModelPart part, Look look) {}

    private final Path file;
    private final LoadContext loading;
    private final ZipArchive archive;
    private final Map<Path, ModelPart> parts = new HashMap<>();
    private final Map<MeshKey, List<SceneObject>> meshes = new HashMap<>();
    private final Map<MaterialKey, MaterialData> materials = new HashMap<>();
    private final SlicerProject slicer;
    private final ModelPart main;
    private final SceneContent content = new SceneContent();
    private int placements;

    private ThreeMfReader(Path file, ZipArchive archive, LoadContext loading) {
        this.file = file;
        this.archive = archive;
        this.loading = loading;
        slicer = new SlicerProject(this::find, this::warn);
        main = part(mainPart(archive).orElseThrow(() -> new LanelightException("the package holds no model")));
    }

    /** Returns a model in metres. It has Y up, unless {@code keepsAxes} says to leave it in the file's own axes. */
    public static SceneContent read(Path file, boolean keepsAxes, LoadContext loading) {
        try (ZipArchive archive = ZipArchive.open(file)) {
            try {
                ThreeMfReader reader = new ThreeMfReader(file, archive, loading);
                reader.main.items.forEach(
                        item -> reader.place(item, reader.main, new Matrix4d(), item.object(), "", 0));
                if (reader.content.objects.isEmpty()) {
                    throw new LanelightException("its build holds no triangle that is to be printed");
                }
                double metres = reader.main.metresPerUnit;
                loading.unitOfModel = Stream.of(LengthUnit.values())
                        .filter(unit -> unit.metres() == metres)
                        .findFirst()
                        .orElse(LengthUnit.MM);
                SceneContent scaled = new SceneContent();
                scaled.add(reader.content, new Matrix4d().scaling(metres));
                return keepsAxes ? scaled : scaled.upright(UpAxis.Z);
            } catch (LanelightException e) {
                throw new LanelightException(file + ": cannot read this 3MF file: " + e.getMessage(), e);
            }
        }
    }

    /** Returns the model file that a package's relationships name, or else the likeliest one. */
    private static Optional<Path> mainPart(ZipArchive archive) {
        Path relationships = archive.root().resolve("_rels/.rels");
        List<Path> named = new ArrayList<>();
        if (Files.isRegularFile(relationships)) {
            XmlCursor.read(
                    relationships,
                    xml -> xml.forEach("Relationship", () -> {
                        if (xml.text("Type", "").endsWith("/3dmodel")) {
                            find(archive, xml.text("Target")).ifPresent(named::add);
                        }
                    }));
        }
        return Stream.concat(
                        named.stream(),
                        archive.files.stream()
                                .filter(entry -> InputFiles.extension(entry).equals("model"))
                                .sorted(Comparator.comparing(Path::getNameCount)))
                .findFirst();
    }

    private Optional<Path> find(String name) {
        return find(archive, name);
    }

    /** A part's name is a URI that ignores letter case, and programs differ on whether the entry's name is escaped too. */
    private static Optional<Path> find(ZipArchive archive, String name) {
        String wanted = unescaped(name.startsWith("/") ? name : "/" + name);
        return archive.files.stream()
                .filter(entry -> unescaped(entry.toString()).equalsIgnoreCase(wanted))
                .findFirst();
    }

    private static String unescaped(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return name;
        }
    }

    private ModelPart part(Path entry) {
        return parts.computeIfAbsent(entry, _ -> new ModelPart(entry, this::warn));
    }

    private void warn(String warning) {
        loading.warn(file + ": " + warning);
    }

    /** Places an object and its components. {@code item} is the object of the build that they belong to. */
    private void place(
            ModelPart.Reference use, ModelPart from, Matrix4dc outer, int item, String outerName, int depth) {
        if (depth > MAX_NESTING) {
            throw new LanelightException(use.place() + ": the object " + use.object() + " contains itself");
        }
        SceneData.checkCounts(Math.max(content.objects.size(), ++placements / 4), 0, 0, 0);
        ModelPart part = use.part().isEmpty()
                ? from
                : part(find(use.part())
                        .orElseThrow(() -> new LanelightException(use.place() + ": the package has no " + use.part())));
        ModelPart.ModelObject object = part.objects.get(use.object());
        if (object == null) {
            throw new LanelightException(use.place() + ": there is no object " + use.object());
        }
        if (object.isModifier()) {
            return;
        }
        Matrix4d transform = new Matrix4d(outer).mul(use.transform());
        ObjectMesh mesh = object.mesh();
        if (mesh != null) {
            List<SceneObject> surfaces = meshes.computeIfAbsent(
                    new MeshKey(mesh, slicer.volumes(item, use.object(), part.equals(main))),
                    key -> objects(part, mesh, key.volumes));
            for (int i = 0; i < surfaces.size(); i++) {
                content.objects.add(surfaces.get(i)
                        .under(transform)
                        .with(SceneObject.Role.USUAL
                                .inside(object.name())
                                .inside(outerName)
                                .with(new SceneObject.Kinship(0, Math.min(i, 1)))));
            }
        }
        String name = outerName.isEmpty() ? object.name() : outerName + "/" + object.name();
        object.components().forEach(component -> place(component, part, transform, item, name, depth + 1));
    }

    private List<SceneObject> objects(ModelPart part, ObjectMesh mesh, List<SlicerProject.Volume> volumes) {
        return new Surfaces(mesh, slicer, this::warn)
                .build(volumes, !loading.keepsTrianglesWhole).stream()
                        .map(surface -> MeshObjects.object(
                                surface.mesh(),
                                materials.computeIfAbsent(
                                        new MaterialKey(part, surface.look()),
                                        key -> key.look.material(part.groups, this::texture)),
                                surface.origin(),
                                file,
                                loading))
                        .toList();
    }

    private Optional<Supplier<TextureData>> texture(String name) {
        try {
            return Optional.of(loading.textureNow(
                    find(name).orElseThrow(() -> new LanelightException("the package does not hold it")),
                    TexelFormat.SRGB8));
        } catch (LanelightException e) {
            SystemFault.rethrowIfCause(e);
            warn("the texture '" + name + "' is left out: " + e.getMessage());
            return Optional.empty();
        }
    }
}

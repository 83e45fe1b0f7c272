package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.text.Lines;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the MTL material libraries of an OBJ file. A library that cannot be read causes a warning and not an error. */
public final class MtlReader {
    private final Path owner;
    private final LoadContext loading;
    private final Map<String, MtlMaterial> materials = new HashMap<>();
    private final Map<String, MaterialData> finished = new HashMap<>();
    private final Set<Path> libraries = new HashSet<>();
    private boolean libraryMissing;

    public MtlReader(Path owner, LoadContext loading) {
        this.owner = owner;
        this.loading = loading;
    }

    /** Returns a material, and reads its textures if this is its first use. One that no library defines is plain. */
    public MaterialData get(String name, boolean vertexColors) {
        MtlMaterial material = materials.get(name);
        if (material == null && !name.isEmpty() && !libraryMissing) {
            loading.warn(owner + ": there is no material '" + name + "'");
        }
        return finished.computeIfAbsent(
                name,
                _ -> material != null
                        ? material.build()
                        : MeshObjects.plainMaterial(vertexColors).build());
    }

    /** Reads the libraries of an {@code mtllib} statement, which holds several names or one name with spaces in it. */
    public void readLibraries(Lines statement) {
        for (String name : statement.rest().split("(?i)(?<=\\.mtl)\\s+", -1)) {
            Path file;
            String text;
            try {
                file = loading.files.resolveLoosely(owner, name);
                text = !libraries.add(file) ? "" : InputFiles.readLegacyText(file);
            } catch (LanelightException e) {
                libraryMissing = true;
                loading.warn(statement.describe(e.getMessage() + "; its materials are plain grey"));
                continue;
            }
            read(file, new Lines(file, text));
        }
    }

    private void read(Path file, Lines lines) {
        MtlMaterial material = new MtlMaterial("", file, loading);
        while (lines.next()) {
            String keyword = lines.word().toLowerCase(Locale.ROOT);
            if (keyword.equals("newmtl")) {
                material = new MtlMaterial(lines.rest(), file, loading);
                materials.put(lines.rest(), material);
            } else {
                material.read(keyword, lines);
            }
        }
    }
}

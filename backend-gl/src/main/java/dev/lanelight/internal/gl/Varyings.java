package dev.lanelight.internal.gl;

import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Packs the scalars that a vertex stage hands on into vectors, because OpenGL guarantees only 15 varyings of any size. */
final class Varyings {
    private enum Group {
        SMOOTH("%s vec4"),
        FLAT("flat %s vec4"),
        INTEGER("flat %s ivec4");

        final String declaration;

        Group(String declaration) {
            this.declaration = declaration;
        }
    }

    private final Map<Group, List<Port>> groups = new EnumMap<>(Group.class);

    /** Returns the GLSL of the component that carries a pixel shader's input. */
    String nameOf(Port port) {
        Group group = port.kind() != Kind.FLOAT ? Group.INTEGER : port.flat() ? Group.FLAT : Group.SMOOTH;
        List<Port> ports = groups.computeIfAbsent(group, _ -> new ArrayList<>());
        if (!ports.contains(port)) {
            ports.add(port);
        }
        return group.name() + ports.indexOf(port) / 4 + "." + "xyzw".charAt(ports.indexOf(port) % 4);
    }

    /**
     * Returns the GLSL declarations of the varyings, with {@code direction} as their qualifier: {@code in} or {@code
     * out}.
     */
    String declarations(String direction) {
        StringBuilder text = new StringBuilder();
        groups.forEach((group, ports) -> {
            for (int i = 0; i < Math.ceilDiv(ports.size(), 4); i++) {
                text.append(group.declaration.replace("%s", direction) + " " + group + i + ";\n");
            }
        });
        return text.toString();
    }
}

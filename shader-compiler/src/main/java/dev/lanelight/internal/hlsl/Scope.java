package dev.lanelight.internal.hlsl;

import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The names that are visible at one point in the source. The global scope knows them as the parser qualified them, and all
 * others as they are written.
 */
final class Scope {
    /** A declared thing, or the fault of the unsupported feature that it needs. {@code order} counts the top-level declarations before it. */
    private record Entry<T>(
            int order, @Nullable T value, @Nullable ShaderException fault) {}

    private final @Nullable Scope outer;
    private final @Nullable DeclarationOrder order;
    private final Map<String, Entry<Place>> variables = new HashMap<>();
    private final Map<String, Entry<Type>> types = new HashMap<>();
    private final Map<String, Template> typeTemplates = new HashMap<>();
    private final Map<String, OverloadSet> functions = new HashMap<>();

    /** The members of a structure's bases. */
    final List<Scope> bases = new ArrayList<>(0);

    /** The object whose method is running, if this is the scope of its fields. */
    private @Nullable Place self;

    Scope(@Nullable Scope outer) {
        this.outer = outer;
        order = null;
    }

    private Scope(@Nullable Scope outer, DeclarationOrder order) {
        this.outer = outer;
        this.order = order;
    }

    static Scope global(DeclarationOrder order) {
        return new Scope(null, order);
    }

    /** Returns a scope in which {@code this} and the fields of an object are variables. */
    Scope withObject(Place object, Token at) {
        Scope inner = new Scope(this);
        inner.self = object;
        inner.redeclare(at.renamed("this"), object);
        for (Type.Field field : ((Type.Struct) object.type()).fields()) {
            inner.redeclare(field.declaration().name(), object.slice(field.type(), field.offset()));
        }
        return inner;
    }

    @Nullable
    Place self() {
        return self != null || outer == null ? self : outer.self();
    }

    Scope root() {
        return outer == null ? this : outer.root();
    }

    private String key(Token name) {
        return order != null ? name.text() : name.written();
    }

    private <T> Entry<T> entry(@Nullable T value, @Nullable ShaderException fault) {
        return new Entry<>(order == null ? 0 : order.declared, value, fault);
    }

    void declare(Token name, Place place) {
        if (variables.put(key(name), entry(place, null)) != null) {
            throw name.error("'" + name.text() + "' is already declared");
        }
    }

    void redeclare(Token name, Place place) {
        variables.put(key(name), entry(place, null));
    }

    /** Repeating a {@code typedef} with the same type is allowed. */
    void declareType(Token name, Type type) {
        Entry<Type> earlier = types.putIfAbsent(key(name), entry(type, null));
        if (earlier != null && !type.equals(earlier.value())) {
            throw name.error("the type '" + name.text() + "' is already declared");
        }
    }

    void declareUnusable(Token name, ShaderException fault) {
        variables.put(key(name), entry(null, fault));
    }

    void declareUnusableType(Token name, ShaderException fault) {
        types.put(key(name), entry(null, fault));
    }

    Template ownTypeTemplate(Token name) {
        return typeTemplates.computeIfAbsent(key(name), _ -> new Template(this));
    }

    OverloadSet ownFunctions(Token name) {
        return functions.computeIfAbsent(key(name), _ -> new OverloadSet());
    }

    Place variable(Token name) {
        Place place = findVariable(name);
        if (place == null) {
            throw name.error("'" + name.text() + "' is not declared");
        }
        return place;
    }

    @Nullable
    Place findVariable(Token name) {
        return usable(find(name, scope -> scope.variables), name);
    }

    @Nullable
    Type findType(Token name) {
        return usable(find(name, scope -> scope.types), name);
    }

    @Nullable
    Template findTypeTemplate(Token name) {
        return find(name, scope -> scope.typeTemplates);
    }

    @Nullable
    OverloadSet findFunctions(Token name) {
        return find(name, scope -> scope.functions);
    }

    /** Finds a variable among the members of a structure and its bases only. The next two methods search the same scopes. */
    @Nullable
    Place memberVariable(Token name) {
        return usable(own(name.written(), scope -> scope.variables), name);
    }

    @Nullable
    Type memberType(Token name) {
        return usable(own(name.written(), scope -> scope.types), name);
    }

    @Nullable
    OverloadSet methods(Token name) {
        return own(name.written(), scope -> scope.functions);
    }

    private <T> @Nullable T usable(@Nullable Entry<T> entry, Token name) {
        DeclarationOrder global = root().order;
        if (entry != null && global != null && global.strict && !global.sees(entry.order())) {
            throw name.error("'" + name.text() + "' is declared only after this use");
        }
        if (entry != null && entry.fault() != null) {
            throw entry.fault().usedAt(name.location(), name.written());
        }
        return entry == null ? null : entry.value();
    }

    private <T> @Nullable T own(String key, Function<Scope, Map<String, T>> table) {
        T found = table.apply(this).get(key);
        for (int i = 0; found == null && i < bases.size(); i++) {
            found = bases.get(i).own(key, table);
        }
        return found;
    }

    private <T> @Nullable T find(Token name, Function<Scope, Map<String, T>> table) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            T found = scope.own(scope.key(name), table);
            if (found != null) {
                return found;
            }
        }
        // The remaining case is a member of a structure, as in Outer::Inner::Name.
        String written = name.written();
        for (int split = written.lastIndexOf(ShaderModule.SEPARATOR);
                split > 0;
                split = written.lastIndexOf(ShaderModule.SEPARATOR, split - 1)) {
            if (findType(name.without(written.length() - split)) instanceof Type.Struct struct) {
                return struct.members.own(written.substring(split + ShaderModule.SEPARATOR.length()), table);
            }
        }
        return null;
    }
}

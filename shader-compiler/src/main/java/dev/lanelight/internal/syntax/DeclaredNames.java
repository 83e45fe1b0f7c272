package dev.lanelight.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The names that the parser has seen declared. It qualifies each global name by its module and namespaces, so that later
 * stages need one flat table. It also knows which names are types and templates, which the grammar depends on.
 */
final class DeclaredNames {
    private static final String SEPARATOR = ShaderModule.SEPARATOR;

    private final Set<String> mainUniforms;
    private final Set<String> globals = new HashSet<>();
    private final Set<String> globalTypes = new HashSet<>();

    /** The types inside structures, functions and templates, which are known by their last names alone. */
    private final List<String> innerTypes = new ArrayList<>();

    private final Set<String> templates = new HashSet<>(Set.of("Load", "Store"));
    private final Set<String> variables = new HashSet<>();
    private final Set<String> namespaces = new HashSet<>();
    private final List<String> usedNamespaces = new ArrayList<>();
    private final Map<String, String> aliases = new HashMap<>();
    private @Nullable ShaderModule module;
    private int anonymousTypes;

    /** The module and the namespaces around the current declaration, each followed by the separator. */
    private String prefix = "";

    /** {@code mainUniforms} names the main file's global variables whose initialisers the host replaces. */
    DeclaredNames(Set<String> mainUniforms) {
        this.mainUniforms = mainUniforms;
    }

    /** Starts a module, or returns to the main file if {@code next} is null. */
    void switchTo(@Nullable ShaderModule next) {
        module = next;
        prefix = next == null ? "" : next.qualify("");
        usedNamespaces.clear();
    }

    boolean isUniform(Token name) {
        return (module != null ? module.uniforms() : mainUniforms)
                .contains(name.unqualified().text());
    }

    /** Parses something inside a namespace. */
    void inNamespace(String name, Runnable parse) {
        String outer = prefix;
        int used = usedNamespaces.size();
        for (String part : name.split(SEPARATOR, -1)) {
            globals.add(prefix + part);
            namespaces.add(prefix + part);
            prefix += part + SEPARATOR;
        }
        parse.run();
        prefix = outer;
        usedNamespaces.subList(used, usedNamespaces.size()).clear();
    }

    void useNamespace(Token name) {
        String resolved = resolve(name).text();
        if (!namespaces.contains(resolved)) {
            throw name.error("there is no namespace " + name.describe());
        }
        usedNamespaces.add(resolved + SEPARATOR);
    }

    /** Makes a name in the current namespace stand for another global name. */
    void alias(Token name, Token target) {
        aliases.put(prefix + name.text(), resolve(target).text());
    }

    /** Records the declaration of a global name, and returns it qualified. One that is already qualified defines an earlier member. */
    Token declareGlobal(Token name) {
        if (name.text().contains(SEPARATOR)) {
            return resolve(name);
        }
        globals.add(prefix + name.text());
        return prefix.isEmpty() ? name : name.resolvedTo(prefix + name.text());
    }

    /** Returns a name qualified by the nearest namespace or module that declares its first part, or else unchanged. */
    Token resolve(Token name) {
        String text = name.text();
        if (text.startsWith(SEPARATOR)) {
            String bare = text.substring(SEPARATOR.length());
            return name.resolvedTo(
                    module != null && globals.contains(module.qualify(firstPart(bare))) ? module.qualify(bare) : bare);
        }
        if (prefix.isEmpty() && usedNamespaces.isEmpty() && aliases.isEmpty()) {
            return name;
        }
        String first = firstPart(text);
        for (String scope : scopes()) {
            String target = aliases.get(scope + first);
            if (target != null || globals.contains(scope + first)) {
                return name.resolvedTo(target != null ? target + text.substring(first.length()) : scope + text);
            }
        }
        return name;
    }

    /** Returns the prefixes to look under, nearest first. */
    private List<String> scopes() {
        List<String> scopes = new ArrayList<>();
        for (int end = prefix.length(); end > 1; end = prefix.lastIndexOf(SEPARATOR, end - 3) + SEPARATOR.length()) {
            scopes.add(prefix.substring(0, end));
        }
        scopes.addAll(usedNamespaces.reversed());
        scopes.add("");
        return scopes;
    }

    private static String firstPart(String text) {
        int end = text.indexOf(SEPARATOR);
        return end < 0 ? text : text.substring(0, end);
    }

    void declareType(Token name, boolean global) {
        if (global) {
            globalTypes.add(name.text());
        } else {
            innerTypes.add(name.unqualified().text());
        }
    }

    /** Parses something whose inner types are forgotten afterwards, such as a function's body. */
    <T> T forgettingTypes(Supplier<T> parse) {
        int known = innerTypes.size();
        T result = parse.get();
        innerTypes.subList(known, innerTypes.size()).clear();
        return result;
    }

    void forgetType(Token name) {
        innerTypes.remove(innerTypes.lastIndexOf(name.text()));
    }

    boolean isType(Token token) {
        if (!token.isWord()) {
            return false;
        }
        String resolved = resolve(token).text();
        return globalTypes.contains(resolved)
                || BuiltInTypes.contains(token.text())
                || (!innerTypes.isEmpty()
                        && innerTypes.contains(token.unqualified().text()));
    }

    /** Returns a number that makes the name of an anonymous type unique. */
    int newNumber() {
        return ++anonymousTypes;
    }

    void declareTemplate(Token name) {
        templates.add(name.unqualified().text());
    }

    boolean isTemplate(Token name) {
        return templates.contains(name.unqualified().text());
    }

    void declareVariable(Token name) {
        variables.add(name.written());
    }

    /** Returns whether some variable has had this name, which matters where a type has it too. */
    boolean mayBeVariable(Token name) {
        return variables.contains(name.written());
    }
}

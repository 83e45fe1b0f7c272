/** HLSL text to a syntax tree: lexer, preprocessor and parser. Not public API. */
@NullMarked
package dev.lanelight.internal.syntax;

import org.jspecify.annotations.NullMarked;

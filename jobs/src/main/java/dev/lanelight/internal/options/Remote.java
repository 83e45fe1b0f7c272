package dev.lanelight.internal.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option that a client of the service may give. It must reach no file of the server, must lead to just one
 * picture, and must have a cost that the service's limits bound. A scene setting is marked in its declaration instead.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Remote {}

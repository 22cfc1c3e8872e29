package org.zebraphotoz.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a part of a model that version 1 of the model format lacks. While the part is null or an
 * empty list, the model's checksum leaves it out, and so is the one that release 1 gives.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface SinceFormat2 {}

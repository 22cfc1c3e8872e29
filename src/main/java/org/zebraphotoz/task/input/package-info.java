/**
 * Opens what a run's options name: locations, tables, bands, catalogues, templates and the model.
 * Internal.
 */
@NullMarked
package org.zebraphotoz.task.input;

import org.jspecify.annotations.NullMarked;

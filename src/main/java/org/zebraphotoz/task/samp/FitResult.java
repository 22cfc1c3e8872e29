package org.zebraphotoz.task.samp;

import java.nio.file.Path;
import org.zebraphotoz.task.Settings;

/**
 * A published result, whose rows are those of its source in the same order.
 *
 * @param votable the result, which lasts as long as the server
 * @param settings of the fit task that made it
 */
public record FitResult(
    SourceTable source, Path votable, String label, TableName name, Settings settings) {}

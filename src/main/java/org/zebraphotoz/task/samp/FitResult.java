package org.zebraphotoz.task.samp;

import java.nio.file.Path;
import org.zebraphotoz.task.param.Command;

/**
 * A published result, whose rows are those of its source in the same order.
 *
 * @param votable the result, which lasts as long as the server
 * @param command of the fit task that made it
 */
public record FitResult(
    SourceTable source,
    Path votable,
    String label,
    TableName name,
    Command command,
    RunRecord run) {}

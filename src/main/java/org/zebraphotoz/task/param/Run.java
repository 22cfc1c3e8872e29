package org.zebraphotoz.task.param;

import java.io.InputStream;
import java.io.OutputStream;
import org.zebraphotoz.support.Progress;

/**
 * What a running task is given. Its job turns the settings into options before it opens anything.
 *
 * @param stdin what in=- reads
 * @param stdout what out=- and printed tables go to; a task flushes it and never closes it
 */
public record Run(Settings settings, Progress progress, InputStream stdin, OutputStream stdout) {}

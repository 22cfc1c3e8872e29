package org.zebraphotoz.vo;

import java.nio.file.Path;

/**
 * A local copy of something remote.
 *
 * @param truncated whether the service said that it left rows out
 */
public record Download(Path file, boolean truncated) {}

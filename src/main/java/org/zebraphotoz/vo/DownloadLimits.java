package org.zebraphotoz.vo;

import java.time.Duration;

/**
 * What one download may cost.
 *
 * @param silence how long a server may send nothing
 * @param retries further attempts after a failure that may pass
 */
public record DownloadLimits(Duration silence, int retries, long maxBytes) {}
